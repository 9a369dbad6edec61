import type { Commit } from "../message/commit.ts";
import { isPullRequest } from "../message/pull_requests.ts";
import { unwrap } from "../message/unwrap.ts";
import { CommitGraph } from "./commit_graph.ts";

/** For each commit that changes a package's files, a bit for each parent from which they differ. */
export type Differences = Map<Commit, bigint>;

/** A package's share of a range. */
export interface Ownership {
  /** The commits that move its version. */
  counted: Set<Commit>;
  /** The counted commit that leads to all the others. */
  latest: Commit | undefined;
  /** Merges that only bring counted commits in. Notes may list them. */
  carriers: Set<Commit>;
}

/** What makes a commit a package's. */
export interface OwnershipFacts {
  differences: Differences;
  isAssigned(commit: Commit): boolean;
  /** The commit of the release that the range starts from. */
  base: string | undefined;
}

/** The package as of one commit. */
interface PackageAtCommit {
  /** The last counted commit. */
  latest: Commit | undefined;
  hasBase: boolean;
}

/**
 * Picks a package's commits from a whole range, newest first. A merge does not count if one of its
 * parents has the same files and all the same work, since it is then the same build.
 */
export function ownershipOf(commits: readonly Commit[], facts: OwnershipFacts): Ownership {
  const { differences, isAssigned, base } = facts;
  const [counted, carriers] = [new Set<Commit>(), new Set<Commit>()];
  if (commits.every(({ parents }) => parents.length < 2)) {
    const own = commits.filter((commit) => differences.has(commit) || isAssigned(commit));
    return { counted: new Set(own), latest: own[0], carriers };
  }
  const graph = new CommitGraph(commits);
  // Merges that leave the package alone ask about the same pair again and again.
  const answers = new Map<string, boolean>();
  const leadsTo = (from: Commit | undefined, to: Commit | undefined): boolean => {
    if (!to || !from || from === to) return !to || from === to;
    const key = from.id + to.id;
    if (!answers.has(key)) answers.set(key, graph.leadsTo(from.id, to.id));
    return answers.get(key)!;
  };
  const states = new Map<string, PackageAtCommit>();
  for (const commit of graph.childrenFirst().reverse()) {
    const parents = commit.parents.map((id) =>
      states.get(id) ?? { latest: undefined, hasBase: id === base }
    );
    const differing = differences.get(commit) ?? 0n;
    const hasBase = parents.some((parent) => parent.hasBase);
    const same = parents.find((parent, index) =>
      !(differing && differing >> BigInt(index) & 1n) &&
      // Files from before the release are not the release's.
      (parent.latest || parent.hasBase === hasBase) &&
      parents.every(({ latest }) => leadsTo(parent.latest, latest))
    );
    const carries = (differing & 1n) === 1n &&
      parents.some(({ latest }) => !leadsTo(parents[0].latest, latest));
    const counts = (parents.length ? !same : differing > 0n) || isAssigned(commit) ||
      carries && isPullRequest(unwrap(commit));
    if (counts) counted.add(commit);
    else if (carries) carriers.add(commit);
    states.set(commit.id, { latest: counts ? commit : same?.latest, hasBase });
  }
  return { counted, latest: states.get(commits[0].id)!.latest, carriers };
}
