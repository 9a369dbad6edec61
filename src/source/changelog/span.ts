import { mergeChanges } from "../../annotation/merge.ts";
import type { Config } from "../../config/config.ts";
import { refused } from "../../errors.ts";
import { ancestorsOf } from "../../git/graph.ts";
import { type Notes, plainNotes, type Release } from "../../model.ts";
import { releasesFromCommits } from "../../plan/commits/from_commits.ts";
import { highestFirst, type ReleaseTag } from "../../release/catalog.ts";
import type { Project } from "../../release/project.ts";
import { readReleases } from "../../release/read.ts";
import { findRelease } from "../../release/select.ts";
import { verifyTags } from "../../release/verify.ts";
import { withoutClashingLinks } from "../../render/markdown/clashing_links.ts";
import { verifyChangelog } from "./verify.ts";

/** The releases above `after`, up to and including `last`, that `last` holds. Highest first. */
export async function releasesBetween(
  project: Project,
  after: ReleaseTag | undefined,
  last: ReleaseTag,
): Promise<Release[]> {
  project.requireFullHistory("a span of releases");
  await verifyTags(project, after ? [after, last] : [last]);
  const ancestors = await ancestorsOf(project.git, last.commit);
  return readReleases(
    project,
    project.catalog.releases.filter((tag) =>
      ancestors.has(tag.commit) && highestFirst(tag, last) >= 0 &&
      (!after || highestFirst(tag, after) < 0)
    ),
  );
}

/** The notes of several releases as one: each one's summary and prose, then all their changes. */
export function mergedNotes(config: Config, written: readonly Release[], summary: string): Notes {
  const releases = withoutClashingLinks(written);
  const told = new Set<string>();
  const prose = releases.flatMap(({ version, summary, notes, yanked }) => {
    // A final repeats the prose of its prereleases.
    const isNew = ![...told].some((text) => text.includes(notes));
    if (isNew) told.add(notes);
    return [
      `${version}${yanked === null ? "" : " (yanked)"}${summary && `: ${summary}`}`,
      isNew ? notes : "",
    ];
  });
  return {
    ...plainNotes(summary, prose.filter(Boolean).join("\n\n")),
    changes: mergeChanges(releases.map(({ changes }) => changes).reverse(), config.categories),
  };
}

/** The merged notes of the releases after `since`, up to and including `wanted` or the base. */
export async function notesSince(
  project: Project,
  since: string,
  wanted?: string,
  { fromCommits = false } = {},
): Promise<Notes> {
  const [after, last] = await Promise.all([
    findRelease(project, since),
    findRelease(project, wanted),
  ]);
  const summary = spanSummary(after.name, last.name, highestFirst(after, last));
  const releases = await releasesBetween(project, after, last);
  return mergedNotes(
    project.config,
    fromCommits ? await filledFromCommits(project, releases) : releases,
    summary,
  );
}

/** `releases`, highest first, with those that list no changes filled as a changelog would fill them. */
export async function filledFromCommits(project: Project, releases: Release[]): Promise<Release[]> {
  if (releases.every(({ changes }) => changes.length)) return releases;
  project.requireFullHistory("filling notes from commits");
  const options = {
    fromCommits: true,
    allBranches: !(await project.ancestors()).has(releases[0].commit),
  };
  await verifyChangelog(project, [], options);
  const filled = await releasesFromCommits(project.quietly(), options);
  const changesOf = new Map(filled.map(({ version, changes }) => [version, changes]));
  return releases.map((each) =>
    each.changes.length ? each : { ...each, changes: changesOf.get(each.version) ?? [] }
  );
}

/** What the span between two tags is called. A negative `order` means that it runs backwards, and is refused. */
export function spanSummary(after: string, last: string, order: number): string {
  if (order < 0) throw refused(`${after} comes after ${last}`, "Give --since the earlier release.");
  return `Changes from ${after} to ${last}`;
}
