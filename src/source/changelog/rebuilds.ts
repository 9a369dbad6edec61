import type { Release } from "../../model.ts";
import type { Changelog } from "../../render/changelog.ts";
import { isRebuildOf } from "../../version/rebuild.ts";
import { Version } from "../../version/version.ts";

/**
 * The releases in the order of their entries. A backport that is being built comes first, since the
 * first entry gives a package its version. Earlier rebuilds stay above their original too.
 */
export function withRebuildFirst({ releases, baseTag, scheme }: Changelog): Release[] {
  const base = releases.find(({ tag }) => tag === baseTag);
  if (!base || !scheme.buildIsRevision) return [...releases];
  const versionOf = ({ version }: Release): Version => Version.parse(version, scheme);
  const original = releases.find((each) => isRebuildOf(versionOf(base), versionOf(each)));
  if (!original) return [...releases];
  const later = releases.filter((each) =>
    isRebuildOf(versionOf(each), versionOf(original)) &&
    Date.parse(each.date) >= Date.parse(original.date)
  );
  return [...new Set([base, ...later, ...releases])];
}
