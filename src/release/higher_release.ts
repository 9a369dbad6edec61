import { CommitGraph } from "../commits/graph/commit_graph.ts";
import { readCommitGraph } from "../git/graph.ts";
import { branchNamed } from "../git/repository.ts";
import { shellCommand } from "../text/shell.ts";
import type { ReleaseTag } from "./catalog.ts";
import { highestFirst } from "../version/order.ts";
import { readOtherBranches } from "./package_history.ts";
import type { Project } from "./project.ts";
import { shared } from "./shared.ts";

/**
 * Warns when a higher release was made by merging this branch, and was never merged back. The branch
 * then has all of that release's work under a lower version, as gitflow's `develop` may. It returns
 * whether it warned.
 */
export async function warnOfHigherRelease(
  project: Project,
  base: ReleaseTag | undefined,
): Promise<boolean> {
  const { catalog: { releases }, commit, warn } = project;
  if (base?.commit === commit) return false;
  const higher = base ? releases.filter((tag) => highestFirst(tag, base) < 0) : releases;
  if (higher.length === 0) return false;
  const beyond = await historyBeyond(project, higher);
  const mergesOnly = onlyMerges(beyond);
  const release = higher.find((tag) => mergesOnly.has(tag.commit));
  if (!release || await isOldCommit(project, release, beyond)) return false;
  warn(
    `${release.name} was released from this branch's commits but never merged back, ` +
      `so this build gets a lower version; run: ${shellCommand("git", "merge", release.name)}`,
  );
  return true;
}

/** The commits that this branch lacks: at least the ancestors of each of `tags` that is on a merge. */
async function historyBeyond(project: Project, tags: readonly ReleaseTag[]): Promise<CommitGraph> {
  if (project.readsForAll) return shared(project, readOtherBranches);
  const { git, commit } = project;
  // Most releases are no merges, and that is known without a walk.
  const merges = await git.lines(
    ["rev-list", "--ignore-missing", "--no-walk", "--merges", "--stdin", "--"],
    { input: tags.map((tag) => `${tag.commit}\n`).join("") },
  );
  return merges.length ? readCommitGraph(git, merges, [commit]) : new CommitGraph([]);
}

/** The commits of `graph` that are merges, and lead to nothing else in it. */
function onlyMerges(graph: CommitGraph): Set<string> {
  const found = new Set<string>();
  for (const { id, parents } of graph.childrenFirst().reverse()) {
    if (parents.length > 1 && parents.every((each) => found.has(each) || !graph.has(each))) {
      found.add(id);
    }
  }
  return found;
}

/** Whether the project's commit is only an earlier commit of `release`, rather than a branch that was merged into it. */
async function isOldCommit(
  project: Project,
  release: ReleaseTag,
  beyond: CommitGraph,
): Promise<boolean> {
  const reached = [...beyond.reachedFrom([release.commit])];
  if (!reached.some(({ parents }) => parents.includes(project.commit))) return false;
  let id = release.commit;
  while (beyond.has(id)) id = beyond.get(id)!.parents[0];
  return id === project.commit || await shared(project, branchOf) === undefined;
}

function branchOf({ git, ref }: Project): Promise<string | undefined> {
  return branchNamed(git, ref);
}
