import { attempt } from "../../errors.ts";
import { uncommittedFiles } from "../../git/repository.ts";
import { readObjects } from "../../git/objects.ts";
import { gainedIn } from "../../notes/gained.ts";
import { whyNoNote } from "../../notes/read_file.ts";
import type { Project } from "../../release/project.ts";
import { decode, normaliseLineEnds } from "../../text/decode.ts";
import { findChangelogs } from "../../workspace/changelogs.ts";
import { treeAt } from "../../workspace/tree.ts";
import { folderAround } from "./filed_notes.ts";
import { foldersOf } from "./folders.ts";

/** The files in the work tree at `root` that hold a note which is not committed. */
export async function uncommittedNotes(project: Project, root: string): Promise<string[]> {
  const changed = await uncommittedFiles(project.git);
  if (changed.length === 0) return [];
  const sources = project.config.settings["notes.from"];
  return [
    ...sources.includes("files") ? await noteFilesAmong(project, changed) : [],
    ...sources.includes("unreleased") ? await changelogsWithNews(project, root, changed) : [],
  ];
}

async function noteFilesAmong(project: Project, paths: readonly string[]): Promise<string[]> {
  const folders = await foldersOf(project);
  return paths.filter((path) => {
    const place = folderAround(path, folders);
    return place && !whyNoNote(path, place);
  });
}

/** Those of `paths` that are changelogs whose unreleased section says more than the committed one. */
async function changelogsWithNews(
  project: Project,
  root: string,
  paths: readonly string[],
): Promise<string[]> {
  const { git, config: { settings, categories } } = project;
  const tree = treeAt(root);
  const edited = [...findChangelogs(tree, settings.packages)]
    .flatMap(([owner, [name]]) => paths.includes(name) ? { owner, name } : []);
  const committed = await readObjects(git, edited.map(({ name }) => `HEAD:${name}`));
  return edited.filter(({ owner, name }, index) => {
    const releases = attempt(() => project.forPackage(owner).catalog.releases) ?? [];
    const { changes, prose } = gainedIn({
      name,
      now: normaliseLineEnds(tree.read(name)!),
      then: committed[index] ? decode(committed[index].bytes).text : "",
      categories,
      released: releases.map(({ version }) => version.text),
      base: undefined,
      unreleasedLabel: settings["changelog.unreleasedLabel"],
    });
    return changes.length > 0 || prose !== "";
  }).map(({ name }) => name);
}
