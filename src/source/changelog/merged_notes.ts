import { mergeChanges } from "../../annotation/merge.ts";
import type { Config } from "../../config/config.ts";
import { ancestorsOf } from "../../git/graph.ts";
import { type Notes, plainNotes, type Release } from "../../model.ts";
import { releasesFromCommits } from "../../plan/commits/from_commits.ts";
import type { ReleaseTag } from "../../release/catalog.ts";
import { highestFirst } from "../../version/order.ts";
import type { Project } from "../../release/project.ts";
import { readReleases } from "../../release/read.ts";
import { verifyTags } from "../../release/verify.ts";
import { withoutClashingLinks } from "../../render/markdown/clashing_links.ts";
import { holdsLines } from "../../text/markdown_lines.ts";
import { verifyChangelog } from "./verify.ts";

/** The releases above `after`, up to and including `last`, that are reachable from `last`. Highest first. */
export async function releasesBetween(
  project: Project,
  after: ReleaseTag | undefined,
  last: ReleaseTag,
): Promise<Release[]> {
  project.requireFullHistory("a span of releases");
  await verifyTags(project, after ? [after, last] : [last]);
  const ancestors = await ancestorsOf(project.git, last.commit);
  const isBetween = (tag: ReleaseTag): boolean =>
    highestFirst(tag, last) >= 0 && (!after || highestFirst(tag, after) < 0);
  const reachable = project.catalog.releases.filter(({ commit }) => ancestors.has(commit));
  return readReleases(project, reachable.filter(isBetween));
}

/** The notes of several releases as one: each one's summary and prose, then all their changes. */
export function mergedNotes(config: Config, written: readonly Release[], summary: string): Notes {
  const releases = withoutClashingLinks(written);
  const seen = new Set<string>();
  const prose = releases.flatMap(({ version, summary, notes, yanked }) => {
    // A final repeats the prose of its prereleases.
    const isNew = ![...seen].some((text) => holdsLines(text, notes));
    if (isNew) seen.add(notes);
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

/** `releases`, highest first, with changes from the commits for those that list none. */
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
