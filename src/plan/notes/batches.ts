import type { Commit } from "../../commits/message/commit.ts";
import { stepOf } from "../../git/differences.ts";
import { unreleasedByAny } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";

/** One kind of question to git, of which any number take one process. */
export interface Batch<T> {
  /** What all the packages together are going to ask. */
  foresee(project: Project): Promise<string[]>;
  read(project: Project, questions: string[]): Promise<T[]>;
}

/** The answers to `questions`. In a loop over packages, git is asked for them all at once. */
export async function ask<T>(project: Project, batch: Batch<T>, questions: string[]): Promise<T[]> {
  const all = shared(project, answersByBatch);
  const known = (all.get(batch) ?? all.set(batch, new Map()).get(batch)) as Map<string, T>;
  if (questions.some((each) => !known.has(each))) {
    const foreseen = project.readsForAll ? await batch.foresee(project) : [];
    const open = [...new Set([...questions, ...foreseen])].filter((each) => !known.has(each));
    (await batch.read(project, open)).forEach((answer, index) => known.set(open[index], answer));
  }
  return questions.map((each) => known.get(each)!);
}

function answersByBatch(): Map<unknown, Map<string, unknown>> {
  return new Map();
}

export { basesOfAll } from "../../release/package_history.ts";

/** The steps of the commits that any package has not released. */
export async function unreleasedSteps(project: Project): Promise<string[]> {
  return (await unreleasedByAny(project)).map(stepOf);
}

/** Of the commits that brought a note, newest first, the one that wrote it rather than merged it. */
export function writerAmong(commits: readonly Commit[]): Commit | undefined {
  return commits.find(({ parents }) => parents.length < 2) ?? commits.at(-1);
}
