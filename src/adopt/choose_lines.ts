import { compareNumbers } from "../text/order.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import { isCandidate, isNewer, type TagFamily, type VersionTag } from "./tag_families.ts";

/** The folder of the package that a family is named after. The top of the tree is the empty path. */
export interface Home {
  folder: string;
  /** What its manifest calls it. */
  name?: string;
  /** What its manifest holds now. */
  version?: string;
  /** Which build tool its manifest is for. */
  ecosystem?: string;
  /** It has a manifest that is meant for a registry. */
  isPublished: boolean;
  /** It takes its version from the top of the tree. */
  inherits: boolean;
}

/** A family of tags, traced to its package's folder and manifest. */
export interface TracedFamily extends TagFamily {
  /** None if no package has its name. */
  home?: Home;
  /** Whether the manifest at its last tag holds that tag's version, if it holds any. */
  wasHeld?: boolean;
  /** The root's manifest held the version of the tag before that one. */
  wasHeldBefore?: boolean;
  /** The manifest had the family's name at that tag, and has another now. */
  wasRenamed?: boolean;
  /** Its folder had a manifest at that tag, and has none now. */
  wasRemoved?: boolean;
}

/** What is known of the project as a whole. */
export interface Root extends Home {
  /** What its tags might call it, in lower case. */
  names: readonly string[];
  /** Whether its changelog has an entry for the version. */
  logs(version: string): boolean;
}

/** One run of releases, of the root or of a package. */
export interface ReleaseLine {
  /** The package; none for the root. */
  name?: string;
  home: Home;
  /** The family that is in use, then those that it replaced. */
  families: TracedFamily[];
}

/** Who releases under which names. */
export interface Lines {
  root?: ReleaseLine;
  packages: ReleaseLine[];
  /** The root's line, then the packages'. */
  all: ReleaseLine[];
  /** Newer families that could be the root's in place of the chosen one. */
  rivals: TracedFamily[];
  leftOut: TracedFamily[];
}

const HALF_A_YEAR = 183 * 86_400;
const DAY = /^20\d\d-?\d\d-?\d\d(?!\d)/;
const PLAIN_NAME = /^(?:|v|r|rel|releases?|ver|version|tags?)$/i;
const NO_RELEASE =
  /(?<![a-z])(?:rc|alpha|beta|pre|preview|candidate|nightly|snapshot|test|staging|upstream|backup|archive)$/i;

/** Gives each family to the root, to a package or to nobody. `traced` are newest first. */
export function chooseLines(traced: readonly TracedFamily[], root: Root): Lines {
  const inStep = taggedInStep(traced, root);
  const withFolder = traced.filter((family) =>
    family.home && !family.wasRemoved && (!family.home.inherits || inStep.includes(family))
  );
  // A lone family stays the root's if the folder of its name shows no sign of being a package.
  const ofPackages = withFolder.filter(({ home, stem }) =>
    home!.isPublished || home!.version || /[/@]$/.test(stem) ||
    withFolder.some((other) => other.home!.folder !== home!.folder)
  );
  const ofNoPackage = traced.filter((family) => !ofPackages.includes(family) && !family.wasRemoved);
  const tagged = [...Map.groupBy(ofPackages, ({ home }) => home!.folder).values()].map(packageLine);
  const [best, ...others] = rankForRoot(ofNoPackage, root, tagged.length > 0);
  const live = best && !wasOutlived(best, tagged, root) ? best : undefined;
  const packages = tagged.filter((line) =>
    !(live && hasJoined(line, live)) && !wasRetired(line, traced[0])
  );
  const namesake = packages.find(({ name }) => root.names.includes(name!.toLowerCase()));
  if (!live) {
    namesake?.families.push(...forerunners(namesake.families, ofNoPackage.filter(isPlain), root));
  }
  const rootLine = live &&
    { home: root, families: [live, ...forerunners([live], ofNoPackage, root)] };
  const all = rootLine ? [rootLine, ...packages] : packages;
  const used = new Set(all.flatMap(({ families }) => families));
  return {
    root: rootLine,
    packages,
    all,
    rivals: live && !(live.wasHeld && isSameVersion(root.version, live.last.text))
      ? others.filter((other) => isNewer(other.last, live.last))
      : [],
    leftOut: traced.filter((family) => !used.has(family)),
  };
}

/** The prereleases of a line that was given up: a lower release came long after, and the manifest has it. */
export function abandonedIn({ home, families: [{ tags, last }] }: ReleaseLine): VersionTag[] {
  if (!isSameVersion(home.version, last.text)) return [];
  const above = tags.filter((tag) => tag.depth !== undefined && isAbove(tag, last));
  const isStale = (tag: VersionTag): boolean =>
    isCandidate(tag) && last.committed - tag.committed > HALF_A_YEAR;
  return above.every(isStale) ? above : [];
}

function isPlain({ name }: TagFamily): boolean {
  return PLAIN_NAME.test(name);
}

function isNamedFor({ names }: Root, family: TagFamily): boolean {
  return isPlain(family) || names.includes(family.name.toLowerCase());
}

function isReachable({ last }: TagFamily): boolean {
  return last.depth !== undefined;
}

function isAbove(a: VersionTag, b: VersionTag): boolean {
  return compareNumbers(a.numbers, b.numbers) > 0;
}

/** The items that pass `test`, or all of them if none does. */
function preferring<T>(items: readonly T[], test: (item: T) => boolean): T[] {
  return items.some(test) ? items.filter(test) : [...items];
}

function packageLine(traced: readonly TracedFamily[]): ReleaseLine {
  const usable = preferring(preferring(traced, isReachable), ({ last }) => !isCandidate(last));
  const newest = usable.filter(({ last }) => !isNewer(usable[0].last, last));
  const [live] = preferring(newest, ({ name, home }) => name === home!.name);
  const former = traced.filter((family) =>
    family !== live && !family.tags.some((tag) => isAbove(tag, live.last))
  );
  const name = live.wasRenamed || !live.name ? live.home!.name : live.name;
  return { name, home: live.home!, families: [live, ...former] };
}

/** The families that could be the root's now, likeliest first. */
function rankForRoot(
  traced: readonly TracedFamily[],
  root: Root,
  hasPackages: boolean,
): TracedFamily[] {
  const isCalledSo = (family: TracedFamily): boolean => isNamedFor(root, family);
  // Where there are packages, a family with no folder is most likely a removed package's.
  // A private root often keeps one version for ever, so a single match with it may be chance.
  const possible = traced.filter((family) =>
    !hasPackages || isCalledSo(family) ||
    family.wasHeld && (root.isPublished || family.wasHeldBefore)
  );
  const contenders = [
    ({ name, tags }: TracedFamily) => !NO_RELEASE.test(name) && !tags.every(isCandidate),
    (family: TracedFamily) =>
      !possible.some((other) => isCalledSo(other) && datesReleasesOf(family, other)),
    (family: TracedFamily) => family.last.numbers.length > 1 || isCalledSo(family),
    (family: TracedFamily) =>
      isReachable(family) || isCalledSo(family) && family.tags.length >= 3 &&
        !possible.some((other) => isReachable(other) && repeats(family, other)),
  ].reduce(preferring<TracedFamily>, possible);
  const isAttested = ({ wasHeld, last }: TracedFamily): boolean => wasHeld ?? root.logs(last.text);
  const succeeds = (next: TracedFamily, old: TracedFamily): boolean => {
    const since = next.tags.filter((tag) => isNewer(tag, old.tags[0])).length;
    const goesOn = isAbove(next.last, old.last);
    return isAttested(next) && since > 0 && goesOn ||
      since >= 2 && (isCalledSo(next) || goesOn && !isNewer(old.last, next.tags.at(-1)!));
  };
  const weightOf = (family: TracedFamily): number =>
    2 * Number(isAttested(family)) + 2 * Number(isCalledSo(family)) + Number(isPlain(family)) / 2 +
    Number(isReachable(family)) + Math.min(family.tags.length, 4);
  if (contenders.length < 2) return contenders;
  const isCurrent = (old: TracedFamily): boolean =>
    !contenders.some((next) => next !== old && succeeds(next, old));
  return preferring(contenders, isCurrent)
    .map((family) => ({ family, weight: weightOf(family) })).sort((a, b) => b.weight - a.weight)
    .map(({ family }) => family);
}

/** Whether the newest release of `copy` is tagged in `original` too: one line under two names. */
function repeats({ tags: [newest] }: TagFamily, original: TagFamily): boolean {
  return original.tags.some(({ commit, text }) =>
    commit === newest.commit && isSameVersion(text, newest.text)
  );
}

/** Whether `days` only marks the days of release, while the versions go on in another family. */
function datesReleasesOf(days: TagFamily, { last }: TagFamily): boolean {
  return DAY.test(days.last.text) && last.numbers.length > 1 && isNewer(last, days.tags.at(-1)!);
}

/** Whether the project went over from the root's tags to its packages'. */
function wasOutlived(
  { last, wasHeld }: TracedFamily,
  packages: readonly ReleaseLine[],
  root: Root,
): boolean {
  if (root.isPublished && wasHeld !== false || isSameVersion(root.version, last.text)) return false;
  const tags = packages.flatMap(({ families: [live] }) => live.tags);
  const later = tags.filter((tag) => isNewer(tag, last));
  const isLongAgo = later.some(({ committed }) => committed - last.committed > HALF_A_YEAR);
  const isCarriedOn = later.length === tags.length && packages.length > 1 &&
    later.some((tag) => isAbove(tag, last));
  return later.length >= 2 && (isLongAgo || isCarriedOn);
}

/** The families of members that inherit the root's version, but are tagged in the root's place. */
function taggedInStep(traced: readonly TracedFamily[], root: Root): TracedFamily[] {
  const own = traced.find((family) => !family.home && isNamedFor(root, family));
  const members = traced.filter(({ home, last }) =>
    home?.inherits && (!own || isNewer(last, own.last))
  );
  return new Set(members.map(({ home }) => home!.folder)).size > 1 ? members : [];
}

/** Whether a private package has long gone on without tags. */
function wasRetired({ home, families: [{ last }] }: ReleaseLine, newest: TracedFamily): boolean {
  return !home.isPublished && !!home.version && !isSameVersion(home.version, last.text) &&
    newest.last.committed - last.committed > 2 * HALF_A_YEAR;
}

/** Whether a package gave up its own tags for the root's. */
function hasJoined({ home, families: [own] }: ReleaseLine, { last }: TracedFamily): boolean {
  return isNewer(last, own.last) && isSameVersion(home.version, last.text) &&
    !isSameVersion(home.version, own.last.text);
}

/** The families that led up to `line`: each ends, in time and in number, where the next begins. */
function forerunners(
  line: readonly TracedFamily[],
  traced: readonly TracedFamily[],
  root: Root,
): TracedFamily[] {
  const found: TracedFamily[] = [];
  for (const family of traced) {
    if (line.includes(family) || NO_RELEASE.test(family.name) || isCandidate(family.last)) continue;
    const later = [...line, ...found].flatMap(({ tags }) => tags);
    const overlap = later.filter((tag) => isAbove(family.last, tag) || isNewer(family.last, tag));
    const isRelated = isNamedFor(root, family) || family.wasHeld || family.home?.inherits ||
      family.tags.length > 2 && family.tags.slice(0, 3).every(({ text }) => root.logs(text)) ||
      line.some(({ name }) => name === family.name || name.startsWith(`${family.name}-`));
    const isBelow = family.tags.every((tag) => isAbove(line[0].last, tag));
    const hasVersions = family.last.numbers.length > 1 &&
      (family.tags.length > 2 || family.last.numbers.length === line[0].last.numbers.length);
    if (isRelated && isBelow && hasVersions && overlap.length <= later.length / 5) {
      found.push(family);
    }
  }
  return found;
}
