import type { Commit } from "../message/commit.ts";
import { CommitGraph } from "./commit_graph.ts";

/** What is known about the history around a range of commits. */
export interface RangeContext {
  /** The range, and the released commits that are as recent. */
  history: CommitGraph<Commit>;
  /** The commits of the releases that the range follows. */
  bases: readonly string[];
  /** The tree of a commit of the range, or of a parent of one. */
  treeOf(id: string): string | undefined;
  isRelease(id: string): boolean;
}

/**
 * Those of `commits` (newest first) that add nothing, although no base leads to them: work that was
 * squashed into a release and then merged back, and releases merged without any of their changes.
 */
export function absorbedAmong(commits: readonly Commit[], context: RangeContext): Set<Commit> {
  const merges = commits.filter(({ parents }) => parents.length > 1);
  if (merges.length === 0) return new Set();
  const range = new CommitGraph(commits);
  const released = releasedMeanwhile(commits, context);
  return new Set([
    ...squashedByTree(range, released, context),
    ...released.flatMap((squash) => squashedByMessage(commits, squash, context.history)),
    ...discarded(range, merges, context),
  ]);
}

/** The commits on the bases' own branches that are no older than the range. */
function releasedMeanwhile(commits: readonly Commit[], { history, bases }: RangeContext): Commit[] {
  const start = commits.reduce((time, { commitTime }) => Math.min(time, commitTime), Infinity);
  const follow = ({ commitTime, parents }: Commit): string[] =>
    commitTime < start ? [] : parents.slice(0, 1);
  return [...history.reachedFrom(bases, follow)];
}

/** Work that was squashed: it ends with the same tree as a released commit that is not its ancestor. */
function squashedByTree(
  range: CommitGraph<Commit>,
  released: readonly Commit[],
  context: RangeContext,
): Set<Commit> {
  const { history, treeOf } = context;
  // Of several with one tree, the oldest made it.
  const byTree = new Map(released.map((commit) => [commit.tree, commit]));
  const tips = range.commits.flatMap((commit) => {
    const squash = commit.tree && byTree.get(commit.tree);
    if (!squash || commit.parents.every((id) => treeOf(id) === commit.tree)) return [];
    if (!history.leadsTo(commit.id, squash.id)) return commit.id;
    // The merge back shows it too: the other side had nothing to add.
    return commit.parents.filter((id) =>
      !history.leadsTo(id, squash.id) && changesFiles(range.reachedFrom([id]), context)
    );
  });
  return range.reachedFrom(tips);
}

/** The commits that `squash` lists: by id as git does, or by subject as forges do. */
function squashedByMessage(
  commits: readonly Commit[],
  squash: Commit,
  history: CommitGraph<Commit>,
): Commit[] {
  const { subject, body, parents, commitTime } = squash;
  if (parents.length > 1) return [];
  if ([subject, body].some((text) => text.includes("Squashed commit of the following:"))) {
    const ids = new Set(body.match(/(?<=^commit )[0-9a-f]{40,64}\b/gm));
    return commits.filter(({ id }) => ids.has(id));
  }
  const subjects = new Set(body.match(/(?<=^\* )\S.*/gm));
  if (subjects.size < 2) return [];
  const listed = commits.filter((commit) =>
    commit.commitTime <= commitTime && subjects.has(commit.subject) &&
    !history.leadsTo(commit.id, squash.id)
  );
  // One "fix: typo" in common is chance.
  const found = new Set(listed.map(({ subject }) => subject)).size;
  return found * 2 > subjects.size ? listed : [];
}

/** What came in only by merges of releases that changed no file, as with `git merge -s ours`. */
function discarded(
  range: CommitGraph<Commit>,
  merges: readonly Commit[],
  context: RangeContext,
): Commit[] {
  const idle = new Set(merges.filter(({ tree, parents: [first, ...others] }) => {
    if (!tree || tree !== context.treeOf(first)) return false;
    const brought = range.reachedFrom(others);
    if (![...brought].some(({ id }) => context.isRelease(id))) return false;
    const own = range.reachedFrom([first]);
    const side = [...brought].filter((commit) => !own.has(commit));
    return side.some(({ id }) => context.isRelease(id)) && changesFiles(new Set(side), context);
  }));
  if (idle.size === 0) return [];
  const { commits } = range;
  const parents = new Set(commits.flatMap(({ parents }) => parents));
  const kept = range.reachedFrom(
    commits.map(({ id }) => id).filter((id) => !parents.has(id)),
    (commit) => idle.has(commit) ? commit.parents.slice(0, 1) : commit.parents,
  );
  return commits.filter((commit) => !kept.has(commit));
}

// Equal trees say nothing of empty commits.
function changesFiles(commits: Set<Commit>, { treeOf }: RangeContext): boolean {
  return [...commits].some(({ tree, parents }) =>
    parents.length === 1 && tree !== treeOf(parents[0])
  );
}
