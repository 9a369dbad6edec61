import type { Commit } from "../../commits/message/commit.ts";
import { answersTo, type Batch } from "../../release/batch.ts";
import type { Project } from "../../release/project.ts";

/** The answers to `questions`, in their order. */
export async function ask<T>(project: Project, batch: Batch<T>, questions: string[]): Promise<T[]> {
  const answers = await answersTo(project, batch, questions);
  return questions.map((question) => answers.get(question)!);
}

/** The commit that wrote a note: of those that added it, the newest that is no merge. */
export function writerAmong(commits: readonly Commit[]): Commit | undefined {
  return commits.find(({ parents }) => parents.length < 2) ?? commits.at(-1);
}
