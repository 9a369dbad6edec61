import type { Annotation } from "../annotation/annotation.ts";
import { inCategoryOrder, mergeChanges, mergeClosedBugs } from "../annotation/merge.ts";
import { withinLimit } from "../annotation/write.ts";
import { TAGS } from "../git/refs.ts";
import { resolveCommit } from "../git/repository.ts";
import { type Change, plainChange, plainNotes, type Release } from "../model.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { checkedCatalog } from "../release/check_catalog.ts";
import { verifyTags } from "../release/verify.ts";
import { oneLine } from "../text/printable.ts";
import type { Project } from "../release/project.ts";
import { withoutRepeats } from "../release/repeated_changes.ts";
import { highestFirst } from "../version/order.ts";
import type { Version } from "../version/version.ts";
import { withClosedBugs } from "./closed_bugs.ts";
import { newsFor } from "./commits/channels.ts";
import type { DependencyUpdate } from "./decide/dependents.ts";
import type { Planned } from "./gather.ts";
import { workIn } from "./commits/unreleased.ts";
import type { Work } from "./notes/work.ts";
import { withWrittenNotes } from "./notes/written_notes.ts";

/** Notes that hold just the changes of some work. */
export function notesOf(
  { config }: Project,
  { entries, prose, updates = [] }: Work & { updates?: readonly DependencyUpdate[] },
  summary: string,
): Annotation {
  const changes = [...entries.map(({ change }) => change), ...updates.map(changeFor)];
  return { ...plainNotes(summary, prose), changes: inCategoryOrder(changes, config.categories) };
}

function changeFor(update: DependencyUpdate): Change {
  return plainChange("changed", `${openingOf(update)}${update.version}`);
}

function openingOf({ name }: DependencyUpdate): string {
  return `Update ${oneLine(name)} to `;
}

/** The annotation that a release would get. It includes the notes of prereleases and yanked releases, as they were edited. */
export async function draftAnnotation(
  { project, unreleased, version, updates }: Planned,
): Promise<Annotation> {
  const { carried, work } = await newsFor(project, unreleased, version);
  const notes = carried.length
    ? withCarriedNotes(project, { ...work, updates }, carried, `Release ${version}`)
    : notesOf(project, { ...work, updates }, `Release ${version}`);
  const draft = await withClosedBugs(project, unreleased, notes);
  const fitted = withinLimit(draft);
  if (fitted !== draft) project.warn("the draft was cut short, to stay within the limit of 1 MiB");
  return fitted;
}

function withCarriedNotes(
  { config }: Project,
  { entries, updates, prose: latest }: Work & { updates: readonly DependencyUpdate[] },
  carried: readonly Release[],
  summary: string,
): Annotation {
  const isSuperseded = ({ text, commits }: Change): boolean =>
    commits.length === 0 && updates.some((update) => text.startsWith(openingOf(update)));
  const earlier = withoutRepeats(carried).filter((each) => !isSuperseded(each));
  const prose = carried.flatMap((
    { summary, notes, changes, version },
  ) => [changes.length || summary.includes(version) ? "" : summary, notes]);
  const closes = mergeClosedBugs(carried);
  return {
    ...plainNotes(summary, [...new Set([...prose, latest].filter(Boolean))].join("\n\n")),
    changes: mergeChanges(
      [earlier, entries.map(({ change }) => change), updates.map(changeFor)],
      config.categories,
    ),
    debian: closes.length ? { closes } : {},
  };
}

/** Notes for the commits that the project's commit has and `from` lacks. Without `from`, since the release before. */
export async function draftOfRange(project: Project, from?: string): Promise<Annotation> {
  project.requireFullHistory("drafting notes");
  const { git, commit, ref } = project;
  const ancestors = from === undefined ? await project.ancestors() : undefined;
  const before = ancestors &&
    checkedCatalog(project).releases.find((tag) =>
      tag.commit !== commit && ancestors.has(tag.commit)
    );
  if (before) await verifyTags(project, [before]);
  const start = from === undefined ? before?.commit : await resolveCommit(git, from);
  const summary = `Changes ${start ? `from ${from ?? before?.name} ` : "up "}to ${ref}`;
  return draftSince(
    project,
    start ? { commit: start, version: before?.version } : undefined,
    summary,
  );
}

/** Notes for a release that was tagged without any. A final's include the work of its prereleases. */
export async function draftOfTagged(project: Project, release: ReleaseTag): Promise<Annotation> {
  project.requireFullHistory("drafting notes");
  const tagged = project.at(TAGS + release.name, release.commit);
  const ancestors = await tagged.ancestors();
  const { releases, lightweight } = project.catalog;
  const before = [...releases, ...lightweight].sort(highestFirst).find((tag) =>
    highestFirst(release, tag) < 0 && ancestors.has(tag.commit) &&
    (release.version.prerelease || !tag.version.prerelease)
  );
  return draftSince(tagged, before, `Release ${release.version}`);
}

async function draftSince(
  project: Project,
  base: { commit: string; version: Version | undefined } | undefined,
  summary: string,
): Promise<Annotation> {
  const range = { tips: [project.commit], excluded: base ? [base.commit] : [] };
  const committed = await workIn(project, range);
  // Which merges count depends on which commits are releases, so the tags must be in order.
  if (base && committed.commits.some(({ parents }) => parents.length > 1)) checkedCatalog(project);
  const written = await withWrittenNotes(project, committed, { range, base });
  for (const warning of written.warnings ?? []) project.warn(warning);
  // The notes of a past release may have been cleared away before it was tagged.
  const work = written.entries.length ? written : committed;
  return withinLimit(notesOf(project, work, summary));
}
