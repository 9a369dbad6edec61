import type { Settings } from "../../config/settings.ts";
import { rootsOf } from "../../git/pathspec.ts";
import type { Tree } from "../../manifest/model/slot.ts";
import { type NotePlace, notePlacesIn, plainPlace } from "../../notes/places.ts";
import { USUAL_FOLDERS } from "../../notes/read_file.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { normaliseInside } from "../../text/paths.ts";
import { readingCommit } from "../../workspace/commit_tree.ts";
import type { Owner } from "../../workspace/workspace.ts";

/** A place of notes, and the package that it lies in. Its folder is a path from the top. */
export type NoteFolder = NotePlace & { owner: Owner };

/** Each folder that may hold notes in the project's commit, by its path. */
export function foldersOf(project: Project): Promise<Map<string, NoteFolder>> {
  return shared(project, read);
}

function read({ git, commit, config: { settings } }: Project): Promise<Map<string, NoteFolder>> {
  return readingCommit(git, commit, (tree) => foldersIn(tree, settings));
}

/** Each folder that may hold notes in `tree`, by its path. */
export function foldersIn(tree: Tree, settings: Settings): Map<string, NoteFolder> {
  const named = settings["notes.folder"] && normaliseInside(settings["notes.folder"]);
  const homes = Object.entries(settings.packages).flatMap(([name, { paths = [] }]) =>
    (paths.length ? rootsOf(paths) : []).filter(Boolean).map((root) => [`${root}/`, name] as const)
  );
  const folders = new Map<string, NoteFolder>();
  const atTop = notePlacesIn((path) => tree.read(path));
  for (const [home, owner] of [["", undefined] as const, ...homes]) {
    // One tool's settings at the top may serve every package, as with `towncrier --dir`.
    const own = notePlacesIn((path) => tree.read(home + path));
    for (const place of chosen([...own, ...atTop], named).toReversed()) {
      const folder = normaliseInside(home + place.folder)!;
      folders.set(folder, { ...place, folder, owner });
    }
  }
  return folders;
}

/** The places to look in; of two with one folder, the first counts. A `named` folder brings its tool's other sections. */
function chosen(declared: NotePlace[], named: string | undefined): NotePlace[] {
  if (named === undefined) return [...declared, ...USUAL_FOLDERS.map(plainPlace)];
  const tool = declared.find(({ folder }) => `${folder}/`.startsWith(`${named}/`));
  const places = declared.filter(({ kind }) => kind === tool?.kind);
  return [...places, { ...tool ?? plainPlace(named), folder: named, section: undefined }];
}
