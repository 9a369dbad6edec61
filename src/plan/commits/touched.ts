import { isRead } from "../../commits/classify/classify.ts";
import { CONVENTIONS } from "../../commits/classify/conventions.ts";
import { matchSubject } from "../../commits/classify/match.ts";
import type { CommitOptions } from "../../commits/classify/options.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { readTouchedFiles } from "../../git/touched.ts";
import { answersTo, type Batch } from "../../release/batch.ts";
import { unreleasedByAny } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";

const TOUCHED: Batch<string[]> = {
  foresee: async (project) => (await unreleasedByAny(project)).map(({ id }) => id),
  read: ({ git }, ids) => readTouchedFiles(git, ids),
};

/** `options`, knowing the files of those of `commits` whose messages may have no type. */
export async function withTouchedFiles(
  project: Project,
  commits: readonly Commit[],
  options: CommitOptions,
): Promise<CommitOptions> {
  const { convention } = options;
  if (!convention.guesses) return options;
  const hasType = ({ subject }: Commit): boolean =>
    !!convention.followsSpecification && !!matchSubject(subject, CONVENTIONS.conventional);
  const open = commits.filter((commit) => isRead(commit, options) && !hasType(commit));
  const touched = await answersTo(project, TOUCHED, open.map(({ id }) => id));
  // A package has its own `docs` and `test`, and may itself be called so.
  const folders = project.paths.map((path) => path.replace(/\/?\**$/, "/"));
  const inPackage = (file: string): string =>
    file.slice(folders.find((folder) => file.startsWith(folder))?.length);
  return { ...options, filesOf: ({ id }) => touched.get(id)?.map(inPackage) };
}
