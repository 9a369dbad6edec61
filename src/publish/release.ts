import { AnnotagError, badUsage, cannotAnswer, Exit, refused } from "../errors.ts";
import { listRemoteRefs } from "../git/refs.ts";
import { branchNamed } from "../git/repository.ts";
import { isLegalTagName, type NewTag } from "../git/tags.ts";
import { reasonFor, type Update } from "../plan/dependents.ts";
import { warnOfDoubts } from "../plan/doubts.ts";
import { draftAnnotation } from "../plan/draft.ts";
import type { VersionRequest } from "../plan/next.ts";
import { type PackageState, planFor, standingsOf } from "../plan/planning.ts";
import { isRefusal, type Planned } from "../plan/release_plan.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { changedFilesOf } from "../source/dirty/current.ts";
import { abridged, quoted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import { Version } from "../version/version.ts";
import { requireAllowedBranch } from "./allowed_branch.ts";
import { loadManifestCheck } from "./lazy.ts";
import { composeMessage, type MessageWish } from "./message.ts";
import { listed, planPush, pushArguments, type PushPlan } from "./push.ts";
import { refuseUnfetchedBase, type RemoteTags } from "./unfetched.ts";
import { unpushedReleases } from "./unpushed.ts";

/** What is asked of `release`. */
export interface ReleaseRequest extends VersionRequest, MessageWish {
  /** Every package that has changed. */
  all?: boolean;
  allowDirty?: boolean;
  /** The remote that it will go to; empty for the usual one. */
  push?: string;
}

/** What a release would do. With no `tags`, it only sends what an earlier run made. */
export interface ReleasePlan {
  tags: NewTag[];
  /** The branch that they are on. */
  branch: string | undefined;
  /** The push, if there is one, and the earlier tags that go along. */
  planned: { plan: PushPlan; earlier: string[] } | undefined;
}

/** Works out a release, and changes nothing. `known` saves finding the standings again. */
export async function planRelease(
  project: Project,
  request: ReleaseRequest,
  known?: readonly PackageState[],
): Promise<ReleasePlan> {
  const { config, git, ref, commit } = project;
  const branch = await branchNamed(git, ref);
  await requireAllowedBranch(project, branch);
  if (request.all && project.packages.length === 0) {
    throw badUsage("--all needs packages in the config, and no --package");
  }
  const plan = request.push === undefined
    ? undefined
    : await planPush(project, request.push, branch);
  const remote = plan && await fetchableTags(project, plan);
  const standings = known ?? await standingsOf(project, request);
  await warnOfDoubts(standings);
  const earlier: string[] = [];
  const made = new Set<Project>();
  for (const { project: each, unreleased: { base, commits } } of standings) {
    if (remote) await refuseUnfetchedBase(each, base, remote);
    const unpushed = plan ? await unpushedReleases(each, base, plan) : [];
    for (const name of unpushed) earlier.push(name);
    if (commits.length || !base || !unpushed.includes(base.name)) continue;
    if (!asksAgainFor(each, base, request, plan!)) continue;
    made.add(each);
    const { text, summary, assignments } = request;
    if (!request.all && plan?.published && (text ?? summary ?? assignments) !== undefined) {
      each.warn(`${base.name} is already made, and keeps its message; annotag amend changes it`);
    }
  }
  const { releases, leftBehind, obstacles } = await planFor(standings, request, {
    all: request.all,
    made,
  });
  for (const obstacle of obstacles.values()) {
    if (isRefusal(obstacle) || !request.all && earlier.length === 0) throw obstacle;
  }
  const tags: NewTag[] = [];
  for (const next of releases) {
    if (!await isLegalTagName(git, next.tag)) {
      throw badUsage(
        `git does not allow a tag named ${quoted(next.tag)}`,
        "Change the tag pattern or the package's name. For the rules, see: git help check-ref-format",
      );
    }
    if (!request.allowDirty) await refuseDirtyTree(next.project);
    tags.push({
      name: next.tag,
      commit,
      message: await composeMessage(
        config,
        () => draftAnnotation(next),
        request,
      ),
    });
  }
  await (await loadManifestCheck()).refuseUnsupported(project, releases);
  warnOfLeftBehind(project, leftBehind, request.all ? undefined : releases);
  if (tags.length === 0 && earlier.length === 0) {
    throw new AnnotagError(
      Exit.nothingToRelease,
      "nothing to release: no package has a change that raises its version",
    );
  }
  if (tags.length === 0 && plan && !plan.published) {
    throw cannotAnswer(
      `there is nothing new to release, and the remote cannot be asked whether it has ${
        listed(earlier)
      }`,
      "Pushing again is safe:",
      `  ${shellCommand("git", ...pushArguments(plan, earlier))}`,
    );
  }
  // Amendments alone are no reason to publish the branch's new commits.
  const hasRelease = tags.length > 0 || earlier.some((name) => !parseCompanion(name));
  const planned = plan && { plan: hasRelease ? plan : { ...plan, branch: undefined }, earlier };
  return { tags, branch, planned };
}

/** Names the packages that go without an update: all of them, or those that `releases` leave so. */
function warnOfLeftBehind(
  { warn, config }: Project,
  updates: readonly Update[],
  releases?: readonly Planned[],
): void {
  const lines = updates
    .filter(({ link }) => releases?.some(({ project }) => project.packageName === link.on) ?? true)
    .map((each) => `${each.link.from ?? "the root"} is left behind: ${reasonFor(each)}`);
  for (const line of lines) warn(line);
  if (lines.length === 0) return;
  warn(
    config.settings["release.dependents"] === "never"
      ? "to release such packages too, set release.dependents to out-of-range and run release --all"
      : "release --all releases such packages too",
  );
}

/** Whether `wish` may be the one that made `base`, so that the run is a second try and not a new release. */
function asksAgainFor(
  { naming }: Project,
  { version }: ReleaseTag,
  { step, pre }: VersionRequest,
  { published }: PushPlan,
): boolean {
  if (step !== undefined && /\d/.test(step)) {
    const asked = naming.versionOf(step) ?? Version.tryParse(step.replace(/^v/, ""), naming.scheme);
    return asked?.compareAsRelease(version) === 0;
  }
  const isStep = (level: string): boolean => !!step && level.startsWith(step.toLowerCase());
  // Any version may have come of `stage`, so only the remote's word makes this a second try.
  if (isStep("stage")) return published !== undefined;
  if (version.prerelease !== (pre !== undefined || isStep("pre"))) return false;
  if (pre && !version.text.includes(pre)) return false;
  const [, minor = 0, patch = 0] = version.parts.numbers;
  const level = patch ? "patch" : minor ? "minor" : "major";
  return step === undefined || [level, "pre", "final"].some(isStep);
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
