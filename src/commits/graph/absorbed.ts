import type { Commit } from "../message/commit.ts";
import { type History, historyOf, leadsTo, reachedFrom } from "./history.ts";

/** What is known round a range of commits. */
export interface Surroundings {
  /** The range, and the released commits that are as recent. */
  history: History;
  /** The commits of the releases that the range follows. */
  bases: readonly string[];
  /** The tree of a commit of the range, or of a parent of one. */
  treeOf(id: string): string | undefined;
  isRelease(id: string): boolean;
}

/**
 * The commits of a range, newest first, that bring nothing although no base leads to them: work
 * that was squashed into a release and merged back, and releases whose merge took none of their
 * changes.
 */
export function absorbedAmong(commits: readonly Commit[], around: Surroundings): Set<Commit> {
  const merges = commits.filter(({ parents }) => parents.length > 1);
  if (merges.length === 0) return new Set();
  const range = historyOf(commits);
  const released = releasedMeanwhile(commits, around);
  return new Set([
    ...squashedByTree(range, released, around),
    ...released.flatMap((squash) => squashedByMessage(commits, squash, around.history)),
    ...discarded(range, merges, around),
  ]);
}

/** The commits on the bases' own branches that are no older than the range. */
function releasedMeanwhile(commits: readonly Commit[], { history, bases }: Surroundings): Commit[] {
  const start = commits.reduce((time, { commitTime }) => Math.min(time, commitTime), Infinity);
  return [...reachedFrom(
    history,
    bases,
    ({ commitTime, parents }) => commitTime < start ? [] : parents.slice(0, 1),
  )];
}

/** The work that ends in the very files of a released commit, without coming after it. */
function squashedByTree(
  range: Map<string, Commit>,
  released: readonly Commit[],
  around: Surroundings,
): Set<Commit> {
  const { history, treeOf } = around;
  // Of several with one tree, the oldest made it.
  const byTree = new Map(released.map((commit) => [commit.tree, commit]));
  const tips = [...range.values()].flatMap((commit) => {
    const squash = commit.tree && byTree.get(commit.tree);
    if (!squash || commit.parents.every((id) => treeOf(id) === commit.tree)) return [];
    if (!leadsTo(history, commit.id, squash)) return commit.id;
    // The merge back shows it too: the other side had nothing to add.
    return commit.parents.filter((id) =>
      !leadsTo(history, id, squash) && changesFiles(reachedFrom(range, [id]), around)
    );
  });
  return reachedFrom(range, tips);
}

/** The commits that `squash` lists: by id as git does, or by subject as forges do. */
function squashedByMessage(commits: readonly Commit[], squash: Commit, history: History): Commit[] {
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
    !leadsTo(history, commit.id, squash)
  );
  // One "fix: typo" in common is chance.
  const found = new Set(listed.map(({ subject }) => subject)).size;
  return found * 2 > subjects.size ? listed : [];
}

/** What came in only by merges of releases that changed no file, as with `git merge -s ours`. */
function discarded(
  range: Map<string, Commit>,
  merges: readonly Commit[],
  around: Surroundings,
): Commit[] {
  const idle = new Set(merges.filter(({ tree, parents: [first, ...others] }) => {
    if (!tree || tree !== around.treeOf(first)) return false;
    const brought = reachedFrom(range, others);
    if (![...brought].some(({ id }) => around.isRelease(id))) return false;
    const own = reachedFrom(range, [first]);
    const side = [...brought].filter((commit) => !own.has(commit));
    return side.some(({ id }) => around.isRelease(id)) && changesFiles(new Set(side), around);
  }));
  if (idle.size === 0) return [];
  const commits = [...range.values()];
  const parents = new Set(commits.flatMap(({ parents }) => parents));
  const kept = reachedFrom(
    range,
    [...range.keys()].filter((id) => !parents.has(id)),
    (commit) => idle.has(commit) ? commit.parents.slice(0, 1) : commit.parents,
  );
  return commits.filter((commit) => !kept.has(commit));
}

// Equal trees say nothing of empty commits.
function changesFiles(commits: Set<Commit>, { treeOf }: Surroundings): boolean {
  return [...commits].some(({ tree, parents }) =>
    parents.length === 1 && tree !== treeOf(parents[0])
  );
}
