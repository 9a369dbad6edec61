import { parseAnnotation } from "../annotation/parse.ts";
import { cannotAnswer, refused } from "../errors.ts";
import { GatedTags } from "../gate/gated_tags.ts";
import { commitsNotBehind } from "../git/graph.ts";
import { describeObjects } from "../git/objects.ts";
import { isAnnotated, listBranches } from "../git/refs.ts";
import { isLegalTagName, type NewTag } from "../git/tags.ts";
import { shortCommit } from "../model.ts";
import { readBase } from "../release/base.ts";
import type { Project } from "../release/project.ts";
import { quoted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import { Version } from "../version/version.ts";
import { requireAllowedBranch } from "./allowed_branch.ts";
import { storedTextsOf } from "./draft_backup.ts";
import { loadManifestCheck } from "./lazy.ts";
import type { PlannedTag, SavedPlan } from "./plan_file.ts";
import { listed, type PushPlan } from "./push.ts";
import { type ReleasePlan, tagsOf } from "./release.ts";

const PLAN_AGAIN = "No tag was made. Write a new plan with: annotag release --save-plan FILE";

/** The package and the version that a planned tag names. */
interface PlannedVersion {
  project: Project;
  version: Version;
}

/** `plan` with what is needed to see later whether another release has come between. */
export async function planToSave(project: Project, plan: ReleasePlan): Promise<SavedPlan> {
  const read = releaseReader(project, plan);
  const later = await tagsFromHereOn(project);
  const tags: PlannedTag[] = [];
  for (const tag of plan.tags) {
    tags.push({ ...tag, after: await neighbours(read(tag.name), later) });
  }
  return { commit: plan.commit, tags };
}

/** What is left to do of a saved plan. */
export interface Remainder {
  drafts: NewTag[];
  /** The tags that are made, but not pushed. */
  earlier: string[];
  /** What each draft is. */
  releases: (PlannedVersion & { tag: string; base?: Version; reason: string })[];
}

/** Checks that `plan` can still be carried out, and gives what is left of it. */
export async function remainderOf(
  opened: Project,
  plan: SavedPlan,
  push: PushPlan | undefined,
): Promise<Remainder> {
  const project = await atCommit(opened, plan.commit);
  const made = await madeAlready(project, plan);
  const isDone = (name: string): boolean =>
    made.has(name) && (!push || push.published?.get(name)?.object === made.get(name));
  const left = plan.tags.filter(({ name }) => !isDone(name));
  if (left.length === 0) return { drafts: [], earlier: [], releases: [] };

  await requireAllowedBranch(project, undefined);
  const read = releaseReader(project, plan);
  const later = await tagsFromHereOn(project);
  const known = new Set(project.tags.map(({ name }) => name));
  const releases: Remainder["releases"] = [];
  for (const tag of left) {
    if (!await isLegalTagName(project.git, tag.name)) throw notARelease(tag.name);
    const release = read(tag.name);
    refuseOtherVersion(tag, release);
    if (push) await refuseUnfetched(release, push, known);
    refuseOvertaken(tag, await neighbours(release, later), known);
    const base = (await readBase(release.project)).tag?.version;
    releases.push({ ...release, tag: tag.name, base, reason: tag.reason || "the plan says so" });
  }
  const all = plan.tags.map(({ name: tag }) => {
    const { project, version } = read(tag);
    return { name: project.packageName, tag, version };
  });
  await (await loadManifestCheck()).checkBuildFiles(withoutTagsOf(plan, project), all);
  if (push) await warnOfUnpushedCommit(project);
  return {
    drafts: tagsOf(plan).filter(({ name }) => !made.has(name)),
    earlier: left.map(({ name }) => name).filter((name) => made.has(name)),
    releases,
  };
}

async function atCommit(project: Project, commit: string): Promise<Project> {
  project.requireFullHistory("carrying out a plan");
  const [found] = await describeObjects(project.git, [`${commit}^{commit}`]);
  if (found?.id === commit) return project.at(commit, commit);
  throw cannotAnswer(
    `the plan is for commit ${shortCommit(commit)}, which this clone lacks`,
    "Run git fetch. If the branch was rewritten, write a new plan with --save-plan.",
  );
}

/** The objects of the tags that an earlier run made. Fails if a tag exists, but not as planned. */
async function madeAlready(
  project: Project,
  { commit, tags: planned }: SavedPlan,
): Promise<Map<string, string>> {
  const messages = new Map(planned.map(({ name, message }) => [name, message]));
  const existing = project.tags.filter(({ name }) => messages.has(name));
  const annotated = existing.filter(isAnnotated);
  const texts = await storedTextsOf(project, annotated);
  for (const tag of existing) {
    if (tag.commit !== commit) {
      throw refused(`${tag.name} already exists, on another commit than the plan's`, PLAN_AGAIN);
    }
    if (texts[annotated.indexOf(tag)] === messages.get(tag.name)) continue;
    throw refused(
      `${tag.name} already exists, with another message than the plan's`,
      `No tag was made. To change its notes: ${shellCommand("annotag", "amend", tag.name)}`,
    );
  }
  return new Map(existing.map(({ name, object }) => [name, object]));
}

function withoutTagsOf(plan: ReleasePlan, project: Project): Project {
  const own = new Set(plan.tags.map(({ name }) => name));
  return project.withTags(project.tags.filter(({ name }) => !own.has(name)));
}

/** Reads a name as a release, in the project as it is without the plan's own tags. */
function releaseReader(project: Project, plan: ReleasePlan): (name: string) => PlannedVersion {
  const before = withoutTagsOf(plan, project);
  const gated = new GatedTags(project.config.whole ?? project.config, project.packageName);
  return (name) => {
    // The gate lets other tags by unseen, so a slip in a name would be published.
    const tag = gated.asRead(name);
    if (tag?.kind !== "release") throw notARelease(name);
    return { project: before.forPackage(tag.naming.packageName), version: tag.version };
  };
}

function notARelease(name: string): Error {
  return refused(
    `the plan names ${quoted(name)}, which is not a release's tag in this project`,
    "No tag was made. Spell the name as the project's other release tags are spelt.",
  );
}

/** Fails if the tag's name was edited, and its drafted summary was not. */
function refuseOtherVersion({ name, message }: PlannedTag, { version }: PlannedVersion): void {
  const { summary } = parseAnnotation(message).annotation;
  const other = Version.tryParse(/^Release (\S+)$/.exec(summary)?.[1] ?? "", version.scheme);
  if (!other || other.compare(version) === 0) return;
  throw refused(
    `the plan names ${name}, but its summary is ${quoted(summary)}`,
    "No tag was made. Correct one of them.",
  );
}

async function tagsFromHereOn({ git, commit }: Project): Promise<Set<string>> {
  const format = "--format=%(refname:strip=2)";
  return new Set(await git.lines(["for-each-ref", format, `--contains=${commit}`, "refs/tags"]));
}

/**
 * The releases that a plan must know of: the base, and each one above it that is below the planned
 * version or among the `later` tags.
 */
async function neighbours(
  { project, version }: PlannedVersion,
  later: Set<string>,
): Promise<string[]> {
  const { tag: base } = await readBase(project);
  const { releases, lightweight } = project.catalog;
  const others = [...releases, ...lightweight].filter((tag) =>
    (!base || tag.version.compareAsRelease(base.version) > 0) &&
    (later.has(tag.name) || tag.version.compareAsRelease(version) < 0)
  );
  return [...others, ...base ? [base] : []].map(({ name }) => name);
}

function refuseOvertaken(
  { name, after }: PlannedTag,
  current: readonly string[],
  known: ReadonlySet<string>,
): void {
  const arrived = current.filter((each) => !after.includes(each));
  const gone = after.filter((each) => !known.has(each));
  if (gone.length) {
    throw cannotAnswer(
      `${name} was planned after ${listed(gone)}, which this clone lacks`,
      "Run git fetch --tags. If that does not bring it, write a new plan with --save-plan.",
    );
  }
  if (arrived.length === 0) return;
  throw refused(
    `the plan for ${name} is out of date: it does not know of ${listed(arrived)}`,
    PLAN_AGAIN,
  );
}

/** Fails if the remote has a release above the base that this clone lacks, and so cannot place. */
async function refuseUnfetched(
  { project }: PlannedVersion,
  { remote, published }: PushPlan,
  known: ReadonlySet<string>,
): Promise<void> {
  const { tag: base } = await readBase(project);
  for (const name of published?.keys() ?? []) {
    const version = !known.has(name) && !project.naming.ignores(name) &&
      project.naming.versionOf(name);
    if (!version || base && version.compareAsRelease(base.version) <= 0) continue;
    throw cannotAnswer(
      `the remote has ${name}, which this clone lacks, so the plan may be out of date`,
      "Fetch it, and run this again:",
      `  ${shellCommand("git", "fetch", "--tags", "--", remote)}`,
    );
  }
}

async function warnOfUnpushedCommit({ git, commit, warn }: Project): Promise<void> {
  const heads = (await listBranches(git, "refs/remotes/")).map((branch) => branch.commit);
  if (heads.length === 0 || !(await commitsNotBehind(git, [commit], heads)).has(commit)) return;
  warn(`${shortCommit(commit)} is on no remote branch, and a plan pushes only tags`);
}
