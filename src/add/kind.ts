import { type AnnotagError, cannotAnswer, refused } from "../errors.ts";
import type { Tree } from "../manifest/model/slot.ts";
import type { NotePlace } from "../notes/places.ts";
import { USUAL_FOLDERS } from "../notes/read_file.ts";
import { foldersIn, type NoteFolder } from "../plan/notes/folders.ts";
import { projectsToRelease } from "../release/members.ts";
import type { Project } from "../release/project.ts";
import { basename } from "../text/paths.ts";
import { findChangelogs } from "../workspace/changelogs.ts";
import { treeAt } from "../workspace/tree.ts";
import type { Owner } from "../workspace/workspace.ts";
import { changesetWriter } from "./changeset.ts";
import { fragmentWriter } from "./fragment.ts";
import { listedPackages, manifestPackages, type NotePackages } from "./packages.ts";
import { unreleasedWriter } from "./unreleased.ts";
import type { NoteWriter } from "./writer.ts";

/** How a project takes a new note. */
export interface NoteKind {
  /** The top of the work tree. */
  root: string;
  packages: NotePackages;
  needsPackage: boolean;
  /** One writer for each file that a note for `packages` goes into. */
  writersFor(packages: readonly string[]): NoteWriter[];
}

/** The kind of the first source in `notes.from` that is written by hand. */
export function noteKindOf(project: Project): NoteKind {
  const { repository: { root }, config: { settings } } = project;
  if (!root) throw cannotAnswer("a bare repository has no files", "Add the note in a clone.");
  const source = settings["notes.from"].find((each) => each !== "commits");
  if (!source) throw fromCommits("this project's notes come from its commit messages");
  const tree = treeAt(root);
  const folders = source === "files" ? [...foldersIn(tree, settings).values()] : [];
  const place = folders.length ? placeFor(undefined, folders, tree) : undefined;
  if (place?.kind === "changeset") {
    const writersFor = (): NoteWriter[] => [changesetWriter(project, root, place)];
    return { root, packages: manifestPackages(project, tree), needsPackage: true, writersFor };
  }
  const writerFor = (owner: Owner): NoteWriter => {
    const own = project.forPackage(owner);
    if (source === "files") return fragmentWriter(own, root, placeFor(owner, folders, tree));
    const [path] = findChangelogs(tree, settings.packages).get(owner) ?? [];
    if (path) return unreleasedWriter(own, root, path);
    throw fromCommits(
      `${owner ?? "this project"} has no changelog, so its notes come from commits`,
    );
  };
  return {
    root,
    packages: listedPackages(project, tree),
    needsPackage: projectsToRelease(project).every(({ packageName }) => packageName !== undefined),
    writersFor: (names) => names.length ? names.map(writerFor) : [writerFor(undefined)],
  };
}

/** Of the folders that a draft reads, the one that a note for `owner` most likely goes into. */
function placeFor(owner: Owner, folders: readonly NoteFolder[], tree: Tree): NotePlace {
  const likeliest = (candidates: readonly NoteFolder[]): NoteFolder | undefined => {
    const score = ({ folder, types, section }: NoteFolder): number =>
      (section ? 0 : 8) + (Object.keys(types).length ? 4 : 0) +
      (tree.find(folder).length ? 2 : 0) + (basename(folder) === USUAL_FOLDERS[0] ? 1 : 0);
    return candidates.toSorted((a, b) => score(b) - score(a))[0];
  };
  const atTop = folders.filter((place) => place.owner === undefined);
  const top = likeliest(atTop)!;
  if (owner === undefined) return top;
  return atTop.find(({ section }) => section === owner) ??
    likeliest(folders.filter((place) => place.owner === owner && place.kind !== "changeset")) ??
    { ...top, folder: `${top.folder}/${owner}` };
}

function fromCommits(why: string): AnnotagError {
  return refused(
    `there is no file to add a note to: ${why}`,
    "Say it in your commit's subject, or in a last line of its message: Release-Note: TEXT",
    "annotag draft shows how it is listed. To take notes from files too, set notes.from to [commits, files].",
  );
}
