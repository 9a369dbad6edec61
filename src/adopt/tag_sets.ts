import { isInCompanionFolder } from "../release/companions.ts";
import { compareNumbers } from "../text/order.ts";

/** A tag, and where it stands in time and in the history. */
export interface DatedTag {
  name: string;
  commit: string;
  isAnnotated: boolean;
  /** When its commit was made, in seconds. */
  committed: number;
  /** When it was made itself. */
  tagged: number;
  /** How many commits git lists before its own, from `HEAD`. None if it is not reachable. */
  depth?: number;
}

/** A tag that holds a version. */
export interface VersionTag extends DatedTag {
  /** With dots, and without the tag set's ending. */
  text: string;
  numbers: number[];
  hasV: boolean;
}

/** Version tags that are named alike. */
export interface TagSet {
  /** What comes before the version, without a final `v`. */
  stem: string;
  /** The stem without its separator: a project's or a package's name, or nothing. */
  name: string;
  hasUnderscores: boolean;
  /** What every release has after its version, such as RPM's `-1`. */
  ending: string;
  /** Newest first. */
  tags: VersionTag[];
  /** Its latest reachable release; failing that a prerelease, or one that is not reachable. */
  last: VersionTag;
  /** Tags that stand for a branch, such as `7.x`, or follow its releases, such as `v7`. */
  markers: string[];
  /** Such as `1.2.3-2` where the ending is `-1`. */
  withOtherEnding: string[];
}

const DOTTED = /(?<![\d.])\d+\.\d/;
const UNDERSCORED = /(?<!\d)\d+_\d/;
const UNDOTTED = /^(\D*)(\d{4}-\d\d-\d\d|\d+(?:-?(?:rc|alpha|beta)\.?\d*)?|\d+\.x)$/i;
const PRERELEASE =
  /(?<![a-z])(?:alpha|beta|rc|pre|preview|dev|next|canary|nightly|snapshot|exp|trial|[abm]\d)|[~]/i;
const BRANCH = /\.x$/i;
const ENDING = /(?:-[1-9]\d?|[.-](?:final|release|ga|stable))$/i;
const RECENT = 10;

/** Whether the tag's version looks like a prerelease in any scheme. */
export function isPrerelease({ text }: VersionTag): boolean {
  return PRERELEASE.test(text);
}

/** Whether tags that start so are a packager's, as in DEP-14: each has a whole Debian version. */
export function isDebianStem(stem: string): boolean {
  return stem === "debian/" || stem === "ubuntu/";
}

/** Sorts tags from the newest. */
function newestFirst(a: DatedTag, b: DatedTag): number {
  return b.committed - a.committed || (a.depth ?? 0) - (b.depth ?? 0);
}

/** Whether `a` is on a later commit than `b`. */
export function isNewer(a: DatedTag, b: DatedTag): boolean {
  return newestFirst(a, b) < 0;
}

/** The tag pattern that reads the tag set, with `name` in the place of its own. */
export function patternOf(tagSet: TagSet, hasV = tagSet.last.hasV, name = tagSet.name): string {
  const { stem, hasUnderscores, ending } = tagSet;
  const version = hasUnderscores ? "{_version}" : "{version}";
  return `${name}${stem.slice(tagSet.name.length)}${hasV ? "v" : ""}${version}${ending}`;
}

/** Groups the tags that hold a version. The set with the newest release comes first. */
export function tagSetsOf(datedTags: readonly DatedTag[]): TagSet[] {
  const split = datedTags.filter(({ name }) => !isInCompanionFolder(name)).flatMap(splitTag);
  return [...Map.groupBy(split, ({ stem, hasUnderscores }) => `${+hasUnderscores}${stem}`).values()]
    .flatMap((group) => tagSetOf(group[0].stem, group[0].hasUnderscores, group.map((s) => s.tag)))
    .sort((a, b) => newestFirst(a.last, b.last));
}

function splitTag(dated: DatedTag): { stem: string; hasUnderscores: boolean; tag: VersionTag }[] {
  const { name } = dated;
  // A package's own name may hold what looks like a version.
  const from = Math.max(name.lastIndexOf("/"), name.lastIndexOf("@")) + 1;
  const rest = name.slice(from);
  const [dotted, underscored] = [rest.search(DOTTED), rest.search(UNDERSCORED)];
  const hasUnderscores = dotted < 0 && underscored >= 0;
  const at = hasUnderscores ? underscored : dotted >= 0 ? dotted : UNDOTTED.exec(rest)?.[1].length;
  // No pattern can spell a brace.
  if (at === undefined || /[{}]/.test(name)) return [];
  const prefix = name.slice(0, from + at);
  const hasV = /(?<![a-z])v$/.test(prefix);
  const text = hasUnderscores ? rest.slice(at).replaceAll("_", ".") : rest.slice(at);
  const numbers = /^\d+(?:\.\d+)*/.exec(text)![0].split(".").map(Number);
  const stem = hasV ? prefix.slice(0, -1) : prefix;
  return [{ stem, hasUnderscores, tag: { ...dated, text, numbers, hasV } }];
}

function tagSetOf(stem: string, hasUnderscores: boolean, all: VersionTag[]): TagSet[] {
  all.sort((a, b) => newestFirst(a, b) || compareNumbers(b.numbers, a.numbers));
  const markers = new Set(markersAmong(all));
  const versions = all.filter((tag) => !markers.has(tag));
  const ending = isDebianStem(stem) ? "" : endingOf(versions);
  const tags = versions.filter(({ text }) => text.endsWith(ending))
    .map((tag) => ending ? { ...tag, text: tag.text.slice(0, -ending.length) } : tag);
  // A lone `issue-12` or `before-2020` is no release.
  const isCounting = tags.length >= 3 || stem === "" && tags.some(({ hasV }) => hasV);
  if (!tags.some(({ numbers }) => numbers.length > 1 || isCounting)) return [];
  const reachable = tags.filter(({ depth }) => depth !== undefined);
  // A project that took up an ending had releases without one.
  const plain = ending ? versions.filter(({ text }) => /^[\d.]+$/.test(text)) : [];
  const earlier = new Set(plain.length > 2 && isNewer(tags[0], plain[0]) ? plain : []);
  const withOtherEnding = versions.filter((tag) => !tag.text.endsWith(ending) && !earlier.has(tag));
  const pool = reachable.length ? reachable : tags;
  return [{
    stem,
    name: stem.replace(/[-_/@.]{1,2}$/, ""),
    hasUnderscores,
    ending,
    tags,
    last: pool.find((tag) => !isPrerelease(tag)) ?? pool[0],
    markers: [...markers].map(({ name }) => name),
    withOtherEnding: withOtherEnding.map(({ name }) => name),
  }, ...earlier.size ? tagSetOf(stem, hasUnderscores, [...earlier]) : []];
}

/** Branches' tags, aliases that move with the releases, and lone numbers among dotted versions. */
function markersAmong(tags: readonly VersionTag[]): VersionTag[] {
  const onCommit = Map.groupBy(tags, ({ commit }) => commit);
  const isDotted = ({ text }: VersionTag): boolean => /^\d+\.\d/.test(text);
  const dotted = tags.filter(isDotted);
  const latest = tags.slice(0, RECENT);
  const isMostlyDotted = latest.filter(isDotted).length * 2 > latest.length;
  // `v8` can be a release if `v8.1` comes later, but not if it came earlier, or all others are far lower.
  const isOutOfSequence = (tag: VersionTag): boolean =>
    dotted.some((other) => other.numbers[0] === tag.numbers[0] && isNewer(tag, other)) ||
    dotted.every((other) => other.numbers[0] + RECENT < tag.numbers[0]);
  return tags.filter((tag) =>
    BRANCH.test(tag.text) ||
    tag.numbers.length < 3 &&
      onCommit.get(tag.commit)!.some(({ text }) => text.startsWith(`${tag.text}.`)) &&
      !isPrerelease(tag) ||
    isMostlyDotted && !isDotted(tag) && isOutOfSequence(tag)
  );
}

/** SemVer would take `1.2.3-1` for a prerelease, but not in a tag set that has nothing else. */
function endingOf(tags: readonly VersionTag[]): string {
  const endings = tags.filter((tag) => !isPrerelease(tag)).slice(0, RECENT)
    .map(({ text, numbers }) => numbers.length > 1 && ENDING.exec(text)?.[0] || "");
  const ending = /^-\d/.test(endings[0] ?? "") ? "-1" : endings[0] ?? "";
  const isAlike = (other: string): boolean =>
    ending === "-1" ? /^-\d/.test(other) : other === ending;
  const share = endings.filter(isAlike).length / endings.length;
  return endings.includes(ending) && (share >= 0.8 || ending !== "-1") ? ending : "";
}
