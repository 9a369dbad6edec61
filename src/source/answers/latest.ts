import { fetchesEverything } from "../../git/repository.ts";
import type { ReleaseTag } from "../../release/catalog.ts";
import { type Current, snapshotOf } from "../../release/current.ts";
import type { Project } from "../../release/project.ts";
import { readReleasesQuietly } from "../../release/read.ts";
import { verifyTags } from "../../release/verify.ts";
import type { Source } from "../source.ts";

/**
 * Whether the build is the highest final release, on any branch, that is not yanked. It is `null`
 * where a higher one could be out of sight.
 */
export async function isLatest(current: Current, source: Source): Promise<boolean | null> {
  if (current.base.prerelease || snapshotOf(current)) return false;
  const { project } = source;
  if (!project || !current.tag) return null;
  const { releases, lightweight } = project.catalog;
  const isHigherFinal = ({ version }: ReleaseTag): boolean =>
    !version.prerelease && version.compareAsRelease(current.base) > 0;
  const higher = releases.filter(isHigherFinal);
  // The highest nearly always settles it, so the others are read only if it does not.
  for (const tags of [higher.slice(0, 1), higher.slice(1)]) {
    if (!await areYanked(project, tags)) return false;
  }
  const own = releases.filter(({ version }) => version.compareAsRelease(current.base) === 0);
  const [isYanked, isComplete] = await Promise.all([
    areYanked(project, own),
    !project.repository.shallow && fetchesEverything(project.git),
    verifyTags(project, higher),
  ]);
  if (isYanked) return false;
  return isComplete && !lightweight.some(isHigherFinal) ? true : null;
}

async function areYanked(project: Project, tags: readonly ReleaseTag[]): Promise<boolean> {
  if (tags.length === 0) return true;
  return (await readReleasesQuietly(project, tags)).every(({ release }) => release.yanked !== null);
}
