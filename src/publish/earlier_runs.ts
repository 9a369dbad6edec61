import type { PackageName } from "../plan/decide/facts.ts";
import { isRetry, type VersionRequest } from "../plan/decide/request.ts";
import type { PackageState } from "../plan/gather.ts";
import type { PushPlan } from "./push.ts";
import { fetchableTags, refuseUnfetchedBase } from "./unfetched.ts";
import { unpushedReleases } from "./unpushed.ts";

/** What earlier runs of `release` left for this one to push. */
export interface EarlierRuns {
  unpushed: string[];
  /** The packages whose unpushed release is the one that this run asks for. */
  retried: PackageName[];
}

/** Compares each package's releases with the remote's. Fails if the remote is ahead. */
export async function findEarlierRuns(
  states: readonly PackageState[],
  request: VersionRequest,
  push: PushPlan | undefined,
): Promise<EarlierRuns> {
  const found: EarlierRuns = { unpushed: [], retried: [] };
  if (!push) return found;
  const remote = await fetchableTags(states[0].project, push);
  const hasRemoteAnswered = push.published !== undefined;
  for (const { project, unreleased: { base, commits } } of states) {
    await refuseUnfetchedBase(project, base, remote);
    const own = await unpushedReleases(project, base, push);
    for (const name of own) found.unpushed.push(name);
    if (commits.length || !base || !own.includes(base.name)) continue;
    if (isRetry(request, base.version, { naming: project.naming, hasRemoteAnswered })) {
      found.retried.push(project.packageName);
    }
  }
  return found;
}
