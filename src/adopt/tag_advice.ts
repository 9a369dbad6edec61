import type { Json } from "../model.ts";
import { BUMPS } from "../plan/commits/options.ts";
import { counted } from "../text/printable.ts";
import { DEFAULT_CALVER_FORMAT } from "../version/schemes/calver.ts";
import { perl } from "../version/schemes/perl.ts";
import { semver } from "../version/schemes/semver.ts";
import type { Advice } from "./advice.ts";
import { abandonedIn, type TagOwner, type TagOwners } from "./choose_owners.ts";
import { chooseScheme, type SchemeChoice } from "./choose_scheme.ts";
import { patternOf, type VersionTag } from "./tag_sets.ts";

const RECENT = 5;
const LONG_RUN = 10;
const FOLDER_PATTERN = "{package}/v{version}";

/**
 * The settings that make annotag read the owners' tags, and remarks on the tags that they leave
 * out. `stamps` are the packages' files to stamp.
 */
export function tagAdvice(
  owners: TagOwners,
  stamps: ReadonlyMap<string | undefined, Json> = new Map(),
): { advice: Advice[]; remarks: string[] } {
  const { all } = owners;
  if (all.length === 0) return { advice: [], remarks: [] };
  const schemes = new Map(
    all.map((owner) => [owner, chooseScheme(owner.tagSets, owner.home.ecosystem)]),
  );
  const lead = owners.root ?? commonest(all, (owner) => idOf(schemes.get(owner)!));
  const shared = sharedPatterns(owners);
  const lightweight = all.flatMap(tagsOf).filter(({ isAnnotated }) => !isAnnotated);
  const countsLightweight = all.some(needsLightweight);
  const abandoned = all.flatMap(abandonedIn).map(({ name }) => name);
  const ignored = [...new Set([...all.flatMap(ignoredIn), ...abandoned])];
  const packages = owners.packages.toSorted((a, b) => a.name! < b.name! ? -1 : 1).map((owner) => [
    owner.name!,
    {
      paths: [owner.home.folder],
      ...ownPatterns(owner, shared, !!owners.root),
      ...ownScheme(schemes.get(owner)!, schemes.get(lead)!),
      ...stamps.has(owner.name) && { stamp: stamps.get(owner.name) },
    },
  ]);
  const advice: (Advice | false)[] = [
    ...schemeAdvice(schemes.get(lead)!, lead),
    shared.length > 0 && {
      key: "tags.pattern",
      value: oneOrList(shared),
      why: `Release tags look like ${lead.tagSets[0].last.name}.${
        shared.length > 1 ? " New tags follow the first pattern; the others match older tags." : ""
      }`,
    },
    ignored.length > 0 && {
      key: "tags.ignore",
      value: ignored,
      why: `These look like versions, but are not releases${
        abandoned.length ? ", or are prereleases of an abandoned version" : ""
      }.`,
    },
    countsLightweight && {
      key: "tags.lightweight",
      value: true,
      why: `${counted(lightweight.length, "release tag is", "release tags are")} lightweight.`,
    },
    [...schemes.values()].every(stepsByLevel) && bumpAdvice(all),
    packages.length > 0 && {
      key: "packages",
      value: Object.fromEntries(packages),
      why: "Each of these has its own tags and version.",
    },
  ];
  const unread = Map.groupBy(schemes.values(), ({ scheme }) => scheme.name);
  return {
    advice: advice.filter((each) => each !== false),
    remarks: [
      ...[...unread].flatMap(([name, choices]) =>
        leftOut(choices.flatMap(({ unread }) => unread.map((tag) => tag.name)), `not ${name}`)
      ),
      ...leftOut(
        all.flatMap(({ tagSets }) => tagSets.flatMap(({ withOtherEnding }) => withOtherEnding)),
        "with an extra suffix",
      ),
      ...leftOut(abandoned, "of an abandoned version"),
      ...countsLightweight ? [] : leftOut(lightweight.map(({ name }) => name), "lightweight"),
    ],
  };
}

function leftOut(names: readonly string[], why: string): string[] {
  const some = `${names.slice(0, RECENT).join(", ")}${names.length > RECENT ? ", ..." : ""}`;
  return names.length ? [`${counted(names.length, "tag")}, ${why}: ${some}`] : [];
}

function tagsOf({ tagSets }: TagOwner): VersionTag[] {
  return tagSets.flatMap(({ tags }) => tags);
}

/** Where releases have long had one number, or two, no change adds another. */
function bumpAdvice(owners: readonly TagOwner[]): Advice | false {
  const runs = owners.map(({ tagSets: [{ tags }] }) => tags.slice(0, LONG_RUN));
  const [{ text, numbers: { length } }] = runs[0];
  const isSteady = (run: VersionTag[]): boolean =>
    run.length === LONG_RUN && run.every(({ numbers }) => numbers.length === length);
  const tooSmall = Object.entries(BUMPS)
    .filter(([, bump]) => bump === "patch" || length === 1 && bump === "minor");
  return length < 3 && runs.every(isSteady) && {
    key: "commits.bump",
    value: Object.fromEntries(tooSmall.map(([name]) => [name, length === 1 ? "major" : "minor"])),
    why: `Releases have ${counted(length, "number")}, as ${text} has, so no change adds another.`,
  };
}

function stepsByLevel({ scheme }: SchemeChoice): boolean {
  return !scheme.calendar && !scheme.raise;
}

function idOf({ scheme }: SchemeChoice): string {
  return scheme.id ?? scheme.name;
}

function commonest<T>(items: readonly T[], keyOf: (item: T) => string): T {
  return [...Map.groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0][0];
}

function oneOrList(patterns: string[]): Json {
  return patterns.length === 1 ? patterns[0] : patterns;
}

function schemeAdvice({ scheme, format }: SchemeChoice, owner: TagOwner): Advice[] {
  if (scheme === semver) return [];
  const odd = tagsOf(owner).find(({ text }) => typeof semver.read(text) === "string");
  const why = format
    ? `Versions follow the calendar, such as ${owner.tagSets[0].last.text}.`
    : scheme === perl
    ? `Perl reads ${owner.tagSets[0].last.text} as a decimal.`
    : `Some versions are not SemVer, such as ${odd?.text}.`;
  return [
    { key: "scheme", value: scheme.name, why },
    ...format && format !== DEFAULT_CALVER_FORMAT
      ? [{ key: "calver.format", value: format, why: "" }]
      : [],
  ];
}

function ownScheme(own: SchemeChoice, shared: SchemeChoice): Record<string, Json> {
  if (idOf(own) === idOf(shared)) return {};
  return { scheme: own.scheme.name, ...own.format && { calver: { format: own.format } } };
}

/** The patterns that read all of an owner's tags, with `{package}` for its name. */
function patternsOf({ name, tagSets }: TagOwner): string[] {
  const [live] = tagSets;
  const patterns = tagSets.flatMap((tagSet) =>
    [tagSet.last, ...tagSet.tags].map(({ hasV }) =>
      patternOf(tagSet, hasV, tagSet.name === name ? "{package}" : tagSet.name)
    )
  );
  const renamed = name && live.name && name !== live.name
    ? [patternOf(live, undefined, "{package}")]
    : [];
  return [...new Set([...renamed, ...patterns])];
}

function isDefault(patterns: readonly string[], folder: string): boolean {
  return patterns.every((each) => each === `${folder}{version}` || each === `${folder}v{version}`);
}

/** `tags.pattern`. With no root it names a package, so that old tags of the root's are no releases. */
function sharedPatterns({ root, packages, leftOut }: TagOwners): string[] {
  if (root) return isDefault(patternsOf(root), "") ? [] : patternsOf(root);
  const lists = packages.map((owner) =>
    patternsOf(owner).filter((each) => each.includes("{package}"))
  );
  const usual = commonest(lists, String);
  const hasOldRoot = [...leftOut, ...packages.flatMap(({ tagSets }) => tagSets)]
    .some(({ stem }) => stem === "");
  return String(usual) === FOLDER_PATTERN && !hasOldRoot ? [] : usual;
}

function ownPatterns(owner: TagOwner, shared: string[], hasRoot: boolean): Record<string, Json> {
  const own = patternsOf(owner);
  const isCovered = shared.length === 0
    ? isDefault(own, "{package}/")
    : !hasRoot && own[0] === shared[0] && own.every((each) => shared.includes(each));
  return isCovered
    ? {}
    : { pattern: oneOrList(own.map((each) => each.split("{package}").join(owner.name))) };
}

/** A few old lightweight tags are not worth losing the check for a flattened one. */
function needsLightweight(owner: TagOwner): boolean {
  const tags = tagsOf(owner);
  const reachable = tags.filter(({ depth }) => depth !== undefined);
  return [...tags.slice(0, RECENT), ...reachable.slice(0, RECENT)].some((t) => !t.isAnnotated) ||
    tags.filter(({ isAnnotated }) => !isAnnotated).length > tags.length / 10;
}

function ignoredIn({ tagSets }: TagOwner): string[] {
  return tagSets.flatMap(({ markers }) => markers)
    .map((name) => /\.x$/i.test(name) ? `*${name.slice(-2)}` : name);
}
