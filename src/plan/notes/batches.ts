import type { Commit } from "../../commits/message/commit.ts";
import { attempt } from "../../errors.ts";
import { stepOf } from "../../git/differences.ts";
import { ancestryOf, unreleasedByAny } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { isOneOfMany, shared } from "../../release/shared.ts";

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
    const foreseen = isOneOfMany(project) ? await batch.foresee(project) : [];
    const open = [...new Set([...questions, ...foreseen])].filter((each) => !known.has(each));
    (await batch.read(project, open)).forEach((answer, index) => known.set(open[index], answer));
  }
  return questions.map((each) => known.get(each)!);
}

function answersByBatch(): Map<unknown, Map<string, unknown>> {
  return new Map();
}

/** The commit of each package's base. */
export async function basesOfAll(project: Project): Promise<[name: string, commit: string][]> {
  const ancestry = await ancestryOf(project);
  return project.quietly().packages.flatMap((each) => {
    const base = attempt(() => each.catalog)?.releases.find(({ commit }) => ancestry.has(commit));
    return base ? [[each.packageName!, base.commit]] : [];
  });
}

/** The steps of the commits that any package has not released. */
export async function unreleasedSteps(project: Project): Promise<string[]> {
  return (await unreleasedByAny(project)).map(stepOf);
}

/** Of the commits that brought a note, newest first, the one that wrote it rather than merged it. */
export function writerAmong(commits: readonly Commit[]): Commit | undefined {
  return commits.find(({ parents }) => parents.length < 2) ?? commits.at(-1);
}
