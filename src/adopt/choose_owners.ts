import { compareNumbers } from "../text/order.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import { isNewer, isPrerelease, type TagSet, type VersionTag } from "./tag_sets.ts";

/** The folder of the package that a tag set is named after. The top of the tree is the empty path. */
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

/** A tag set, traced to its package's folder and manifest. */
export interface TracedTagSet extends TagSet {
  /** None if no package has its name. */
  home?: Home;
  /** Whether the manifest at its last tag holds that tag's version, if it holds any. */
  wasHeld?: boolean;
  /** The root's manifest held the version of the tag before that one. */
  wasHeldBefore?: boolean;
  /** The manifest had the tag set's name at that tag, and has another now. */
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

/** The root or a package, with its tags. */
export interface TagOwner {
  /** The package; none for the root. */
  name?: string;
  home: Home;
  /** The tag set that is in use, then those that it replaced. */
  tagSets: TracedTagSet[];
}

/** Whose each tag set is. */
export interface TagOwners {
  root?: TagOwner;
  packages: TagOwner[];
  /** The root, then the packages. */
  all: TagOwner[];
  /** Newer tag sets that could be the root's in place of the chosen one. */
  rivals: TracedTagSet[];
  leftOut: TracedTagSet[];
}

const HALF_A_YEAR = 183 * 86_400;
const DAY = /^20\d\d-?\d\d-?\d\d(?!\d)/;
const PLAIN_NAME = /^(?:|v|r|rel|releases?|ver|version|tags?)$/i;
const NO_RELEASE =
  /(?<![a-z])(?:rc|alpha|beta|pre|preview|candidate|nightly|snapshot|test|staging|upstream|backup|archive)$/i;

/** Gives each tag set to the root, to a package or to nobody. `traced` are newest first. */
export function chooseOwners(traced: readonly TracedTagSet[], root: Root): TagOwners {
  const inStep = taggedInStep(traced, root);
  const withFolder = traced.filter((tagSet) =>
    tagSet.home && !tagSet.wasRemoved && (!tagSet.home.inherits || inStep.includes(tagSet))
  );
  // A lone tag set stays the root's if the folder of its name shows no sign of being a package.
  const ofPackages = withFolder.filter(({ home, stem }) =>
    home!.isPublished || home!.version || /[/@]$/.test(stem) ||
    withFolder.some((other) => other.home!.folder !== home!.folder)
  );
  const ofNoPackage = traced.filter((tagSet) => !ofPackages.includes(tagSet) && !tagSet.wasRemoved);
  const tagged = [...Map.groupBy(ofPackages, ({ home }) => home!.folder).values()].map(
    packageOwner,
  );
  const [best, ...others] = rankForRoot(ofNoPackage, root, tagged.length > 0);
  const live = best && !wasReplacedByPackages(best, tagged, root) ? best : undefined;
  const packages = tagged.filter((owner) =>
    !(live && hasJoinedRoot(owner, live)) && !wasRetired(owner, traced[0])
  );
  const namesake = packages.find(({ name }) => root.names.includes(name!.toLowerCase()));
  if (!live) {
    namesake?.tagSets.push(...predecessors(namesake.tagSets, ofNoPackage.filter(isPlain), root));
  }
  const rootOwner = live &&
    { home: root, tagSets: [live, ...predecessors([live], ofNoPackage, root)] };
  const all = rootOwner ? [rootOwner, ...packages] : packages;
  const used = new Set(all.flatMap(({ tagSets }) => tagSets));
  return {
    root: rootOwner,
    packages,
    all,
    rivals: live && !(live.wasHeld && isSameVersion(root.version, live.last.text))
      ? others.filter((other) => isNewer(other.last, live.last))
      : [],
    leftOut: traced.filter((tagSet) => !used.has(tagSet)),
  };
}

/** Prereleases of an abandoned version: a lower release came long after, and the manifest has it. */
export function abandonedIn({ home, tagSets: [{ tags, last }] }: TagOwner): VersionTag[] {
  if (!isSameVersion(home.version, last.text)) return [];
  const above = tags.filter((tag) => tag.depth !== undefined && isAbove(tag, last));
  const isStale = (tag: VersionTag): boolean =>
    isPrerelease(tag) && last.committed - tag.committed > HALF_A_YEAR;
  return above.every(isStale) ? above : [];
}

function isPlain({ name }: TagSet): boolean {
  return PLAIN_NAME.test(name);
}

function isNamedFor({ names }: Root, tagSet: TagSet): boolean {
  return isPlain(tagSet) || names.includes(tagSet.name.toLowerCase());
}

function isReachable({ last }: TagSet): boolean {
  return last.depth !== undefined;
}

function isAbove(a: VersionTag, b: VersionTag): boolean {
  return compareNumbers(a.numbers, b.numbers) > 0;
}

/** The items that pass `test`, or all of them if none does. */
function preferring<T>(items: readonly T[], test: (item: T) => boolean): T[] {
  return items.some(test) ? items.filter(test) : [...items];
}

function packageOwner(traced: readonly TracedTagSet[]): TagOwner {
  const usable = preferring(preferring(traced, isReachable), ({ last }) => !isPrerelease(last));
  const newest = usable.filter(({ last }) => !isNewer(usable[0].last, last));
  const [live] = preferring(newest, ({ name, home }) => name === home!.name);
  const former = traced.filter((tagSet) =>
    tagSet !== live && !tagSet.tags.some((tag) => isAbove(tag, live.last))
  );
  const name = live.wasRenamed || !live.name ? live.home!.name : live.name;
  return { name, home: live.home!, tagSets: [live, ...former] };
}

/** The tag sets that could be the root's now, likeliest first. */
function rankForRoot(
  traced: readonly TracedTagSet[],
  root: Root,
  hasPackages: boolean,
): TracedTagSet[] {
  const isNamedForRoot = (tagSet: TracedTagSet): boolean => isNamedFor(root, tagSet);
  // Where there are packages, a tag set with no folder is most likely a removed package's.
  // A private root often keeps one version for ever, so a single match with it may be chance.
  const possible = traced.filter((tagSet) =>
    !hasPackages || isNamedForRoot(tagSet) ||
    tagSet.wasHeld && (root.isPublished || tagSet.wasHeldBefore)
  );
  // Each test narrows the choice, unless no tag set passes it.
  const contenders = [
    ({ name, tags }: TracedTagSet) => !NO_RELEASE.test(name) && !tags.every(isPrerelease),
    (tagSet: TracedTagSet) =>
      !possible.some((other) => isNamedForRoot(other) && onlyMarksDays(tagSet, other)),
    (tagSet: TracedTagSet) => tagSet.last.numbers.length > 1 || isNamedForRoot(tagSet),
    (tagSet: TracedTagSet) =>
      isReachable(tagSet) || isNamedForRoot(tagSet) && tagSet.tags.length >= 3 &&
        !possible.some((other) => isReachable(other) && repeats(tagSet, other)),
  ].reduce(preferring<TracedTagSet>, possible);
  const isConfirmedByFiles = ({ wasHeld, last }: TracedTagSet): boolean =>
    wasHeld ?? root.logs(last.text);
  const hasReplaced = (next: TracedTagSet, old: TracedTagSet): boolean => {
    const since = next.tags.filter((tag) => isNewer(tag, old.tags[0])).length;
    const goesOn = isAbove(next.last, old.last);
    return isConfirmedByFiles(next) && since > 0 && goesOn ||
      since >= 2 && (isNamedForRoot(next) || goesOn && !isNewer(old.last, next.tags.at(-1)!));
  };
  const weightOf = (tagSet: TracedTagSet): number =>
    2 * Number(isConfirmedByFiles(tagSet)) + 2 * Number(isNamedForRoot(tagSet)) +
    Number(isPlain(tagSet)) / 2 +
    Number(isReachable(tagSet)) + Math.min(tagSet.tags.length, 4);
  if (contenders.length < 2) return contenders;
  const isCurrent = (old: TracedTagSet): boolean =>
    !contenders.some((next) => next !== old && hasReplaced(next, old));
  return preferring(contenders, isCurrent)
    .map((tagSet) => ({ tagSet, weight: weightOf(tagSet) })).sort((a, b) => b.weight - a.weight)
    .map(({ tagSet }) => tagSet);
}

/** Whether `original` has the newest release of `copy` too, on the same commit. */
function repeats({ tags: [newest] }: TagSet, original: TagSet): boolean {
  return original.tags.some(({ commit, text }) =>
    commit === newest.commit && isSameVersion(text, newest.text)
  );
}

/** Whether `days` only marks the days of release, while the versions go on in another tag set. */
function onlyMarksDays(days: TagSet, { last }: TagSet): boolean {
  return DAY.test(days.last.text) && last.numbers.length > 1 && isNewer(last, days.tags.at(-1)!);
}

/** Whether the project went over from the root's tags to its packages'. */
function wasReplacedByPackages(
  { last, wasHeld }: TracedTagSet,
  packages: readonly TagOwner[],
  root: Root,
): boolean {
  if (root.isPublished && wasHeld !== false || isSameVersion(root.version, last.text)) return false;
  const tags = packages.flatMap(({ tagSets: [live] }) => live.tags);
  const later = tags.filter((tag) => isNewer(tag, last));
  const isLongAgo = later.some(({ committed }) => committed - last.committed > HALF_A_YEAR);
  const isCarriedOn = later.length === tags.length && packages.length > 1 &&
    later.some((tag) => isAbove(tag, last));
  return later.length >= 2 && (isLongAgo || isCarriedOn);
}

/** The tag sets of members that inherit the root's version, but are tagged in the root's place. */
function taggedInStep(traced: readonly TracedTagSet[], root: Root): TracedTagSet[] {
  const own = traced.find((tagSet) => !tagSet.home && isNamedFor(root, tagSet));
  const members = traced.filter(({ home, last }) =>
    home?.inherits && (!own || isNewer(last, own.last))
  );
  return new Set(members.map(({ home }) => home!.folder)).size > 1 ? members : [];
}

/** Whether a private package has long gone on without tags. */
function wasRetired({ home, tagSets: [{ last }] }: TagOwner, newest: TracedTagSet): boolean {
  return !home.isPublished && !!home.version && !isSameVersion(home.version, last.text) &&
    newest.last.committed - last.committed > 2 * HALF_A_YEAR;
}

/** Whether a package gave up its own tags for the root's. */
function hasJoinedRoot({ home, tagSets: [own] }: TagOwner, { last }: TracedTagSet): boolean {
  return isNewer(last, own.last) && isSameVersion(home.version, last.text) &&
    !isSameVersion(home.version, own.last.text);
}

/** The older names of the tags in `current`. Each ends, by date and by version, where the next begins. */
function predecessors(
  current: readonly TracedTagSet[],
  traced: readonly TracedTagSet[],
  root: Root,
): TracedTagSet[] {
  const found: TracedTagSet[] = [];
  for (const tagSet of traced) {
    if (current.includes(tagSet) || NO_RELEASE.test(tagSet.name) || isPrerelease(tagSet.last)) {
      continue;
    }
    const later = [...current, ...found].flatMap(({ tags }) => tags);
    const overlap = later.filter((tag) => isAbove(tagSet.last, tag) || isNewer(tagSet.last, tag));
    const isRelated = isNamedFor(root, tagSet) || tagSet.wasHeld || tagSet.home?.inherits ||
      tagSet.tags.length > 2 && tagSet.tags.slice(0, 3).every(({ text }) => root.logs(text)) ||
      current.some(({ name }) => name === tagSet.name || name.startsWith(`${tagSet.name}-`));
    const isBelow = tagSet.tags.every((tag) => isAbove(current[0].last, tag));
    const hasVersions = tagSet.last.numbers.length > 1 &&
      (tagSet.tags.length > 2 || tagSet.last.numbers.length === current[0].last.numbers.length);
    if (isRelated && isBelow && hasVersions && overlap.length <= later.length / 5) {
      found.push(tagSet);
    }
  }
  return found;
}
