import { refused } from "../errors.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import { currentTagger, type NewTag } from "../git/tags.ts";
import { counts, type ReleaseTag } from "../release/catalog.ts";
import { amendmentsAmong, parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { readTags } from "../release/read.ts";
import { shellCommand } from "../text/shell.ts";
import type { PushPlan } from "./push.ts";

/**
 * The releases in this commit's history that the remote lacks, and their amendments. If the remote
 * cannot be asked, the base is assumed to be missing, since sending a tag twice does no harm.
 */
export async function unpushedReleases(
  project: Project,
  base: ReleaseTag | undefined,
  plan: PushPlan,
): Promise<string[]> {
  if (!base) return [];
  refuseRival(base, plan);
  const { releases } = project.catalog;
  const lacks = ({ name }: TagRef): boolean => !plan.published?.has(name);
  const amended = new Set(
    amendmentsAmong(project.tags.filter(lacks)).map(({ subject }) => subject),
  );
  const suspects = plan.published ? releases : [base];
  if (!suspects.some((tag) => lacks(tag) || amended.has(tag.name))) return [];
  const ancestors = await project.ancestors();
  const reachable = suspects.filter(({ commit }) => ancestors.has(commit));
  const firstPublished = reachable.findIndex((tag) => !lacks(tag));
  const newest = new Set(firstPublished === -1 ? reachable : reachable.slice(0, firstPublished));
  const missing = reachable.filter(lacks);
  const [read, { identity }] = await Promise.all([
    readTags(project, missing),
    currentTagger(project.git),
  ]);
  // A plain tag is from before annotag, and the gate might refuse the whole push for it. Another
  // person's tag below a published release was more likely deleted there than never sent.
  const sent = new Set(missing.filter((tag, index) => {
    const { fields, made } = read[index];
    return (fields.syntax !== "plain" || project.config.settings["gate.allowPlain"]) &&
      (newest.has(tag) || made.tagger.email === identity.email);
  }));
  if (plan.published && lacks(base) && !sent.has(base)) {
    project.warn(`the remote lacks ${base.name}; it has a plain message, so it is not sent along`);
  }
  const there = reachable.filter((tag) =>
    sent.has(tag) || plan.published?.get(tag.name)?.commit === tag.commit
  );
  return withAmendments(project, there.reverse(), plan);
}

/** What the remote lacks of the tags that new amendments and deployments build on. */
export async function unpushedPrerequisites(
  project: Project,
  tags: readonly NewTag[],
  plan: PushPlan,
  deployed?: string,
): Promise<string[]> {
  const companions = tags.flatMap(({ name }) => parseCompanion(name) ?? []);
  const subjectsOf = (wanted: string): string[] =>
    companions.filter(({ kind }) => kind === wanted).map(({ subject }) => subject);
  const environments = subjectsOf("deployment");
  const deployments = project.tags.filter((tag) => {
    const companion = parseCompanion(tag.name);
    return companion?.kind === "deployment" && environments.includes(companion.subject) &&
      isAnnotated(tag) && !plan.published?.has(tag.name);
  }).sort((a, b) => parseCompanion(a.name)!.number - parseCompanion(b.name)!.number);
  const names = new Set([
    ...subjectsOf("amendment"),
    deployed,
    ...(await readTags(project, deployments)).map(({ fields }) => fields.meta.release),
  ]);
  const releases = project.tags.filter(({ name }) => names.has(name));
  for (const release of releases) {
    refuseRival(release, plan);
    if (subjectsOf("amendment").includes(release.name)) refuseFlattenedCopy(release, plan);
  }
  return [...withAmendments(project, releases, plan), ...deployments.map(({ name }) => name)];
}

/** Those of `releases` and their amendments that the remote lacks, releases first. */
function withAmendments(
  { tags }: Project,
  releases: readonly TagRef[],
  { published }: PushPlan,
): string[] {
  const byName = new Map(releases.map((tag) => [tag.name, tag]));
  const amendments = amendmentsAmong(tags).flatMap(({ tag, subject }) =>
    byName.has(subject) && counts(tag, byName.get(subject)!) ? tag : []
  );
  return [...releases, ...amendments].map(({ name }) => name).filter((name) =>
    !published?.has(name)
  );
}

function refuseRival({ name, commit }: TagRef, { remote, published }: PushPlan): void {
  const theirs = published?.get(name);
  if (!theirs || theirs.commit === commit) return;
  throw refused(
    `the remote's ${name} is on another commit than this clone's`,
    "The published one counts. Fetch it in place of yours:",
    `  ${shellCommand("git", "fetch", "--force", "--", remote, "tag", name)}`,
  );
}

function refuseFlattenedCopy(tag: TagRef, { remote, published }: PushPlan): void {
  const theirs = published?.get(tag.name);
  if (isAnnotated(tag) || !theirs || !isAnnotated(theirs)) return;
  throw refused(
    `the remote's ${tag.name} has notes that this clone's lacks, and an amendment would replace them`,
    "Fetch it in place of yours:",
    `  ${shellCommand("git", "fetch", "--force", "--", remote, "tag", tag.name)}`,
  );
}
