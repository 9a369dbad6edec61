import { type CommittedFile, filesUnder } from "../../git/differences.ts";
import { readObjectsWithin } from "../../git/objects.ts";
import { rootsOf } from "../../git/pathspec.ts";
import type { Bump } from "../../model.ts";
import type { Fault, NoteFile } from "../../notes/note_file.ts";
import { isNoteName, NOTE_LIMIT, readNoteFile, USUAL_FOLDERS } from "../../notes/read_file.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { normaliseInside } from "../../text/paths.ts";
import { oneLine, quoted } from "../../text/printable.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { committedWorkspace } from "./committed_workspace.ts";

/** A file that is meant as a note, and what it says. */
export interface FiledNote extends CommittedFile {
  content: NoteFile | Fault;
  /** The packages that it is for, where its place or its front matter tells. */
  owners?: Map<Owner, Bump | undefined>;
  /** The sub-folder that it is in, which towncrier calls a section. */
  section?: string;
}

const HIGHEST_FIRST: readonly Bump[] = ["major", "minor", "patch", "none"];

/** Each folder that may hold notes, with the package that it lies in. */
export function foldersOf({ config: { settings } }: Project): Map<string, Owner> {
  const named = settings["notes.folder"];
  const folders = named === undefined ? USUAL_FOLDERS : [normaliseInside(named)!];
  const homes = Object.entries(settings.packages).flatMap(([name, { paths = [] }]) =>
    (paths.length ? rootsOf(paths) : []).filter(Boolean).map((root) => [`${root}/`, name] as const)
  );
  return new Map(
    [["", undefined] as const, ...homes].flatMap(([home, name]) =>
      folders.map((folder): [string, Owner] => [normaliseInside(home + folder)!, name])
    ),
  );
}

/** Every note file at the ref, old or new, whichever package it is for. */
export function filedNotes(project: Project): Promise<FiledNote[]> {
  return shared(project, readAll);
}

async function readAll(project: Project): Promise<FiledNote[]> {
  const { git, commit, config: { settings, categories } } = project;
  const folders = foldersOf(project);
  const files = (await filesUnder(git, commit, [...folders.keys()]))
    .filter(({ path }) => !folders.has(path) && isNoteName(path));
  const blobs = files.map((file) => ({ ...file, type: "blob" }));
  const contents = await readObjectsWithin(git, blobs, NOTE_LIMIT);
  const vocabulary = { categories, types: settings["commits.types"] };
  const notes: FiledNote[] = [];
  for (const file of files) {
    const bytes = contents.get(file.id);
    const content = bytes
      ? readNoteFile(file.path, bytes, vocabulary)
      : { problem: `it is over the limit of ${NOTE_LIMIT / 1024} KiB; shorten it` };
    const bumps = "bumps" in content && content.bumps;
    notes.push({
      ...file,
      content,
      ...bumps ? await namedIn(project, bumps) : placeOf(project, file.path, folders),
    });
  }
  return notes;
}

/** A fragment is for the package that its folder lies in, or that its section is named after. */
function placeOf(
  { config: { settings } }: Project,
  path: string,
  folders: Map<string, Owner>,
): Partial<FiledNote> {
  const steps = path.split("/").slice(0, -1);
  const depth = steps.findLastIndex((_, at) => folders.has(steps.slice(0, at + 1).join("/"))) + 1;
  const [home, section] = [
    folders.get(steps.slice(0, depth).join("/")),
    steps.slice(depth).join("/"),
  ];
  const isPackage = Object.hasOwn(settings.packages, section);
  const owner = isPackage ? section : home;
  return {
    owners: owner === undefined ? undefined : new Map([[owner, undefined]]),
    section: isPackage ? undefined : oneLine(section).slice(0, 200) || undefined,
  };
}

/** A changeset names packages as their manifests do. With one version for all, every name means the project. */
async function namedIn(project: Project, bumps: Map<string, Bump>): Promise<Partial<FiledNote>> {
  if (bumps.size === 0) return {};
  const { packages } = project.config.settings;
  const owners = new Map<Owner, Bump>();
  for (const [name, bump] of bumps) {
    const found = Object.keys(packages).length === 0
      ? [undefined]
      : Object.hasOwn(packages, name)
      ? [name]
      : (await shared(project, ownersByManifestName)).get(name);
    if (!found) {
      const hint = didYouMean(name, Object.keys(packages)) || "; correct the name, or take it out";
      return { content: { problem: `there is no package ${quoted(name)}${hint}` } };
    }
    for (const owner of found) {
      owners.set(owner, HIGHEST_FIRST.find((each) => each === bump || each === owners.get(owner))!);
    }
  }
  return { owners };
}

/** The packages that each manifest's name stands for; none, if annotag does not version it. */
async function ownersByManifestName(project: Project): Promise<Map<string | undefined, Owner[]>> {
  const { modules, owners } = await committedWorkspace(project);
  return new Map(
    Map.groupBy(modules.all, ({ name }) => name).entries().map(([name, own]) => [
      name,
      own.filter((module) => owners.has(module)).map((module) => owners.get(module)),
    ]),
  );
}
