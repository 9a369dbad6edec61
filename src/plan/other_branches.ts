import { branchNamed } from "../git/repository.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { idsIn } from "../release/package_history.ts";
import type { Project } from "../release/project.ts";
import { shared } from "../release/shared.ts";
import { compareNumbers } from "../text/order.ts";
import { finishes } from "../version/next.ts";
import { highestFirst } from "../version/order.ts";
import type { Version } from "../version/version.ts";
import type { Unreleased } from "./commits/unreleased.ts";
import type { Rival } from "./decide/facts.ts";

/** The prereleases above the base that another branch holds, and that have no final yet. */
export async function rivalsOf(project: Project, { base }: Unreleased): Promise<Rival[]> {
  const { releases } = project.catalog;
  const higher = base ? releases.filter((tag) => highestFirst(tag, base) < 0) : [];
  const finals = higher.filter(({ version }) => !version.prerelease);
  const open = higher.filter(({ version }) =>
    version.prerelease && !finals.some((final) => finishes(final.version, version))
  );
  if (open.length === 0) return [];
  // A prerelease that a rebase left behind is on no branch, and is this branch's own.
  const held = await shared(project, commitsOfOtherBranches);
  return Promise.all(
    open.filter(({ commit }) => held.has(commit)).map(async (tag) => ({
      name: tag.name,
      version: tag.version,
      lacks: await commitsLackedBy(project, tag),
    })),
  );
}

/**
 * The highest release of a later major or minor version, if it holds some of the unreleased commits.
 * A maintenance branch has none, since later versions have none of its unreleased commits.
 */
export async function overtakingRelease(
  project: Project,
  { base, commits }: Unreleased,
): Promise<ReleaseTag | undefined> {
  const highest = project.catalog.releases.find(({ version }) => !version.prerelease);
  if (!highest || !base) return highest;
  const minorOf = ({ parts }: Version): number[] => parts.numbers.slice(0, 2);
  const isLater = compareNumbers(minorOf(highest.version), minorOf(base.version)) > 0;
  if (!isLater || commits.length === 0) return undefined;
  const lacked = await commitsLackedBy(project, highest);
  return commits.some(({ id }) => !lacked.has(id)) ? highest : undefined;
}

/** The commits of this branch that a release on another branch does not have. */
async function commitsLackedBy(project: Project, tag: ReleaseTag): Promise<Set<string>> {
  return new Set(await idsIn(project, { tips: [project.commit], excluded: [tag.commit] }));
}

/** The commits that only other branches have. A remote's copy of this branch does not count. */
async function commitsOfOtherBranches({ git, ref, commit }: Project): Promise<Set<string>> {
  const branch = await branchNamed(git, ref);
  const copies = branch === undefined ? [] : [`--exclude=*/${branch}`, "--exclude=*/HEAD"];
  return new Set(
    await git.lines(["rev-list", "--branches", ...copies, "--remotes", `^${commit}`, "--"]),
  );
}
