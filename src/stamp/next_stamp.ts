import { AnnotagError, Exit } from "../errors.ts";
import { isRefusal } from "../plan/decide/group.ts";
import type { VersionRequest } from "../plan/decide/request.ts";
import { warnOfConflicts, warnOfDoubts } from "../plan/doubts.ts";
import { gatherPackages, planFor } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { needsRepository, type Source } from "../source/source.ts";
import { type AssumedRelease, assuming } from "./assumed.ts";
import { meansAll, type StampOptions } from "./stamp.ts";

/** What to stamp so that the files hold the versions that `release` would choose. */
export async function atNextVersion(
  source: Source,
  options: StampOptions,
  request: VersionRequest,
): Promise<{ source: Source; options: StampOptions }> {
  const { project } = source;
  if (!project) throw needsRepository("--next");
  const all = project.packages.length > 0 && meansAll(source, options);
  const releases = await nextReleases(project, { ...request, all });
  const packages = options.paths.length
    ? undefined
    : releases.map(({ packageName }) => packageName);
  return {
    source: assuming(source, project.commit, releases),
    // The notes of a release exist only once it is tagged.
    options: { ...options, packages, skipsChangelogs: true },
  };
}

/** The releases that `release`, or `release --all`, would tag. It fails with status 4 if there are none. */
async function nextReleases(
  project: Project,
  request: VersionRequest & { all: boolean },
): Promise<AssumedRelease[]> {
  const states = await gatherPackages(project, request.all);
  await warnOfDoubts(states);
  const { releases, obstacles } = await planFor(states, { ...request, versionsOnly: true });
  await warnOfConflicts(states, { releases }, request);
  for (const obstacle of obstacles.values()) {
    if (isRefusal(obstacle) || !request.all) throw obstacle;
  }
  if (releases.length === 0) {
    const message = "nothing to release: no package has a change that raises its version";
    throw new AnnotagError(Exit.nothingToRelease, message);
  }
  return releases.map(({ name, tag, version }) => ({ packageName: name, tag, version }));
}
