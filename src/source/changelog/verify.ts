import type { Release } from "../../model.ts";
import { withStandIns } from "../../release/catalog.ts";
import type { Project } from "../../release/project.ts";
import { readReleaseList } from "../../release/select.ts";
import { verifyReleases, verifyTags, wantsVerification } from "../../release/verify.ts";
import type { ChangelogOptions } from "./changelog.ts";

/** Verifies every tag that a changelog rests on, such as the prereleases folded into a final. */
export async function verifyChangelog(
  project: Project,
  releases: readonly Release[],
  { only, allBranches, fromCommits }: ChangelogOptions,
): Promise<void> {
  if (!wantsVerification(project.config)) return;
  // Any release, shown or not, decides which commits belong to the others.
  if (fromCommits) {
    await verifyReleases(project, (await readReleaseList(project, { allBranches })).releases);
  }
  const shown = new Set(releases.map(({ tag }) => tag));
  const folds = project.config.settings["changelog.noPrereleases"] && !only;
  const ancestors = folds && !allBranches ? await project.ancestors() : undefined;
  let isBelowShown = false;
  const used = withStandIns(project.catalog).filter(({ name, version, commit }) => {
    if (ancestors && !ancestors.has(commit)) return false;
    if (!version.prerelease) isBelowShown = shown.has(name);
    return shown.has(name) || folds && isBelowShown;
  });
  await verifyTags(project, used);
}
