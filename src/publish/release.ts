import { AnnotagError, badUsage, cannotAnswer, Exit, refused } from "../errors.ts";
import { listRemoteRefs } from "../git/refs.ts";
import { branchNamed } from "../git/repository.ts";
import { isLegalTagName, type NewTag } from "../git/tags.ts";
import { requireBalance, warnOfLeftOvers, warnOfUnlistedMembers } from "../plan/account/check.ts";
import type { DependencyUpdate } from "../plan/decide/dependents.ts";
import type { PackageName } from "../plan/decide/facts.ts";
import { isRefusal } from "../plan/decide/group.ts";
import { isRetry, type VersionRequest } from "../plan/decide/request.ts";
import { warnOfConflicts, warnOfDoubts } from "../plan/doubts.ts";
import { draftAnnotation } from "../plan/draft.ts";
import { gatherPackages, type PackageState, planFor, type Planned } from "../plan/gather.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { changedFilesOf } from "../source/dirty/current.ts";
import { abridged, quoted } from "../text/printable.ts";
import { requireAllowedBranch } from "./allowed_branch.ts";
import { loadManifestCheck } from "./lazy.ts";
import { composeMessage, type MessageRequest } from "./message.ts";
import type { PublishOptions } from "./publish.ts";
import { listed, planPush, pushCommand, type PushPlan } from "./push.ts";
import { findRedrafts } from "./redraft.ts";
import { warnOfSideBranch } from "./side_branch.ts";
import { withoutStrays } from "./strays.ts";
import { refuseUnfetchedBase, type RemoteTags } from "./unfetched.ts";
import { unpushedReleases } from "./unpushed.ts";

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

/** Works out a release, and changes nothing. A plan with no tags only pushes earlier ones. */
export async function planRelease(
  project: Project,
  request: ReleaseRequest,
  known?: readonly PackageState[],
): Promise<
  & { plan: ReleasePlan; releases: Planned[] }
  & Pick<PublishOptions, "branch" | "planned" | "replaced" | "isRelease">
> {
  const { git, ref, commit } = project;
  const { all } = request;
  const branch = await branchNamed(git, ref);
  await requireAllowedBranch(project, branch);
  if (all && project.packages.length === 0) {
    throw badUsage("--all needs packages in the config, and no --package");
  }
  const push = request.push === undefined
    ? undefined
    : await planPush(project, request.push, branch);
  const remote = push && await fetchableTags(project, push);
  const states = known ?? await gatherPackages(project, all);
  await warnOfDoubts(states);
  const { unpushed = [], retried = [] } = remote
    ? await findEarlierRuns(states, request, { push, remote })
    : {};
  await warnOfUnlistedMembers(project);
  // Nothing is drafted for notes that were given, or for a retry.
  if (request.text !== undefined || retried.length) await warnOfLeftOvers(project, states);
  else await requireBalance(states);
  const redrafts = request.mayReplace ? await findRedrafts(project, states, request, unpushed) : [];
  const replaced = redrafts.map(({ old }) => old);
  const alreadyTagged = new Set([...retried, ...redrafts.map(({ packageName }) => packageName)]);
  const { releases, leftBehind, obstacles } = await planFor(states, { ...request, alreadyTagged });
  await warnOfConflicts(states, { releases }, request);
  for (const obstacle of obstacles.values()) {
    if (isRefusal(obstacle) || !all && unpushed.length + redrafts.length === 0) throw obstacle;
  }
  const byName = new Map(states.map((state) => [state.project.packageName, state]));
  const planned = releases.map((release) => ({ ...release, ...byName.get(release.name)! }));
  const isRepeat = alreadyTagged.size > 0;
  const going = push
    ? await withoutStrays(project, unpushed, { states, releases, push, isRepeat })
    : [];
  for (const each of planned) checkHigherBase(each, { isPushing: !!push });
  const earlier = going.filter((name) => !replaced.some((old) => old.name === name));
  const reason = "it was made earlier, and never pushed";
  const tags = redrafts.map(({ old, message }) => ({ name: old.name, message, reason }));
  for (const each of planned) tags.push(await draftTag(project, each, request));
  await (await loadManifestCheck()).checkBuildFiles(project, planned);
  const caused = leftBehind.filter(({ on }) => all || releases.some(({ name }) => name === on));
  warnOfLeftBehind(project, caused);
  if (tags.length) await warnOfSideBranch(project, branch, states);
  if (tags.length === 0) requireSomethingToPush(project, earlier, push);
  // Amendments alone are no reason to publish the branch's new commits.
  const hasRelease = tags.length > 0 || earlier.some((name) => !parseCompanion(name));
  const sending = push && { plan: hasRelease ? push : { ...push, branch: undefined }, earlier };
  return {
    plan: { commit, tags },
    releases: planned,
    branch,
    planned: sending,
    replaced,
    isRelease: true,
  };
}

/** The tags that earlier runs left unpushed, and the packages for which this run is only a retry. */
async function findEarlierRuns(
  states: readonly PackageState[],
  request: ReleaseRequest,
  { push, remote }: { push: PushPlan; remote: RemoteTags },
): Promise<{ unpushed: string[]; retried: PackageName[] }> {
  const unpushed: string[] = [];
  const retried: PackageName[] = [];
  const hasRemoteAnswered = push.published !== undefined;
  for (const { project, unreleased: { base, commits } } of states) {
    await refuseUnfetchedBase(project, base, remote);
    const own = await unpushedReleases(project, base, push);
    for (const name of own) unpushed.push(name);
    if (commits.length || !base || !own.includes(base.name)) continue;
    if (isRetry(request, base.version, { naming: project.naming, hasRemoteAnswered })) {
      retried.push(project.packageName);
    }
  }
  return { unpushed, retried };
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
  const message = await composeMessage(config, () => draftAnnotation(release), {
    ...request,
    version: release.version.text,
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

/** A commit's version is its highest release, so a lower one on it would never be built. */
function checkHigherBase(
  { project, version, unreleased: { base } }: Planned,
  { isPushing }: { isPushing: boolean },
): void {
  if (base?.commit !== project.commit || version.compare(base.version) >= 0) return;
  const problem = `${version} would build as ${base.version}, which is on the same commit`;
  const remedy = `If ${base.name} is a published mistake, list it in tags.ignore, ` +
    "commit and push that, and then release.";
  if (isPushing) throw refused(problem, remedy);
  project.warn(`${problem}. ${remedy}`);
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

// If the remote cannot be asked, the push will say why.
async function fetchableTags(
  { git }: Project,
  { remote, addresses, published }: PushPlan,
): Promise<RemoteTags> {
  const tags = addresses[0] === remote
    ? published?.values()
    : (await listRemoteRefs(git, remote))?.tags;
  return { name: remote, tags: [...tags ?? []] };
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
