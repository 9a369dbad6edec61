import {
  type Category,
  categoryNamed,
  type Change,
  type Notes,
  type Person,
  type Release,
} from "../model.ts";
import { compareText } from "../text/order.ts";
import type { Snapshot } from "../version/snapshot.ts";
import type { Scheme, Version } from "../version/version.ts";
import type { Links } from "./forge/links.ts";

/** How notes are presented, in any format. */
export interface Presentation extends Links {
  categories: readonly Category[];
  /** Of a release's heading in Markdown. The default is 2. */
  headingLevel?: number;
  groupByScope?: boolean;
  showAuthors?: boolean;
  /** Spaces for each level of a Markdown list. The default is 2. */
  indent?: number;
  unreleasedLabel?: string;
  /** Oldest first, in the formats that allow it. */
  reverse?: boolean;
}

/** What unreleased work is called, unless it is given another label. */
export const UNRELEASED = "Unreleased";

/** A build that is not exactly a release. */
export interface Build {
  base: Version;
  snapshot: Snapshot;
  /** Of its commit. */
  date: string;
  author: Person;
}

/** What a feed needs beyond the releases. */
export interface Feed {
  /** What its ids are made from: the same in every clone, as the project's name may not be. */
  id: string;
  /** When each amended release got its present text. */
  amended: [tag: string, date: string][];
}

/** All that a renderer is given. */
export interface Changelog extends Presentation {
  name: string;
  scheme: Scheme;
  /** Highest first. */
  releases: readonly Release[];
  /** Lower releases that are not shown, but hand down a package's epoch. Highest first. */
  earlier?: readonly Release[];
  /** For each tag, the one before it, even if that is not among `releases`. */
  previousTags?: ReadonlyMap<string, string>;
  /** The tag of the release that the ref is, or is past. */
  baseTag?: string;
  build?: Build;
  feed?: Feed;
  /** Old entries to merge with the releases, by their format. */
  legacy?: { markdown?: string; debian?: string; rpm?: string };
  /** The changes since the base, where they were asked for. */
  unreleased?: Omit<Release, "version" | "tag">;
}

/** A release, or the unreleased work, with its heading. */
export interface ShownRelease {
  label: string;
  tag?: string;
  release: Omit<Release, "version" | "tag">;
}

/** `items`, which are newest first, in the order that was asked for. */
export function inDisplayOrder<T>(items: readonly T[], { reverse }: Presentation): readonly T[] {
  return reverse ? items.toReversed() : items;
}

/** All that a changelog shows, in order. */
export function entriesOf(changelog: Changelog): readonly ShownRelease[] {
  const { releases, unreleased, unreleasedLabel: label = UNRELEASED } = changelog;
  const entries: ShownRelease[] = releases.map((release) => ({
    label: release.version,
    tag: release.tag,
    release,
  }));
  if (unreleased) entries.unshift({ label, release: unreleased });
  return inDisplayOrder(entries, changelog);
}

/** The releases as JSON has them. Unreleased work has no version and no tag. */
export function jsonEntriesOf(changelog: Changelog): unknown[] {
  return entriesOf(changelog).map(({ release }) => ({ version: null, tag: null, ...release }));
}

/** A category's changes as they are listed: those with no scope, then if asked for, a group for each scope. */
export function scopeGroupsOf(
  changes: readonly Change[],
  { groupByScope }: Presentation,
): { scope?: string; changes: readonly Change[] }[] {
  if (!groupByScope) return [{ changes }];
  return [...Map.groupBy(changes, ({ scope }) => scope ?? "")].sort(([a], [b]) => compareText(a, b))
    .map(([scope, members]) => ({
      scope: scope || undefined,
      changes: members.map((change) => ({ ...change, scope: null })),
    }));
}

/** Groups changes by category, in output order and without the hidden ones. */
export function sectionsOf(
  { changes }: Pick<Notes, "changes">,
  { categories }: Presentation,
): { category: Category; changes: Change[] }[] {
  const groups = Map.groupBy(changes, ({ category }) => category);
  const unknown = [...groups.keys()].filter((name) =>
    !categories.some((known) => known.name === name)
  );
  return [...categories, ...unknown.map(categoryNamed)]
    .filter(({ name, hidden }) => groups.has(name) && !hidden)
    .map((category) => ({ category, changes: groups.get(category.name)! }));
}

/** The summary, unless it only repeats the version above notes that say more. */
export function summaryOf(notes: Notes | Notes & Pick<Release, "version" | "tag">): string {
  const repeatsVersion = "tag" in notes &&
    [notes.version, notes.tag, `Release ${notes.version}`].includes(notes.summary);
  return repeatsVersion && (notes.notes || notes.changes.length) ? "" : notes.summary;
}

/** The references of a change that its text does not already hold. */
export function extraRefs({ refs, text }: Change): string[] {
  return refs.filter((ref) => !text.split(ref).slice(1).some((after) => !/^\w/.test(after)));
}
