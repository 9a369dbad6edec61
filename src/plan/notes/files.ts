import { authorsOf } from "../../commits/classify/classify.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { refused } from "../../errors.ts";
import {
  type CommittedFile,
  type Difference,
  filesUnder,
  readDifferences,
  stepBetween,
  stepOf,
} from "../../git/differences.ts";
import { readObjectsWithin } from "../../git/objects.ts";
import { rootsOf } from "../../git/pathspec.ts";
import { type Bump, plainChange, shortCommit } from "../../model.ts";
import { CATEGORY_BY_BUMP } from "../../notes/changeset.ts";
import type { Fault, NoteFile } from "../../notes/note_file.ts";
import { isNoteName, NOTE_LIMIT, readNoteFile, USUAL_FOLDERS } from "../../notes/read_file.ts";
import type { Batch } from "../../release/batch.ts";
import { basesOfAll } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { normaliseInside } from "../../text/paths.ts";
import { abridged, counted, oneLine, quoted } from "../../text/printable.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { settleAuthors } from "./authors.ts";
import { committedWorkspace } from "./committed_workspace.ts";
import { ask, unreleasedSteps, writerAmong } from "./batches.ts";
import type { NoteSpan, SourceNotes, WrittenNote } from "./span.ts";

/** A file that is meant as a note, and what it says. */
export interface FiledNote extends CommittedFile {
  content: NoteFile | Fault;
  /** The packages that it is for, where its place or its front matter tells. */
  owners?: Map<Owner, Bump | undefined>;
  /** The sub-folder that it is in, which towncrier calls a section. */
  section?: string;
}

const HIGHEST_FIRST: readonly Bump[] = ["major", "minor", "patch", "none"];

const DIFFERENCES: Batch<Difference[]> = {
  foresee: async (project) => [
    ...(await basesOfAll(project)).map(([, base]) => stepBetween(base, project.commit)),
    ...await unreleasedSteps(project),
  ],
  read: (project, steps) => readDifferences(project.git, steps, [...foldersOf(project).keys()]),
};

/** The notes in files that `project` has gained. One that cannot be read may hide a break, so it is fatal. */
export async function notesInFiles(project: Project, span: NoteSpan): Promise<SourceNotes> {
  const own = new Set(span.own.map(({ id }) => id));
  const name = project.packageName;
  const files = (await newNoteFiles(project, span)).filter(({ owners, addedBy, content }) =>
    owners?.has(name) ?? ("problem" in content || addedBy.some(({ id }) => own.has(id)))
  );
  const faults = files.flatMap(({ path, content }) =>
    "problem" in content ? `${oneLine(path)}: ${content.problem}` : []
  );
  if (faults.length) {
    throw refused(
      `${counted(faults.length, "note")} cannot be read`,
      ...abridged(faults, 20),
      "Mend that, and commit it.",
    );
  }
  const withAuthors = project.config.settings["commits.authors"] !== "none";
  const order = new Map(span.commits.map((commit, index) => [commit, index]));
  const notes = files.flatMap(({ path, content, owners, section, addedBy }): WrittenNote[] => {
    const { text, refs, category } = content as NoteFile;
    const [bump, commit] = [owners?.get(name), writerAmong(addedBy) ?? span.commits[0]];
    const kind = category ?? CATEGORY_BY_BUMP[bump ?? "none"];
    if (!commit || !text && kind === "other" || kind === "skip") return [];
    const change = {
      ...plainChange(kind, text || oneLine(commit.subject) || path),
      scope: section ?? null,
      refs: refs.length ? [...refs] : /\((#\d{1,15})\)$/.exec(commit.subject)?.slice(1) ?? [],
      commits: [shortCommit(commit.id)],
      authors: withAuthors ? authorsOf(commit) : [],
    };
    return [{ change, file: path, commit, bump }];
  }).sort((a, b) => order.get(b.commit)! - order.get(a.commit)!);
  await settleAuthors(project, notes.map(({ change }) => change));
  return { notes: mergeIdentical(notes), addingCommits: files.flatMap(({ addedBy }) => addedBy) };
}

/** Merges notes with the same text. With towncrier, a change for several issues has a file for each. */
function mergeIdentical(notes: readonly WrittenNote[]): WrittenNote[] {
  const byText = Map.groupBy(notes, ({ change: c }) => `${c.category}\0${c.scope}\0${c.text}`);
  return [...byText.values()].map((same) => {
    const all = (field: "refs" | "commits" | "authors"): string[] => [
      ...new Set(same.flatMap(({ change }) => change[field])),
    ];
    const lists = { refs: all("refs"), commits: all("commits"), authors: all("authors") };
    return { ...same[0], change: { ...same[0].change, ...lists } };
  });
}

/** The files that the ref has and the base had not, whichever package they are for. */
export async function newNoteFiles(
  project: Project,
  { base, commits }: Omit<NoteSpan, "own">,
  { orChanged = false } = {},
): Promise<(FiledNote & { addedBy: Commit[] })[]> {
  const files = await shared(project, readAll);
  if (files.length === 0) return [];
  const steps = [...commits.map(stepOf), ...base ? [stepBetween(base.commit, project.commit)] : []];
  const differences = await ask(project, DIFFERENCES, steps);
  const addedBy = addedByPath(commits, differences);
  const sinceBase = new Map(base && differences.at(-1)!.map((each) => [each.path, each]));
  const gone = new Set(sinceBase.values().filter(({ after }) => !after).map((each) => each.before));
  const isNew = ({ path, id, size }: CommittedFile): boolean => {
    const difference = sinceBase.get(path);
    if (orChanged) return !!difference;
    // An old note stays old when it is corrected or renamed, but its name may be used again.
    return !!difference && (difference.before ? addedBy.has(path) : size === 0 || !gone.has(id));
  };
  return files.filter((file) => !base || isNew(file))
    .map((file) => ({ ...file, addedBy: addedBy.get(file.path) ?? [] }));
}

/** The newest of `commits` that deleted changesets, as `changeset version` does. */
export async function changesetsUsedUp(
  project: Project,
  commits: readonly Commit[],
): Promise<Commit | undefined> {
  if ((await shared(project, readAll)).length === 0) return undefined;
  const differences = await ask(project, DIFFERENCES, commits.map(stepOf));
  return commits.find((_, index) =>
    differences[index].some(({ path, after }) =>
      !after && path.startsWith(".changeset/") && isNoteName(path)
    )
  );
}

/** The commits that added each file, under this name or an earlier one. Newest first. */
function addedByPath(
  commits: readonly Commit[],
  differences: readonly Difference[][],
): Map<string, Commit[]> {
  const addedBy = new Map<string, Commit[]>();
  for (let index = commits.length - 1; index >= 0; index--) {
    const gone = new Map(
      differences[index].filter(({ after }) => !after).map(({ before, path }) => [before, path]),
    );
    for (const { path, before, after } of differences[index]) {
      if (before) continue;
      const renamed = addedBy.get(gone.get(after) ?? "");
      addedBy.set(path, renamed ?? [commits[index], ...addedBy.get(path) ?? []]);
    }
  }
  return addedBy;
}

/** Each folder that may hold notes, with the package that it lies in. */
function foldersOf({ config: { settings } }: Project): Map<string, Owner> {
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
