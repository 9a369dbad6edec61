import { type CommittedFile, filesUnder } from "../../git/differences.ts";
import { readObjectsWithin } from "../../git/objects.ts";
import type { Bump } from "../../model.ts";
import type { Fault, NoteFile } from "../../notes/note_file.ts";
import { NOTE_LIMIT, readNoteFile, whyNoNote } from "../../notes/read_file.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { oneLine, quoted } from "../../text/printable.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { committedWorkspace } from "./committed_workspace.ts";
import { foldersOf, type NoteFolder } from "./folders.ts";

/** A file that is meant as a note, and what it says. */
export interface FiledNote extends CommittedFile {
  content: NoteFile | Fault;
  /** The packages that it is for, where its place or its front matter tells. */
  owners?: Map<Owner, Bump | undefined>;
  /** The sub-folder that it is in, which towncrier calls a section. */
  section?: string;
}

const HIGHEST_FIRST: readonly Bump[] = ["major", "minor", "patch", "none"];

/** Every committed note file, old or new, whichever package it is for. */
export async function filedNotes(project: Project): Promise<FiledNote[]> {
  return (await shared(project, readAll)).notes;
}

/** Why each of the other files in the folders of notes is not a note, by its path. */
export async function filesPassedOver(project: Project): Promise<Map<string, string>> {
  return (await shared(project, readAll)).passedOver;
}

async function readAll(
  project: Project,
): Promise<{ notes: FiledNote[]; passedOver: Map<string, string> }> {
  const { git, commit, config: { settings, categories } } = project;
  const folders = await foldersOf(project);
  const passedOver = new Map<string, string>();
  const files = (await filesUnder(git, commit, [...folders.keys()])).flatMap((file) => {
    const place = folderAround(file.path, folders);
    const why = place ? whyNoNote(file.path, place) : "it is not a folder";
    if (why) passedOver.set(file.path, why);
    return place && !why ? { file, place } : [];
  });
  const blobs = files.map(({ file }) => file.blob);
  const contents = await readObjectsWithin(git, blobs, NOTE_LIMIT);
  const vocabulary = { categories, types: settings["commits.types"] };
  const notes: FiledNote[] = [];
  for (const { file, place } of files) {
    const [path, bytes] = [file.path, file.blob && contents.get(file.blob.id)];
    const content: NoteFile | Fault = bytes
      ? readNoteFile({ path, bytes }, place, vocabulary)
      : file.blob
      ? { problem: `it is over the limit of ${NOTE_LIMIT / 1024} KiB; shorten it` }
      : { problem: "it is a link to no committed file; put the text in its place" };
    if ("problem" in content && content.isGuide) {
      passedOver.set(path, "it is named like a template or a guide, and has no type");
      continue;
    }
    const bumps = "bumps" in content && content.bumps;
    notes.push({
      ...file,
      content,
      ...bumps ? await namedIn(project, bumps) : placeOf(project, path, place),
    });
  }
  return { notes, passedOver };
}

/** The innermost of `folders` that holds `path`. */
export function folderAround(
  path: string,
  folders: Map<string, NoteFolder>,
): NoteFolder | undefined {
  const steps = path.split("/");
  return steps.map((_, depth) => folders.get(steps.slice(0, depth).join("/"))).findLast(Boolean);
}

/** A fragment is for the package that its folder lies in, or that its section is named after. */
function placeOf(
  { config: { settings } }: Project,
  path: string,
  place: NoteFolder,
): Partial<FiledNote> {
  const subfolders = path.slice(place.folder.length).split("/").slice(0, -1);
  const section = [place.section, ...subfolders].filter(Boolean).join("/");
  const isPackage = Object.hasOwn(settings.packages, section);
  const owner = isPackage ? section : place.owner;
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
