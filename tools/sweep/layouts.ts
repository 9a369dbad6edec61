import { readChangelogFile } from "../../src/import/read.ts";
import { compareKeys, versionKey } from "../../src/version/loose_key.ts";
import { DEFAULT_CATEGORIES } from "../../src/model.ts";
import { gunzip } from "../../src/system/gzip.ts";
import { decode } from "../../src/text/decode.ts";

const GOAL = 0.9;
/** The start of a commit in a log, or of a day's work in a GNU ChangeLog. */
const DAY_OR_COMMIT =
  /^(?:commit \w{40}|[0-9a-f]{7,} |(?:\d{4}[-/]?\d\d[-/]?\d\d|\d+ \w{3,9} \d{4}|\w{3} \w{3} +\d+ |\w.* \(\d+ \w{3} \d{4}\)$)(?!.*\d\.\d))/gm;

/**
 * Measures how many changelogs that are ordered by release are read. The upstream versions in the
 * `changelog.Debian.gz` beside each stand in for its tags.
 */
export async function sweepLayouts(paths: readonly string[]): Promise<boolean> {
  const seen = new Set<string>();
  const counts = { files: 0, withTags: 0, without: 0 };
  for (const path of paths) {
    const text = await textOf(path);
    if (seen.has(text) || !isOrderedByRelease(text)) continue;
    seen.add(text);
    const packaged = await textOf(path.replace(/[^/]*$/, "changelog.Debian.gz")).catch(() => "");
    const known = [...packaged.matchAll(/^\S+ \((?:\d+:)?([^)+-]+)/gm)].map(([, each]) => each);
    const [withTags, without] = [known, []].map((tags) => faultOf(text, path, tags));
    counts.files++;
    if (!withTags) counts.withTags++;
    if (!without) counts.without++;
    if (withTags || without) {
      console.log(`${path}: ${withTags ?? "ok"}; without tags: ${without ?? "ok"}`);
    }
  }
  console.log(
    `Of ${counts.files} changelogs ordered by release, ${counts.withTags} are read with tags and ${counts.without} without`,
  );
  return counts.withTags >= GOAL * counts.files;
}

async function textOf(path: string): Promise<string> {
  const bytes = await Deno.readFile(path);
  return decode(path.endsWith(".gz") ? await gunzip(bytes, 2 ** 28) : bytes).text;
}

/** Leaves out Debian's format, logs by day or commit, and notes that only point elsewhere. The reader has no say. */
function isOrderedByRelease(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const withVersions = count(/^(?![0-9a-f]{7,} )(?:\S| {1,2}\w).{0,60}?\d\.\d|^\d\.\d/gm);
  return !/^\S+ \(\S+\) .*; *urgency=/i.test(text) && count(/\S.*/g) > 10 &&
    count(DAY_OR_COMMIT) <= withVersions && !/^commit \w{40}$/m.test(text);
}

/** Why a file does not count as read. */
function faultOf(text: string, name: string, known: readonly string[]): string | undefined {
  const { entries, leftOut, passedOver } = readChangelogFile(text, DEFAULT_CATEGORIES, {
    known,
    name,
  });
  if (entries.length === 0) return "no entries";
  const lost = leftOut.filter(({ kind }) => kind !== "unreleased")
    .reduce((sum, { first, last }) => sum + last - first + 1, 0);
  if (lost > Math.max(40, text.split("\n").length / 10)) return `${lost} lines are left out`;
  if (passedOver.length > entries.length / 10) {
    return `${passedOver.length} headings are passed over`;
  }
  const keys = entries.map(({ version }) => versionKey(version));
  const steps = keys.slice(1).map((key, index) => compareKeys(key, keys[index]));
  const against = Math.min(
    ...[1, -1].map((sign) => steps.filter((step) => step * sign > 0).length),
  );
  return against > 1 + keys.length / 5 ? `${against} entries are out of order` : undefined;
}
