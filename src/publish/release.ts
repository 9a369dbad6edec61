import { AnnotagError, badUsage, cannotAnswer, Exit, refused } from "../errors.ts";
import { branchNamed } from "../git/repository.ts";
import { isLegalTagName, type NewTag } from "../git/tags.ts";
import { requireBalance, warnOfLeftOvers, warnOfUnlistedMembers } from "../plan/account/check.ts";
import type { DependencyUpdate } from "../plan/decide/dependents.ts";
import type { PackageName } from "../plan/decide/facts.ts";
import { isRefusal } from "../plan/decide/group.ts";
import type { VersionRequest } from "../plan/decide/request.ts";
import { warnOfConflicts, warnOfDoubts } from "../plan/doubts.ts";
import { draftAnnotation } from "../plan/draft.ts";
import { gatherPackages, type PackageState, planFor, type Planned } from "../plan/gather.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { changedFilesOf } from "../source/dirty/current.ts";
import { abridged, quoted } from "../text/printable.ts";
import { requireAllowedBranch } from "./allowed_branch.ts";
import { warnOfLargePush } from "./batches.ts";
import { findEarlierRuns } from "./earlier_runs.ts";
import { loadManifestCheck } from "./lazy.ts";
import { composeMessage, hasStaleSummary, type MessageRequest } from "./message.ts";
import { withoutMistakes } from "./mistakes.ts";
import type { PublishOptions } from "./publish.ts";
import { listed, planPush, pushCommand, type PushPlan } from "./push.ts";
import { findRedrafts } from "./redraft.ts";
import { warnOfSideBranch } from "./side_branch.ts";

/** What is asked of `release`. */
export interface ReleaseRequest extends VersionRequest, MessageRequest {
  /** Every package that has changed. */
  all?: boolean;
  allowDirty?: boolean;
  /** The editor was asked for by name. */
  edit?: boolean;
  /** Another message replaces that of a tag that was never pushed. */
  mayReplace?: boolean;
  /** The remote that it will go to; empty for the usual one. */
  push?: string;
}

/** The tags that a release makes, in the order of publishing. It is plain data, fit for JSON. */
export interface ReleasePlan {
  commit: string;
  tags: { name: string; message: string; reason: string }[];
}

/** What `publishTags` must make to carry out `plan`. */
export function tagsOf({ commit, tags }: ReleasePlan): NewTag[] {
  return tags.map(({ name, message }) => ({ name, commit, message }));
}

/** A release that is worked out, with the options under which `publishTags` makes it. */
interface PlannedRun extends Pick<PublishOptions, "branch" | "planned" | "replaced" | "isRelease"> {
  plan: ReleasePlan;
  releases: Planned[];
}

/** Works out a release, and changes nothing. A plan with no tags only pushes earlier ones. */
export async function planRelease(
  project: Project,
  request: ReleaseRequest,
  known?: readonly PackageState[],
): Promise<PlannedRun> {
  const branch = await branchNamed(project.git, project.ref);
  await requireAllowedBranch(project, branch);
  if (request.all && project.packages.length === 0) {
    throw badUsage("--all needs packages in the config, and no --package");
  }
  const push = request.push === undefined
    ? undefined
    : await planPush(project, request.push, branch);
  const states = known ?? await gatherPackages(project, request.all);

  const { unpushed, retried } = await findEarlierRuns(states, request, push);
  // Nothing is drafted for notes that were given, or for a retry.
  await checkChanges(project, states, request.text === undefined && retried.length === 0);
  const redrafts = request.mayReplace ? await findRedrafts(project, states, request, unpushed) : [];
  const alreadyTagged = new Set([...retried, ...redrafts.map(({ packageName }) => packageName)]);
  const mayBeNone = !!request.all || unpushed.length + redrafts.length > 0;
  const releases = await chooseReleases(project, states, { ...request, alreadyTagged, mayBeNone });
  const isRepeat = alreadyTagged.size > 0;
  const going = withoutMistakes(project, unpushed, { states, releases, push, isRepeat });

  const reason = "it was made earlier, and never pushed";
  const tags = redrafts.map(({ old, message }) => ({ name: old.name, message, reason }));
  for (const release of releases) tags.push(await draftTag(project, release, request));
  await (await loadManifestCheck()).checkBuildFiles(project, releases);

  const names = tags.map(({ name }) => name);
  const earlier = going.filter((name) => !names.includes(name));
  if (tags.length) await warnOfSideBranch(project, branch, states);
  else requireSomethingToPush(project, earlier, push);
  await warnOfLargePush(project, [...earlier, ...names]);
  // Amendments alone are no reason to publish the branch's new commits.
  const hasRelease = [...earlier, ...names].some((name) => !parseCompanion(name));
  return {
    plan: { commit: project.commit, tags },
    releases,
    branch,
    planned: push && { plan: hasRelease ? push : { ...push, branch: undefined }, earlier },
    replaced: redrafts.map(({ old }) => old),
    isRelease: true,
  };
}

/** Warns of the changes that may have been missed. A draft must account for every one. */
async function checkChanges(
  project: Project,
  states: readonly PackageState[],
  isDrafted: boolean,
): Promise<void> {
  await warnOfDoubts(states);
  await warnOfUnlistedMembers(project);
  if (isDrafted) await requireBalance(states);
  else await warnOfLeftOvers(project, states);
}

/** Decides the packages and their versions. Having nothing to release is an error unless `mayBeNone`. */
async function chooseReleases(
  project: Project,
  states: readonly PackageState[],
  { mayBeNone, ...request }: ReleaseRequest & {
    alreadyTagged: ReadonlySet<PackageName>;
    mayBeNone: boolean;
  },
): Promise<Planned[]> {
  const { releases, leftBehind, obstacles } = await planFor(states, request);
  await warnOfConflicts(states, { releases }, request);
  for (const obstacle of obstacles.values()) {
    if (isRefusal(obstacle) || !mayBeNone) throw obstacle;
  }
  warnOfLeftBehind(
    project,
    leftBehind.filter(({ on }) => request.all || releases.some(({ name }) => name === on)),
  );
  const byName = new Map(states.map((state) => [state.project.packageName, state]));
  return releases.map((release) => ({ ...release, ...byName.get(release.name)! }));
}

async function draftTag(
  { git, config }: Project,
  release: Planned,
  request: ReleaseRequest,
): Promise<ReleasePlan["tags"][number]> {
  const { tag: name, reason } = release;
  if (!await isLegalTagName(git, name)) {
    throw badUsage(
      `git does not allow a tag named ${quoted(name)}`,
      "Change the tag pattern or the package's name. For the rules, see: git help check-ref-format",
    );
  }
  if (!request.allowDirty) await refuseDirtyTree(release.project);
  const version = release.version.text;
  const isStale = request.text !== undefined && hasStaleSummary(request.text, version);
  const message = await composeMessage(config, () => draftAnnotation(release), {
    ...request,
    summary: request.summary ?? (isStale ? `Release ${version}` : undefined),
    version,
  });
  return { name, message, reason };
}

function requireSomethingToPush(
  project: Project,
  earlier: readonly string[],
  push: PushPlan | undefined,
): void {
  if (!push || earlier.length === 0) {
    const message = "nothing to release: no package has a change that raises its version";
    throw new AnnotagError(Exit.nothingToRelease, message);
  }
  if (push.published) return;
  const tags = listed(earlier);
  throw cannotAnswer(
    `there is nothing new to release, and the remote cannot be asked whether it has ${tags}`,
    "Pushing again is safe:",
    `  ${pushCommand(project, push, earlier)}`,
  );
}

function warnOfLeftBehind({ warn, config }: Project, updates: readonly DependencyUpdate[]): void {
  if (updates.length === 0) return;
  for (const { from, reason } of updates) warn(`${from ?? "the root"} is left behind: ${reason}`);
  warn(
    config.settings["release.dependents"] === "never"
      ? "to release such packages too, set release.dependents to out-of-range and run release --all"
      : "release --all releases such packages too",
  );
}

async function refuseDirtyTree(project: Project): Promise<void> {
  const changed = await changedFilesOf(project);
  if (changed.length === 0) return;
  throw refused(
    "there are uncommitted changes, which the release would not hold",
    ...abridged(changed, 20),
    "Commit or stash them, or pass --allow-dirty.",
  );
}
