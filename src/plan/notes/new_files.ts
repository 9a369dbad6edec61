import type { Commit } from "../../commits/message/commit.ts";
import {
  type CommittedFile,
  type Difference,
  readDifferences,
  stepBetween,
  stepOf,
} from "../../git/differences.ts";
import { plainPlace } from "../../notes/places.ts";
import { whyNoNote } from "../../notes/read_file.ts";
import type { Batch } from "../../release/batch.ts";
import { basesOfAll } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { ask, unreleasedSteps } from "./batches.ts";
import type { NoteSpan } from "./span.ts";
import { type FiledNote, filedNotes } from "./filed_notes.ts";
import { foldersOf } from "./folders.ts";

const DIFFERENCES: Batch<Difference[]> = {
  foresee: async (project) => [
    ...(await basesOfAll(project)).map(([, base]) => stepBetween(base, project.commit)),
    ...await unreleasedSteps(project),
  ],
  read: async (project, steps) =>
    readDifferences(project.git, steps, [...(await foldersOf(project)).keys()]),
};

/** The files that the ref has and the base had not, whichever package they are for. */
export async function newNoteFiles(
  project: Project,
  { base, commits }: Omit<NoteSpan, "own">,
  { orChanged = false } = {},
): Promise<(FiledNote & { addedBy: Commit[] })[]> {
  const files = await filedNotes(project);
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
  if ((await filedNotes(project)).length === 0) return undefined;
  const differences = await ask(project, DIFFERENCES, commits.map(stepOf));
  return commits.find((_, index) =>
    differences[index].some(({ path, after }) =>
      !after && path.startsWith(".changeset/") && !whyNoNote(path, plainPlace(".changeset"))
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
