import type { Project } from "./project.ts";

/** One kind of question to git. Any number of them are answered by one process. */
export interface Batch<T> {
  /** What all the packages together are going to ask. */
  foresee?(project: Project): Promise<string[]> | string[];
  read(project: Project, questions: string[]): Promise<T[]>;
}

/** The answers so far, with those to `questions`. In a loop over packages, git is asked for all at once. */
export async function answersTo<T>(
  project: Project,
  batch: Batch<T>,
  questions: string[],
): Promise<ReadonlyMap<string, T>> {
  const { cache, config, readsForAll } = project;
  const state = cache.get(config.whole ?? config, batch, () => ({
    answers: new Map<string, T>(),
    lastRead: Promise.resolve(),
  }));
  const isOpen = (question: string): boolean => !state.answers.has(question);
  const read = async (): Promise<void> => {
    if (!questions.some(isOpen)) return;
    const foreseen = readsForAll && await batch.foresee?.(project) || [];
    const open = [...new Set([...questions, ...foreseen])].filter(isOpen);
    (await batch.read(project, open)).forEach((answer, at) => state.answers.set(open[at], answer));
  };
  // Wait for the read before this one, which may bring these answers. If it fails, its own caller gets the error.
  await (state.lastRead = state.lastRead.then(read, read));
  return state.answers;
}
