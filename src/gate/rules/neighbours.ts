import type { CommitGraph } from "../../commits/graph/commit_graph.ts";
import { commitsSince, readCommitGraph } from "../../git/graph.ts";
import type { ReleaseTag } from "../../release/catalog.ts";
import { highestFirst } from "../../version/order.ts";
import { isRebuildOf, isSameSeries } from "../../version/rebuild.ts";
import type { Gate } from "../gate.ts";
import type { NewRelease } from "../proposal.ts";

/** The releases before and after a new release's commit, which the rules on order compare it with. */
export interface Neighbours {
  /** The highest on its ancestors. */
  ancestor?: ReleaseTag;
  /** The lowest published one on its descendants, if that can be below the new one. */
  descendant?: ReleaseTag;
}

type Lookup = (commit: string) => ReleaseTag | undefined;
type Others = Record<"releases" | "published", readonly ReleaseTag[]>;

/** Finds the {@linkcode Neighbours} of each of `members`. Both lists of releases are highest first. */
export async function findNeighbours(
  members: readonly NewRelease[],
  others: Others,
  gate: Gate,
): Promise<Map<NewRelease, Neighbours>> {
  const all = await lookUp(members, others, gate);
  const found = new Map<NewRelease, Neighbours>();
  for (const member of members) {
    const { commit, version } = member;
    let { before, after } = all;
    const pairs = [[before(commit)?.version, version], [version, after(commit)?.version]];
    const [original] = pairs.find(([earlier, later]) =>
      earlier && later && isRebuildOf(later, earlier)
    ) ?? [];
    if (original) {
      // A release and its rebuilds have no order among them, except within one series.
      const counts = ({ version: other }: ReleaseTag): boolean =>
        isSameSeries(other, version) ||
        other.text !== original.text && !isRebuildOf(other, original);
      ({ before, after } = await lookUp([member], {
        releases: others.releases.filter(counts),
        published: others.published.filter(counts),
      }, gate));
    }
    found.set(member, { ancestor: before(commit), descendant: after(commit) });
  }
  return found;
}

async function lookUp(
  members: readonly NewRelease[],
  { releases, published }: Others,
  { git, history }: Gate,
): Promise<Record<"before" | "after", Lookup>> {
  const none = (): undefined => undefined;
  const [top] = published;
  const [first] = members;
  if (releases.every(({ name }) => name === first.name)) return { before: none, after: none };
  // Published releases are in order, so only its rebuilds can be on a descendant of the highest. The
  // usual push is one version above that and after it, and walks little or no history.
  const isTopLast = top && !published.some(({ version }) => isRebuildOf(version, top.version));
  if (isTopLast && members.length === 1 && highestFirst(first, top) < 0) {
    const isAfterTop = first.nearby?.includes(top.commit) ||
      (history
        ? history.leadsTo(first.commit, top.commit)
        : await commitsSince(git, top.commit, first.commit));
    if (isAfterTop) return { before: () => top, after: none };
  }
  const graph = history ?? await readCommitGraph(git, members.map(({ commit }) => commit));
  const before = highestOnAncestors(graph, releases);
  if (!top) return { before, after: none };
  const topBefore = isTopLast && graph.has(top.commit) ? highestOnAncestors(graph, [top]) : none;
  const notAfterTop = members.filter(({ commit }) => !topBefore(commit));
  const [highest] = notAfterTop.toSorted(highestFirst);
  const lower = highest ? published.filter((tag) => highestFirst(highest, tag) < 0) : [];
  if (lower.length === 0) return { before, after: none };
  const ahead = history ?? await readCommitGraph(
    git,
    lower.map(({ commit }) => commit),
    notAfterTop.length === 1 ? [highest.commit] : [],
  );
  return { before, after: lowestOnDescendants(ahead, lower) };
}

function highestOnAncestors(
  graph: CommitGraph,
  releases: readonly ReleaseTag[],
): Lookup {
  const bestRank = new Map<string, number>();
  for (let rank = releases.length - 1; rank >= 0; rank--) bestRank.set(releases[rank].commit, rank);
  const rankBefore = (commit: string): number =>
    (graph.get(commit)?.parents ?? []).reduce(
      (best, parent) => Math.min(best, bestRank.get(parent) ?? Infinity),
      Infinity,
    );
  for (const { id: commit } of graph.childrenFirst().reverse()) {
    const rank = rankBefore(commit);
    if (rank < (bestRank.get(commit) ?? Infinity)) bestRank.set(commit, rank);
  }
  return (commit) => releases[rankBefore(commit)];
}

function lowestOnDescendants(
  graph: CommitGraph,
  releases: readonly ReleaseTag[],
): Lookup {
  const rankOn = new Map(releases.map(({ commit }, rank) => [commit, rank]));
  const rankAfter = new Map<string, number>();
  for (const { id: commit, parents } of graph.childrenFirst()) {
    const rank = Math.max(rankOn.get(commit) ?? -1, rankAfter.get(commit) ?? -1);
    for (const id of parents) rankAfter.set(id, Math.max(rank, rankAfter.get(id) ?? -1));
  }
  return (commit) => releases[rankAfter.get(commit) ?? -1];
}
