import type { Entry } from "../../commits/classify/classify.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { alreadyReleased } from "../../commits/message/omission.ts";
import { CommitGraph } from "../../commits/graph/commit_graph.ts";
import type { Release } from "../../model.ts";
import type { ReleaseTag } from "../../release/catalog.ts";
import { highestFirst } from "../../version/order.ts";
import { readRange } from "../../release/package_commits.ts";
import type { Project } from "../../release/project.ts";
import { type ReadRelease, readReleases, readReleasesQuietly } from "../../release/read.ts";
import { verifyTags } from "../../release/verify.ts";
import { compareNumbers } from "../../text/order.ts";
import { channelOf, finishes } from "../../version/next.ts";
import type { Version } from "../../version/version.ts";
import { broughtUpToDate, type News } from "./carried_notes.ts";
import { type Unreleased, workSince } from "./unreleased.ts";
import type { Work } from "../notes/work.ts";

/**
 * What is new to the users of `version`. For a final, that is all since the last final. For a
 * prerelease, it is all since the last final or prerelease with its label. Yanked releases do not count.
 */
export function newsFor(project: Project, unreleased: Unreleased, version: Version): Promise<News> {
  return version.prerelease
    ? newsForPrerelease(project, unreleased, version)
    : newsForFinal(project, unreleased);
}

/** A breaking change since the last final, if the base is a prerelease whose numbers do not allow for one. */
export async function breakInPrereleases(
  project: Project,
  { base }: Unreleased,
): Promise<Entry | undefined> {
  if (!base?.version.prerelease || base.version.scheme.calendar) return undefined;
  if (base.version.parts.numbers.slice(1).every((number) => number === 0)) return undefined;
  const ancestors = await project.ancestors();
  const final = project.catalog.releases
    .find(({ version, commit }) => !version.prerelease && ancestors.has(commit));
  // After 1.4.0, the prerelease 2.1.0-beta.1 has already taken the major step.
  if (final?.version.parts.numbers[0] !== base.version.parts.numbers[0]) return undefined;
  const { entries } = await workSince(project.quietly(), final);
  return entries.find(({ bump }) => bump === "major");
}

async function newsForPrerelease(
  project: Project,
  unreleased: Unreleased,
  version: Version,
): Promise<News> {
  const { releases } = project.catalog;
  const lower = releases.filter((tag) => highestFirst(tag, { version }) > 0);
  if (lower.length === 0) return { carried: [], work: unreleased };
  const ancestors = await project.ancestors();
  // After a rebase the last prerelease with this label is no ancestor, but its users still have it.
  const { last, yanked } = await lastNotYanked(
    project,
    lower.filter((tag) =>
      tag.version.prerelease
        ? channelOf(tag.version) === channelOf(version) &&
          (ancestors.has(tag.commit) || isOfOneVersion(tag.version, version))
        : ancestors.has(tag.commit)
    ),
  );
  const isBase = last?.name === unreleased.base?.name;
  if (last && !isBase) await verifyTags(project, [last]);
  const work = isBase ? unreleased : await workSince(project, last);
  const others = lower.filter(({ name, version, commit }) =>
    (version.prerelease || yanked.has(name)) && ancestors.has(commit) &&
    (!last || compareNumbers(version.parts.numbers, last.version.parts.numbers) >= 0 &&
        !finishes(last.version, version))
  );
  if (others.every((tag) => tag === last)) return { carried: [], work };
  const history = await historySince(project, last);
  const later = others.filter(({ commit }) => history.has(commit)).reverse();
  const withNotes = (await readCarried(project, later)).filter(({ changes }) => changes.length);
  const covered = history.reach(withNotes.map(({ commit }) => commit));
  const isNew = (short: string): boolean => work.commits.some(({ id }) => id.startsWith(short));
  return broughtUpToDate(project, {
    carried: withNotes,
    work: { ...work, entries: work.entries.filter(({ commit }) => !covered.has(commit.id)) },
  }, { base: last, all: work, history, isNew });
}

async function newsForFinal(project: Project, unreleased: Unreleased): Promise<News> {
  const { base } = unreleased;
  if (!base || !base.version.prerelease && (await lastNotYanked(project, [base])).last) {
    return { carried: [], work: unreleased };
  }
  const ancestors = await project.ancestors();
  const reachable = project.catalog.releases.filter(({ commit }) => ancestors.has(commit));
  const finals = reachable.filter(({ version }) => !version.prerelease);
  const { last: final } = await lastNotYanked(project, finals);
  const tags = final ? reachable.slice(0, reachable.indexOf(final)) : reachable;
  if (final) await verifyTags(project, [final]);
  const carried = await readCarried(project, tags.toReversed());
  const all = await workSince(project, final);
  const withNotes = carried.filter(({ changes }) => changes.length);
  if (withNotes.length === 0) return { carried, work: all };
  const history = await historySince(project, final);
  const covered = history.reach(withNotes.map(({ commit }) => commit));
  const recent = new Set(unreleased.commits.map(({ id }) => id));
  const entries = [
    ...await keptFromRebased(project, base, all),
    ...all.entries.filter(({ commit }) => !covered.has(commit.id) && !recent.has(commit.id)),
    ...unreleased.entries.filter(({ commit }) => !covered.has(commit.id) && history.has(commit.id)),
  ];
  // The prereleases list what was merged in from the last final, but its users already have that.
  const merged = (await historySince(project, withNotes[0])).commits.map(({ id }) => id)
    .filter((id) => !history.has(id));
  const isNew = (short: string): boolean => !merged.some((id) => id.startsWith(short));
  return broughtUpToDate(project, {
    carried,
    work: { ...unreleased, entries: [...new Set(entries)] },
    omitted: new Map(merged.map((id) => [id, alreadyReleased("the last final release has it")])),
  }, { base: final, all, history, isNew });
}

/** The first of `tags` that is not yanked, and the names of those before it. */
async function lastNotYanked(
  project: Project,
  tags: readonly ReleaseTag[],
): Promise<{ last?: ReleaseTag; yanked: Set<string> }> {
  // The first is nearly always the answer, and then the others go unread.
  let read = await readReleasesQuietly(project, tags.slice(0, 1));
  if (read.some(isYanked)) read = await readReleasesQuietly(project, tags);
  const last = tags.find((_, index) => !isYanked(read[index]));
  const before = last ? tags.slice(0, tags.indexOf(last)) : tags;
  return { last, yanked: new Set(before.map(({ name }) => name)) };
}

function isYanked({ release }: ReadRelease): boolean {
  return release.yanked !== null;
}

/** Reads `tags`, oldest first. A yanked final's notes already include those of its prereleases. */
async function readCarried(project: Project, tags: readonly ReleaseTag[]): Promise<Release[]> {
  const releases = await readReleases(project, tags);
  const final = releases.findLastIndex(({ prerelease, changes }) => !prerelease && changes.length);
  return releases.filter(({ prerelease }, index) => !prerelease || index > final);
}

async function historySince(
  project: Project,
  release: { commit: string } | undefined,
): Promise<CommitGraph<Commit>> {
  const range = { tips: [project.commit], excluded: release ? [release.commit] : [] };
  return new CommitGraph((await readRange(project, range)).commits);
}

/** A rebased prerelease's changes that are still in `all`. Its own notes may list dropped work. */
async function keptFromRebased(project: Project, base: ReleaseTag, all: Work): Promise<Entry[]> {
  const ancestors = await project.ancestors();
  const rebased = project.catalog.releases.find((tag) =>
    isOfOneVersion(tag.version, base.version) && highestFirst(tag, base) > 0 &&
    !ancestors.has(tag.commit)
  );
  if (!rebased) return [];
  const later = new Set((await workSince(project, rebased)).entries.map((e) => e.change.text));
  return all.entries.filter(({ change }) => !later.has(change.text));
}

function isOfOneVersion(a: Version, b: Version): boolean {
  return compareNumbers(a.parts.numbers, b.parts.numbers) === 0;
}
