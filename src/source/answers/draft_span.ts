import type { Annotation } from "../../annotation/annotation.ts";
import type { Release } from "../../model.ts";
import type { Planned } from "../../plan/release_plan.ts";
import { spellCurrent } from "../../release/current.ts";
import type { Project } from "../../release/project.ts";
import { readCommitter, readReleases } from "../../release/read.ts";
import { findCurrent } from "../dirty/current.ts";
import type { Span } from "./render.ts";

/** A draft under the release that is planned. That of a range stands under the release or the build that it ends at. */
export function draftSpan(
  project: Project,
  notes: Annotation,
  planned?: Planned,
): Span {
  const { commit } = project;
  const released = planned
    ? undefined
    : project.catalog.releases.find((tag) => tag.commit === commit);
  const heading = async (): Promise<Release> => {
    if (released) return (await readReleases(project, [released]))[0];
    // The commit's date and committer, since the clock must not reach the output.
    const { date, person } = await readCommitter(project, commit);
    return {
      version: planned?.version.text ?? spellCurrent(await findCurrent(project)),
      tag: planned?.tag ?? commit,
      commit,
      date: notes.date ?? date,
      tagger: notes.author ?? person,
      signed: false,
      prerelease: planned?.version.prerelease ?? true,
      ...notes,
    };
  };
  return { notes, heading, isSnapshot: !planned && !released };
}
