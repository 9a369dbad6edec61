import type { Release } from "../../model.ts";
import { withStandIns } from "../../release/catalog.ts";
import type { Project } from "../../release/project.ts";
import { listReleases } from "../../release/select.ts";
import { verifyReleases, verifyTags, wantsVerification } from "../../release/verify.ts";
import type { ChangelogOptions } from "./changelog.ts";

/** Verifies the releases that a changelog shows, the prereleases folded into them, and what bounds their commits. */
export async function verifyChangelog(
  project: Project,
  releases: readonly Release[],
  { only, allBranches, fromCommits }: ChangelogOptions,
): Promise<void> {
  if (!wantsVerification(project.config)) return;
  // Any release may take commits away from those that are shown.
  if (fromCommits) {
    await verifyReleases(project, await listReleases(project.quietly(), { allBranches }));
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
