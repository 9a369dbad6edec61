import type { Annotation } from "../annotation/annotation.ts";
import { inCategoryOrder, mergeClosedBugs } from "../annotation/merge.ts";
import { versionFinder } from "../changelog/versions.ts";
import { attempt } from "../errors.ts";
import type { Category, Release } from "../model.ts";
import type { Forge } from "../render/forge/forge.ts";
import { isoDate, momentOf } from "../text/dates.ts";
import { spell } from "../version/spell/styles.ts";
import { type Scheme, Version } from "../version/version.ts";
import type { ImportedEntry, ImportedFile } from "./entry.ts";

/** Finds the entry's own among `candidates`. A package's epoch and revision are no part of its tag, unless the scheme has them. */
export function matcher<T extends { version: Version }>(
  format: ImportedFile["format"],
  scheme: Scheme,
  candidates: readonly T[],
): (entry: ImportedEntry) => T | undefined {
  if (format === "markdown") {
    const find = versionFinder(scheme, candidates);
    return ({ version }) => find(version);
  }
  const style = format === "debian" ? "deb" : "rpm";
  const spellings = new Map(
    candidates.map((each) => [attempt(() => spell(each.version, style)), each]),
  );
  const byMeaning = (text: string): T | undefined => {
    const version = Version.tryParse(text, scheme);
    return version && candidates.find((each) => each.version.compare(version) === 0);
  };
  return ({ version }) => {
    const { upstream } = splitPackaged(version);
    return spellings.get(version) ?? spellings.get(upstream) ?? byMeaning(upstream) ??
      byMeaning(upstream.replace("~", "-")) ?? byMeaning(version);
  };
}

function splitPackaged(version: string): { epoch?: string; upstream: string; revision?: string } {
  const [, epoch, upstream, revision] = /^(?:(\d+):)?(.*?)(?:-([^-]+))?$/.exec(version)!;
  return { epoch, upstream, revision };
}

/** What a tag has, and the file's entries for it, newest first. */
export interface Merging {
  format: ImportedFile["format"];
  entries: readonly ImportedEntry[];
  release: Release;
  /** A heading's link into the project's own forge is dropped, since annotag makes those itself. */
  forge: Forge | undefined;
  categories: readonly Category[];
}

/** The annotation that gives a release its entries' text. Fields that the file cannot have stay as they were. */
export function importedAnnotation(
  { format, entries, release, forge, categories }: Merging,
): Annotation {
  const [{ annotation, version, day, link }, ...older] = entries;
  // A package may have had several revisions of one release.
  const more = older.flatMap((
    entry,
  ) => [`- ${entry.version}: ${entry.annotation.summary}`.trimEnd(), entry.annotation.notes]);
  const definition = link && !(forge && link.startsWith(`${forge.url}/`))
    ? `[${release.version}]: ${link}`
    : "";
  const { epoch, upstream, revision } = splitPackaged(version);
  const isInTag = release.version === version || upstream === version;
  const fields = (revisionKey: string): Record<string, string> =>
    isInTag ? {} : {
      ...epoch && { epoch },
      ...revision && !release.version.endsWith(`-${revision}`) && { [revisionKey]: revision },
    };
  const closes = mergeClosedBugs(entries.map((entry) => entry.annotation));
  // RPM's days are UTC, and Markdown's the tagger's own.
  const ownDate = format === "rpm"
    ? isoDate({ ...momentOf(release.date), offset: 0 })
    : release.date;
  const keepsSummary = format === "markdown" && !release.summary.includes(release.version);
  return {
    ...annotation,
    // A summary that is only the version is not shown, so it adds no words.
    summary: annotation.summary || keepsSummary && release.summary || release.version,
    notes: [annotation.notes, ...more, definition].filter(Boolean).join("\n\n"),
    changes: inCategoryOrder(entries.flatMap((entry) => entry.annotation.changes), categories),
    date: annotation.date ??
      (day && !ownDate.startsWith(day) ? `${day}T12:00:00+00:00` : undefined),
    debian: {
      ...release.debian,
      ...annotation.debian,
      ...format === "debian" && fields("revision"),
      ...closes.length > 0 && { closes },
    },
    rpm: { ...release.rpm, ...format === "rpm" && fields("release") },
    meta: release.meta,
    yanked: annotation.yanked ?? release.yanked,
  };
}
