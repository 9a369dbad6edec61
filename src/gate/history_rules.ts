import type { Git } from "../git/git.ts";
import { type Graph, readGraph } from "../git/history.ts";
import type { TagRef } from "../git/refs.ts";
import { type Catalog, catalogue, highestFirst, type ReleaseTag } from "../release/catalog.ts";
import type { TagNaming } from "../release/naming.ts";
import type { Version } from "../version/version.ts";
import type { Finding } from "./verdict.ts";

/** A new release tag that points at a commit. */
export interface NewRelease {
  name: string;
  naming: TagNaming;
  version: Version;
  commit: string;
}

/** The tags as they would be after the push, and how to read them. */
export interface HistoryContext {
  git: Git;
  tags: readonly TagRef[];
  countLightweight: boolean;
}

/** The rules that compare new releases with the others. Gives the findings by tag name. */
export async function historyFindings(
  releases: readonly NewRelease[],
  { git, tags, countLightweight }: HistoryContext,
): Promise<[name: string, finding: Finding][]> {
  const findings: [string, Finding][] = [];
  const families = [...Map.groupBy(releases, ({ naming }) => naming)]
    .map(([naming, members]) => ({ members, catalog: catalogue(tags, naming, countLightweight) }));
  // A version above all others is above its ancestors' too, so the usual push walks no history.
  const outranked = new Set(
    families.flatMap(({ members, catalog: { releases: [highest] } }) =>
      members.filter((member) => highest && highestFirst(highest, member) < 0)
    ),
  );
  const graph: Graph = outranked.size
    ? await readGraph(git, [...outranked].map(({ commit }) => commit))
    : new Map();

  for (const { members, catalog } of families) {
    const highestBefore = highestOnAncestors(graph, catalog.releases);
    for (const release of members) {
      const twin = twinOf(release.name, catalog);
      const ancestor = highestBefore(release.commit);
      if (twin) {
        const message = `version ${release.version} is already tagged as ${twin}`;
        findings.push([release.name, { message, remedy: "rename" }]);
      }
      if (ancestor && highestFirst(ancestor, release) < 0) {
        const message =
          `${release.version} is not above ${ancestor.name}, which is on an ancestor of its commit`;
        findings.push([release.name, { message, remedy: "rename" }]);
      }
    }
  }
  return findings;
}

function twinOf(name: string, { duplicates }: Catalog): string | undefined {
  const pair = duplicates.find(({ tag, kept }) => tag.name === name || kept.name === name);
  return pair && (pair.tag.name === name ? pair.kept : pair.tag).name;
}

/** For any commit of `graph`, the highest of `releases` on its ancestors, not counting itself. */
function highestOnAncestors(
  graph: Graph,
  releases: readonly ReleaseTag[],
): (commit: string) => ReleaseTag | undefined {
  if (graph.size === 0) return () => undefined;
  const bestRank = new Map<string, number>();
  for (let rank = releases.length - 1; rank >= 0; rank--) bestRank.set(releases[rank].commit, rank);
  const rankBefore = (commit: string): number =>
    (graph.get(commit) ?? []).reduce(
      (best, parent) => Math.min(best, bestRank.get(parent) ?? Infinity),
      Infinity,
    );
  for (const commit of [...graph.keys()].reverse()) {
    bestRank.set(commit, Math.min(bestRank.get(commit) ?? Infinity, rankBefore(commit)));
  }
  return (commit) => releases[rankBefore(commit)];
}
