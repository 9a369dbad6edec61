import type { Project } from "../release/project.ts";
import { uneditedTree } from "../source/dirty/work_tree.ts";
import { repositorySource } from "../source/repository_source.ts";
import { infoOf } from "../system/read_file.ts";
import { readingCommit } from "../workspace/commit_tree.ts";
import { type AssumedRelease, assuming } from "./assumed.ts";
import { planWrites, type Writes } from "./stamp.ts";

/**
 * What `stamp` would write in the project's commit for `releases`, changelogs apart.
 * It refuses what `stamp` would, except a commit with nothing to stamp.
 */
export function planCommitStamp(
  project: Project,
  releases: readonly AssumedRelease[],
): Promise<Writes> {
  const { git, commit, repository: { root } } = project;
  const source = assuming(repositorySource(project.quietly()), commit, releases);
  const packages = releases.map(({ packageName }) => packageName);
  return readingCommit(git, commit, (tree) =>
    planWrites(source, {
      work: uneditedTree(tree),
      isCommitted: () => Promise.resolve(true),
      // A listed file may be generated, a link or in a submodule. Only a work tree can tell.
      mayLack: (path) => !root || infoOf(`${root}/${path}`) !== undefined,
    }, { paths: [], packages, skipsChangelogs: true, warn() {} }));
}
