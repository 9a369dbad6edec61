import { inCategoryOrder } from "../../annotation/merge.ts";
import { absorbedAmong } from "../../commits/graph/absorbed.ts";
import { Twins } from "../../commits/graph/cherry_picks.ts";
import { collectEntries } from "../../commits/classify/collect.ts";
import { Numbering, Reach } from "../../commits/graph/reach.ts";
import { repeatsAmong, type Shipped } from "../../commits/graph/shipped.ts";
import type { Release } from "../../model.ts";
import { refuseFlattened } from "../../release/base.ts";
import { readRange } from "../../release/package_commits.ts";
import type { Project } from "../../release/project.ts";
import { readReleasesQuietly, reportWarnings } from "../../release/read.ts";
import { candidatesAtRef } from "../../release/select.ts";
import { settleAuthors } from "../notes/authors.ts";
import { loadCommitOptions } from "./options.ts";

/**
 * The releases, highest first, with those that list no changes filled from their commits. Each
 * gets what the users of the release before it lack. The history is read once.
 */
export async function releasesFromCommits(
  project: Project,
  { allBranches = false, withoutAuthors = false } = {},
): Promise<Release[]> {
  project.requireFullHistory("a changelog");
  const others = allBranches ? project.catalog.releases.map(({ commit }) => commit) : [];
  // The history first, since it takes longest.
  const [{ commits, isOwn }, read] = await Promise.all([
    readRange(project, {
      tips: [project.commit, ...others],
    }),
    Promise.try(async () =>
      readReleasesQuietly(
        project,
        allBranches ? project.catalog.releases : await candidatesAtRef(project),
      )
    ),
    project.requirePackageFiles(),
  ]);
  const history = new Numbering(commits);
  const isRead = (commit: string): boolean => history.placeOf(commit) !== undefined;
  await refuseFlattened(project, (commit) => !allBranches && isRead(commit));
  const options = await loadCommitOptions(project, allBranches ? undefined : commits);
  if (withoutAuthors) options.withAuthors = false;
  const releases = reportWarnings(
    project,
    read.filter(({ release }) => isRead(release.commit)),
  );
  const reach = new Reach(history);
  const twins = new Twins(commits, history);
  const shipped: Shipped = { history, twins, has: ({ id }) => reach.has(id) };
  const released = new Set(releases.map(({ commit }) => commit));
  const filled = releases.map((release, index) => {
    if (release.changes.length) return release;
    const bases = predecessorsOf(releases, index, history, reach);
    reach.moveTo(bases);
    const all = reach.lackedOf(release.commit);
    const absorbed = absorbedAmong(all, {
      history,
      bases,
      treeOf: (id) => history.get(id)?.tree,
      isRelease: (id) => released.has(id),
    });
    const own = all.filter((commit) => isOwn(commit) && !absorbed.has(commit));
    const entries = collectEntries(own, options, repeatsAmong(own, shipped));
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
  history: Numbering,
  reach: Reach,
): string[] {
  const release = releases[index];
  const timeOf = ({ commit }: Release): number => history.get(commit)!.commitTime;
  const found: string[] = [];
  reach.moveTo([release.commit]);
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
