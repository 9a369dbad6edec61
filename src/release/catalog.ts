import type { Settings } from "../config/settings.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import { compareText } from "../text/order.ts";
import { highestFirst } from "../version/order.ts";
import type { Version } from "../version/version.ts";
import { amendmentsAmong } from "./companions.ts";
import type { TagNaming } from "./naming.ts";

/** A tag that is named like a release. */
export interface ReleaseTag extends TagRef {
  version: Version;
  /** 0 under the current name, more under a former one. */
  generation?: number;
  /** Its highest amendment, whose annotation replaces its own. */
  amendment?: TagRef;
}

/** The highest release in the history of the project's commit, and the commits since. */
export interface Base {
  tag: ReleaseTag | undefined;
  commits: readonly string[];
}

/** Whether lightweight tags count as releases, and whether amendments are read. */
export interface Counting {
  lightweight: boolean;
  amendments: boolean;
}

/** What the settings count. */
export function countingOf(settings: Settings): Counting {
  return { lightweight: settings["tags.lightweight"], amendments: !settings["tags.noAmendments"] };
}

/** Whether `amendment` counts for `release`: it must be annotated, and on the release's commit. */
export function counts(amendment: TagRef, release: TagRef): boolean {
  return isAnnotated(amendment) && amendment.commit === release.commit;
}

/** A repository's tags, sorted by what they are to one project or package. */
export interface Catalog {
  /** One tag a version, highest first. */
  releases: ReleaseTag[];
  /** Lightweight tags that would be releases if they counted, highest first. */
  lightweight: ReleaseTag[];
  /** Tags that lost to another with the same version. */
  duplicates: { tag: ReleaseTag; kept: ReleaseTag }[];
  /** The tags of each version that has several, whether they count or not. */
  sameVersion: ReleaseTag[][];
  /** Amendments that do not count. */
  strays: TagRef[];
  /** The tags that are not named like releases. A listed package has only those that start like its own. */
  others: TagRef[];
  /** What the user should hear about the duplicates and the strays. */
  warnings: string[];
}

/** Decides which of `tags` are releases. It goes by names alone, and reads no object. */
export function catalogue(
  tags: readonly TagRef[],
  naming: TagNaming,
  counting: Counting,
): Catalog {
  const catalog: Catalog = {
    releases: [],
    lightweight: [],
    duplicates: [],
    sameVersion: [],
    strays: [],
    others: [],
    warnings: [],
  };
  const named: ReleaseTag[] = [];
  for (const tag of tags) {
    if (naming.ignores(tag.name)) continue;
    const { name, object, commit } = tag;
    const read = naming.read(name);
    if (!read) catalog.others.push(tag);
    else named.push({ name, object, commit, version: read.version, generation: read.generation });
  }
  if (counting.amendments) attachAmendments(named, catalog);
  named.sort((a, b) => highestFirst(a, b) || preferredFirst(a, b));
  let kept: ReleaseTag | undefined;
  for (const tag of named) {
    const isRelease = counting.lightweight || hasText(tag);
    if (!kept || highestFirst(kept, tag) !== 0) {
      (isRelease ? catalog.releases : catalog.lightweight).push(tag);
      kept = tag;
      continue;
    }
    if (isRelease) catalog.duplicates.push({ tag, kept });
    else if (catalog.lightweight.at(-1)?.version.compareAsRelease(tag.version) === 0) {
      catalog.lightweight.push(tag);
    }
    if (catalog.sameVersion.at(-1)?.[0] !== kept) catalog.sameVersion.push([kept]);
    catalog.sameVersion.at(-1)!.push(tag);
  }
  catalog.warnings = [...duplicateWarnings(catalog), ...catalog.strays.map(strayWarning)];
  return catalog;
}

/**
 * The releases, highest first, each followed by its stand-ins. A stand-in is a tag of the same
 * version under another pattern and on another commit. A branch that has only that tag still has the release.
 */
export function withStandIns({ releases, duplicates }: Catalog): ReleaseTag[] {
  const standIns = duplicates
    .filter(({ tag, kept }) => tag.generation !== kept.generation && tag.commit !== kept.commit)
    .map(({ tag }) => tag);
  return standIns.length ? [...releases, ...standIns].sort(highestFirst) : releases;
}

/** At most one warning, about the versions that have two tags. Two names for one old commit are harmless. */
function duplicateWarnings({ duplicates, releases }: Catalog): string[] {
  const [first, ...more] = duplicates.filter(({ tag, kept }) =>
    tag.generation === kept.generation && (tag.commit !== kept.commit || kept === releases[0])
  );
  if (!first) return [];
  const { tag, kept } = first;
  const others = more.length ? `, and ${more.length} more, which check --all lists` : "";
  return [
    `${tag.name} and ${kept.name} are the same version; using ${kept.name}` +
    ` (tags.ignore can hide the other${others})`,
  ];
}

function strayWarning({ name }: TagRef): string {
  return `${name} was ignored: it is lightweight, or not on its release's commit`;
}

function attachAmendments(named: readonly ReleaseTag[], { others, strays }: Catalog): void {
  const amendments = amendmentsAmong(others);
  if (amendments.length === 0) return;
  const byName = new Map(named.map((tag) => [tag.name, tag]));
  for (const { tag, subject } of amendments) {
    const release = byName.get(subject);
    if (release && counts(tag, release)) release.amendment = tag;
    else if (release) strays.push(tag);
  }
}

function hasText(tag: ReleaseTag): boolean {
  return isAnnotated(tag) || tag.amendment !== undefined;
}

// Annotated before lightweight, then the newer pattern, then `v1.2.3` before `1.2.3`, then by name.
function preferredFirst(a: ReleaseTag, b: ReleaseTag): number {
  const prefixLength = (tag: ReleaseTag): number => tag.name.length - tag.version.text.length;
  return Number(hasText(b)) - Number(hasText(a)) || (a.generation ?? 0) - (b.generation ?? 0) ||
    prefixLength(b) - prefixLength(a) ||
    compareText(a.name, b.name);
}
