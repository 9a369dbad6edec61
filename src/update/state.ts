import { versionOrder } from "../changelog/versions.ts";
import type { Release } from "../model.ts";
import type { Changelog, Presentation } from "../render/changelog.ts";
import { withLinksKeptApart } from "../render/markdown/markdown.ts";
import { definitionIn } from "../text/link_definitions.ts";
import type { KeptLayout } from "./layout.ts";
import { LineEdits } from "./line_edits.ts";

/** What the steps of one update share. */
export interface Update {
  layout: KeptLayout;
  changelog: Changelog;
  /** The releases that the file lacks, highest first. */
  added: Release[];
  /** Those and the unreleased work, with no link definition that would repoint the file's links. */
  toWrite: Changelog;
  /** With the file's own level of headings. */
  presentation: Presentation;
  /** The line of each link definition, by its label in lower case. */
  definitions: Map<string, number>;
  compare(a: string, b: string): number;
  edits: LineEdits;
}

/** An update that has made no edit yet. */
export function updateOf(layout: KeptLayout, changelog: Changelog): Update {
  const { entries, lines, unreleased } = layout;
  const present = new Set(entries.map(({ version }) => version));
  const added = changelog.releases.filter(({ version }) => !present.has(version));
  const ownLevel = [...entries, ...unreleased].find(({ level }) => level)?.level;
  const definitions = new Map<string, number>();
  for (const [index, line] of lines.entries()) {
    const label = definitionIn(line)?.label;
    if (label && !definitions.has(label)) definitions.set(label, index);
  }
  return {
    layout,
    changelog,
    added,
    toWrite: withLinksKeptApart({ ...changelog, releases: added }, lines.join("\n")),
    presentation: { ...changelog, headingLevel: ownLevel ?? changelog.headingLevel },
    definitions,
    compare: versionOrder(changelog.scheme),
    edits: new LineEdits(layout),
  };
}

/** Whether the file has no higher version than that of `release`. */
export function isAboveAll({ layout, compare }: Update, release: Release): boolean {
  return layout.entries.every(({ version }) => compare(version, release.version) <= 0);
}

/** The missing releases, in the order that the file has. */
export function addedInFileOrder({ layout, added }: Update): Release[] {
  return layout.isAscending ? added.toReversed() : added;
}

/** The first of `places` that belongs below `release` in the file. */
export function firstAfter<T extends { version: string }>(
  { layout, compare }: Update,
  places: readonly T[],
  release: Release,
): T | undefined {
  return places.find(({ version }) => compare(version, release.version) < 0 !== layout.isAscending);
}
