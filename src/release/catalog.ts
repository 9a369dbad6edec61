import { isAnnotated, type TagRef } from "../git/refs.ts";
import { compareText } from "../text/order.ts";
import type { Version } from "../version/version.ts";
import type { TagNaming } from "./naming.ts";

/** A tag that is named like a release. */
export interface ReleaseTag extends TagRef {
  version: Version;
}

/** A repository's tags, sorted by what they are to one project or package. */
export interface Catalog {
  /** One tag a version, highest first. */
  releases: ReleaseTag[];
  /** Lightweight tags that would be releases if they counted, highest first. */
  lightweight: ReleaseTag[];
  /** Tags that lost to another with the same version. */
  duplicates: { tag: ReleaseTag; kept: ReleaseTag }[];
  others: TagRef[];
}

/** Decides which of `tags` are releases. It goes by names alone, and reads no object. */
export function catalogue(
  tags: readonly TagRef[],
  naming: TagNaming,
  countLightweight: boolean,
): Catalog {
  const catalog: Catalog = { releases: [], lightweight: [], duplicates: [], others: [] };
  const named: ReleaseTag[] = [];
  for (const tag of tags) {
    const version = naming.versionOf(tag.name);
    if (version) named.push({ name: tag.name, object: tag.object, commit: tag.commit, version });
    else catalog.others.push(tag);
  }
  named.sort((a, b) => highestFirst(a, b) || preferredFirst(a, b));
  for (const tag of named) {
    const kept = catalog.releases.at(-1);
    const counts = countLightweight || isAnnotated(tag);
    if (!kept || highestFirst(kept, tag) !== 0) {
      (counts ? catalog.releases : catalog.lightweight).push(tag);
    } else if (counts) catalog.duplicates.push({ tag, kept });
  }
  return catalog;
}

/** Sorts releases from the highest version down. */
export function highestFirst(a: { version: Version }, b: { version: Version }): number {
  return b.version.compareAsRelease(a.version);
}

// Annotated before lightweight, then `v1.2.3` before `1.2.3`, then by name.
function preferredFirst(a: ReleaseTag, b: ReleaseTag): number {
  const prefixLength = (tag: ReleaseTag): number => tag.name.length - tag.version.text.length;
  return Number(isAnnotated(b)) - Number(isAnnotated(a)) || prefixLength(b) - prefixLength(a) ||
    compareText(a.name, b.name);
}
