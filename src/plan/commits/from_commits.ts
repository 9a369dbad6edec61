import { inCategoryOrder } from "../../annotation/merge.ts";
import { absorbedAmong } from "../../commits/graph/absorbed.ts";
import { CherryPicks } from "../../commits/graph/cherry_picks.ts";
import { collectEntries } from "../../commits/classify/collect.ts";
import { CommitGraph } from "../../commits/graph/commit_graph.ts";
import type { Commit } from "../../commits/message/commit.ts";
import type { Release } from "../../model.ts";
import { refuseFlattened } from "../../release/base.ts";
import { checkedCatalog } from "../../release/check_catalog.ts";
import { readRange } from "../../release/package_commits.ts";
import type { Project } from "../../release/project.ts";
import { readReleasesQuietly, reportWarnings } from "../../release/read.ts";
import { candidatesAtRef } from "../../release/select.ts";
import { settleAuthors } from "../notes/authors.ts";
import { loadCommitOptions } from "./options.ts";

/**
 * The releases, highest first, with those that list no changes filled from their commits. Each
 * gets what the users of the release before it lack. The history is read once.
 * Commits are classified by their messages alone, since listing the files of all of them is slow.
 */
export async function releasesFromCommits(
  project: Project,
  { allBranches = false, withoutAuthors = false } = {},
): Promise<Release[]> {
  project.requireFullHistory("a changelog");
  const { releases: tags } = checkedCatalog(project);
  const others = allBranches ? tags.map(({ commit }) => commit) : [];
  // The history first, since it takes longest.
  const [{ commits, isOwn }, read] = await Promise.all([
    readRange(project, { tips: [project.commit, ...others] }),
    Promise.try(async () =>
      readReleasesQuietly(
        project,
        allBranches ? tags : await candidatesAtRef(project),
      )
    ),
    project.requirePackageFiles(),
  ]);
  const history = new CommitGraph(commits);
  const doubts = await refuseFlattened(project, (commit) => !allBranches && history.has(commit));
  const options = await loadCommitOptions(project, allBranches ? undefined : commits);
  if (withoutAuthors) options.withAuthors = false;
  const inHistory = read.filter(({ release }) => history.has(release.commit));
  const releases = reportWarnings(project, inHistory, doubts);
  const picks = new CherryPicks(history);
  const released = new Set(releases.map(({ commit }) => commit));
  const filled = releases.map((release, index) => {
    if (release.changes.length) return release;
    const bases = predecessorsOf(releases, index, history);
    const reach = history.reach(bases);
    const all = reach.missingFrom(release.commit);
    const absorbed = absorbedAmong(all, {
      history,
      bases,
      treeOf: (id) => history.get(id)?.tree,
      isRelease: (id) => released.has(id),
    });
    const own = all.filter((commit) => isOwn(commit) && !absorbed.has(commit));
    const entries = collectEntries(own, options, {
      history,
      picks,
      has: ({ id }) => reach.has(id),
      isReleased: reach.has,
    });
    return {
      ...release,
      changes: inCategoryOrder(entries.map(({ change }) => change), project.config.categories),
    };
  });
  await settleAuthors(
    project,
    filled.flatMap((release, index) => release === releases[index] ? [] : release.changes),
  );
  return filled;
}

/**
 * The commits of the releases that the one at `index` follows: its base, and the highest lower one
 * that was out before it, which may be on a branch that was never merged.
 */
function predecessorsOf(
  releases: readonly Release[],
  index: number,
  history: CommitGraph<Commit>,
): string[] {
  const release = releases[index];
  const timeOf = ({ commit }: Release): number => history.get(commit)!.commitTime;
  const found: string[] = [];
  const reach = history.reach([release.commit]);
  for (let lower = index + 1; lower < releases.length; lower++) {
    const other = releases[lower];
    if (reach.has(other.commit)) return [...found, other.commit];
    if (found.length) continue;
    // Tags that were made long afterwards have dates that say nothing.
    if (Date.parse(other.date) <= Date.parse(release.date) || timeOf(other) <= timeOf(release)) {
      found.push(other.commit);
    }
  }
  return found;
}
