import { refused } from "../../errors.ts";
import { shortCommit } from "../../model.ts";
import { format } from "../../version/spell/format.ts";
import { parseRange, type RangeOptions } from "../../version/range/range.ts";
import { STYLES } from "../../version/spell/styles.ts";
import { Version } from "../../version/version.ts";
import { type Current, spellCurrent } from "../../release/current.ts";
import type { Source } from "../source.ts";

/** The build's version. Only semver can hold a snapshot, so other schemes give the base. */
export function buildVersionOf(current: Current): Version {
  return current.base.scheme.name === "semver"
    ? Version.parse(spellCurrent(current), current.base.scheme)
    : current.base;
}

/** Fails unless the build's version is in `range`. */
export function requireInRange(current: Current, range: string, options: RangeOptions): void {
  const version = buildVersionOf(current);
  const holds = (rangeOptions: RangeOptions): boolean =>
    parseRange(range, version.scheme, rangeOptions)(version);
  if (holds(options)) return;
  const hint = holds({ includePrereleases: true }) ? ["It would with --include-prereleases."] : [];
  throw refused(`${version} does not satisfy ${range}`, ...hint);
}

/** Fills a template with the build's fields, its facts, and its version in any style. */
export async function formatCurrent(
  current: Current,
  template: string,
  source: Source,
): Promise<string> {
  // The date takes another look at the repository.
  const { date } = template.includes("{date") ? await source.dateAndSummary(current) : { date: "" };
  return format(buildVersionOf(current), template, {
    ...Object.fromEntries(STYLES.map((style) => [style, () => spellCurrent(current, style)])),
    version: () => spellCurrent(current),
    base: () => current.base.text,
    tag: () => current.tag ?? "",
    distance: () => String(current.distance),
    commit: () => current.commit,
    hash: () => shortCommit(current.commit),
    date: () => date,
    dirty: () => current.dirty ? "dirty" : "",
  });
}
