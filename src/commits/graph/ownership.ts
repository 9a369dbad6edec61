import type { Commit } from "../message/commit.ts";
import { isPullRequest } from "../message/pull_requests.ts";
import { unwrap } from "../message/unwrap.ts";

/** For each commit that changes a package's files, a bit for each parent from which they differ. */
export type Differences = Map<Commit, bigint>;

/** A package's share of a range. */
export interface Ownership {
  /** The commits that move its version. */
  counted: Set<Commit>;
  /** The one of those that has all the others behind it. */
  latest: Commit | undefined;
  /** Merges that only bring some of those in. Notes may list them. */
  carriers: Set<Commit>;
}

/** What makes a commit a package's. */
export interface Evidence {
  differences: Differences;
  isAssigned(commit: Commit): boolean;
  /** The commit of the release that the range starts from. */
  base: string | undefined;
}

/** A counted commit, and the nearest ones behind it. */
interface Link {
  commit: Commit;
  behind: Link[];
  depth: number;
}

/** How the package stands at a commit. */
interface Standing {
  latest: Link | undefined;
  hasBase: boolean;
}

/**
 * Picks a package's commits from a whole range, newest first. A merge does not count if one of its
 * parents has the same files and all the same work, since it is then the same build.
 */
export function ownershipOf(commits: readonly Commit[], evidence: Evidence): Ownership {
  const { differences, isAssigned, base } = evidence;
  const [counted, carriers] = [new Set<Commit>(), new Set<Commit>()];
  if (commits.every(({ parents }) => parents.length < 2)) {
    const own = commits.filter((commit) => differences.has(commit) || isAssigned(commit));
    return { counted: new Set(own), latest: own[0], carriers };
  }
  const standings = new Map<string, Standing>();
  for (const commit of parentsFirst(commits)) {
    const parents = commit.parents.map((id) =>
      standings.get(id) ?? { latest: undefined, hasBase: id === base }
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
    standings.set(commit.id, { latest: counts ? linkOf(commit, parents) : same?.latest, hasBase });
  }
  return { counted, latest: standings.get(commits[0].id)!.latest?.commit, carriers };
}

function linkOf(commit: Commit, parents: readonly Standing[]): Link {
  const behind = parents.flatMap(({ latest }) => latest ?? []);
  return { commit, behind, depth: 1 + Math.max(0, ...behind.map(({ depth }) => depth)) };
}

function leadsTo(from: Link | undefined, to: Link | undefined): boolean {
  if (!to || from === to) return true;
  const reached = new Set(from && [from]);
  for (const link of reached) {
    if (link === to) return true;
    if (link.depth > to.depth) link.behind.forEach((next) => reached.add(next));
  }
  return false;
}

// Git's order goes by the clock, which may put a parent before one of its children.
function parentsFirst(commits: readonly Commit[]): Commit[] {
  const waiting = new Map(commits.map((commit) => [commit.id, commit]));
  const [ordered, stack] = [[] as Commit[], [...commits]];
  while (stack.length) {
    const commit = stack.at(-1)!;
    const parent = commit.parents.find((id) => waiting.has(id));
    if (parent) stack.push(waiting.get(parent)!);
    else if (waiting.delete(stack.pop()!.id)) ordered.push(commit);
  }
  return ordered;
}
