import {
  type Category,
  categoryNamed,
  type Change,
  type Notes,
  type Person,
  type Release,
} from "../model.ts";
import type { Snapshot } from "../version/snapshot.ts";
import type { Scheme, Version } from "../version/version.ts";
import type { Forge } from "./forge.ts";

/** How notes are presented, in any format. */
export interface Presentation {
  categories: readonly Category[];
  forge?: Forge;
}

/** A build that is not exactly a release. */
export interface Build {
  base: Version;
  snapshot: Snapshot;
  /** Of its commit. */
  date: string;
  author: Person;
}

/** All that a renderer is given. */
export interface Changelog extends Presentation {
  name: string;
  scheme: Scheme;
  /** Highest first. */
  releases: readonly Release[];
  /** For each tag, the one before it, even if that is not among `releases`. */
  previousTags?: ReadonlyMap<string, string>;
  /** The tag of the release that the ref is, or is past. */
  baseTag?: string;
  build?: Build;
  /** The changes since the base, where they were asked for. */
  unreleased?: Omit<Release, "version" | "tag">;
}

/** The releases as JSON has them. Unreleased changes come first, with no version and no tag. */
export function jsonEntriesOf({ releases, unreleased }: Changelog): unknown[] {
  return [...unreleased ? [{ version: null, tag: null, ...unreleased }] : [], ...releases];
}

/** The changes under one heading. */
export interface Section {
  category: Category;
  changes: Change[];
}

/** Groups changes by category, in output order and without the hidden ones. */
export function sectionsOf({ changes }: Notes, { categories }: Presentation): Section[] {
  const groups = Map.groupBy(changes, ({ category }) => category);
  const unknown = [...groups.keys()].filter((name) =>
    !categories.some((known) => known.name === name)
  );
  return [...categories, ...unknown.map(categoryNamed)]
    .filter(({ name, hidden }) => groups.has(name) && !hidden)
    .map((category) => ({ category, changes: groups.get(category.name)! }));
}

/** The summary, unless it only repeats the version above notes that say more. */
export function summaryOf(notes: Notes | Release): string {
  const repeatsVersion = "tag" in notes &&
    (notes.summary === notes.version || notes.summary === notes.tag);
  return repeatsVersion && (notes.notes || notes.changes.length) ? "" : notes.summary;
}

/** The references of a change that its text does not already hold. */
export function extraRefs({ refs, text }: Change): string[] {
  return refs.filter((ref) => !text.split(ref).slice(1).some((after) => !/^\w/.test(after)));
}

/** A commit id as notes show it. */
export function shortCommit(id: string): string {
  return id.slice(0, 8);
}
