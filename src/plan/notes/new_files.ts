import type { Commit } from "../../commits/message/commit.ts";
import { alreadyReleased } from "../../commits/message/omission.ts";
import { type Difference, readDifferences, stepBetween, stepOf } from "../../git/differences.ts";
import { plainPlace } from "../../notes/places.ts";
import { whyNoNote } from "../../notes/read_file.ts";
import type { Batch } from "../../release/batch.ts";
import { basesOfAll, unreleasedByAny } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { oneLine } from "../../text/printable.ts";
import { ask } from "./batches.ts";
import { type FiledNote, filedNotes } from "./filed_notes.ts";
import { foldersOf } from "./folders.ts";
import { type Lineage, type NoteHistory, reusesName, traceFiles } from "./lineage.ts";
import { type NoteEdit, readNoteEdits } from "./note_edits.ts";
import type { NoteSpan } from "./span.ts";

/** A note, with the commits that added it under this name or an earlier one, newest first. */
export type AddedNote = FiledNote & { addedBy: Commit[] };

const EDITS: Batch<NoteEdit[]> = {
  foresee: async (project) => (await unreleasedByAny(project)).flatMap(stepsOf),
  read: async (project, steps) =>
    readNoteEdits(project.git, steps, [...(await foldersOf(project)).keys()]),
};

const SINCE_BASE: Batch<Map<string, Difference>> = {
  foresee: async (project) =>
    (await basesOfAll(project)).map(([, base]) => stepBetween(base, project.commit)),
  async read(project, steps) {
    // Of the packages' folders, only those with notes: since an old base, nearly every package differs.
    const folders = new Set(
      (await filedNotes(project)).map(({ path }) => path.replace(/[^/]*$/, "")),
    );
    for (const [folder, { owner }] of await foldersOf(project)) if (!owner) folders.add(folder);
    return (await readDifferences(project.git, steps, [...folders]))
      .map((differences) => new Map(differences.map((each) => [each.path, each])));
  },
};

/**
 * The files that were written since the base, whichever package they are for. A file's history
 * tells, not its words: corrected or renamed it stays old, and written anew it is new.
 */
export async function newNoteFiles(
  project: Project,
  { base, commits, onOmit }: Omit<NoteSpan, "own">,
  { orChanged = false, only = (_: FiledNote): boolean => true } = {},
): Promise<AddedNote[]> {
  const all = await filedNotes(project);
  if (all.length === 0) return [];
  const [sinceBase] = base
    ? await ask(project, SINCE_BASE, [stepBetween(base.commit, project.commit)])
    : [];
  const files = all.filter(only);
  if (files.length === 0) return [];
  const history = await historyOf(project, commits);
  const lineages = traceFiles(history, project.commit, files);
  const blobs = await shared(project, blobsByPath);
  const isNew = ({ path }: FiledNote, lineage: Lineage): boolean => {
    if (!sinceBase) return true;
    if (orChanged) return sinceBase.has(path);
    const { path: first, writer } = lineage;
    const atBase = sinceBase.has(first) ? sinceBase.get(first)!.before : blobs.get(first);
    if (!writer) return first === path && !atBase;
    // The base may have it from a cherry-pick or a squash of the commit that wrote it.
    return !lineage.blobs.has(atBase ?? "") || reusesName(history, lineage);
  };
  return files.flatMap((file, index) => {
    const lineage = lineages[index];
    if (isNew(file, lineage)) return [{ ...file, addedBy: lineage.addedBy }];
    if (sinceBase?.has(file.path)) {
      onOmit?.(file.path, alreadyReleased(`it was released as ${oneLine(lineage.path)}`));
    }
    return [];
  });
}

/** The newest of `commits` that deleted changesets, as `changeset version` does. */
export async function changesetsUsedUp(
  project: Project,
  commits: readonly Commit[],
): Promise<Commit | undefined> {
  const differences = await ask(project, EDITS, commits.map(stepOf));
  return commits.find((_, index) =>
    differences[index].some(({ path, after }) =>
      !after && path.startsWith(".changeset/") && !whyNoNote(path, plainPlace(".changeset"))
    )
  );
}

/** What each of `commits` did to the files of notes. */
export async function historyOf(
  project: Project,
  commits: readonly Commit[],
): Promise<NoteHistory> {
  const edits = await ask(project, EDITS, commits.flatMap(stepsOf));
  let at = 0;
  return new Map(commits.map((commit) => [commit.id, {
    commit,
    edits: edits.slice(at, at += commit.parents.length || 1),
  }]));
}

/** The step from each of a commit's parents to it. */
function stepsOf(commit: Commit): string[] {
  return [stepOf(commit), ...commit.parents.slice(1).map((id) => stepBetween(id, commit.id))];
}

async function blobsByPath(project: Project): Promise<Map<string, string>> {
  return new Map((await filedNotes(project)).map(({ path, id }) => [path, id]));
}
