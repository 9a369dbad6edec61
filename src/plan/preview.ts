import type { Changelog } from "../render/changelog.ts";
import { draftAnnotation, notesOf } from "./draft.ts";
import { plannedRelease } from "./gather.ts";
import type { Project } from "../release/project.ts";
import { readCommitter } from "../release/read.ts";
import { findUnreleased } from "./commits/unreleased.ts";

/** `changelog` with the changes since the base: as unreleased, or as the release `next` would be. */
export async function withUnreleased(
  project: Project,
  changelog: Changelog,
  next?: string,
): Promise<Changelog> {
  const { commit } = project;
  // The commit's date and committer, since the clock must not reach the output.
  const [work, { date, person: tagger }] = await Promise.all([
    next === undefined ? findUnreleased(project) : undefined,
    readCommitter(project, commit),
  ]);
  const facts = { commit, date, tagger, signed: false };
  if (work) {
    return work.entries.length
      ? {
        ...changelog,
        baseTag: work.base?.name,
        unreleased: { ...facts, prerelease: true, ...notesOf(project, work, "") },
      }
      : changelog;
  }
  const planned = await plannedRelease(project, { step: next });
  const { version, tag } = planned;
  const release = {
    version: version.text,
    tag,
    ...facts,
    prerelease: version.prerelease,
    ...await draftAnnotation(planned),
  };
  return {
    ...changelog,
    releases: [release, ...changelog.releases],
    baseTag: tag,
    build: undefined,
  };
}
