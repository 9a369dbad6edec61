import type { TagRef } from "../git/refs.ts";
import { shellCommand } from "../text/shell.ts";
import { loose } from "../version/schemes/loose.ts";
import type { Scheme } from "../version/version.ts";
import { isInCompanionFolder } from "./companions.ts";
import { TagPattern } from "./tag_pattern.ts";

/** Version tags that share a prefix. */
export interface TagGroup {
  /** The flags that make annotag read them. */
  flags: string;
  tags: TagRef[];
}

/** Groups the tags that hold a version by what comes before it, largest group first. */
export function groupByPattern(tags: readonly TagRef[], scheme: Scheme): TagGroup[] {
  const groups = new Map<string, TagGroup>();
  for (const tag of tags) {
    const { prefix = "", pattern = "", text } = splitVersionTag(tag.name) ?? {};
    if (!text || isInCompanionFolder(tag.name)) continue;
    const reader = new TagPattern(pattern);
    if (reader.hasUnderscores && isMarker(tag.name)) continue;
    const spelt = tag.name.slice(prefix.length);
    const needsLoose = !reader.read(spelt, scheme);
    if (needsLoose && !reader.read(spelt, loose)) continue;
    const packageName = !reader.hasUnderscores && /^(.+)\/v?$/.exec(prefix)?.[1];
    const flags = [
      needsLoose && "--scheme loose",
      !(needsLoose && /^v?\{version\}$/.test(pattern)) && shellCommand("--tag-pattern", pattern),
      packageName && `(or ${shellCommand("--package", packageName)})`,
    ].filter(Boolean).join(" ");
    if (!groups.has(flags)) groups.set(flags, { flags, tags: [] });
    groups.get(flags)!.tags.push(tag);
  }
  return [...groups.values()].sort((a, b) => b.tags.length - a.tags.length);
}

const PACKAGING = /^(?:archive\/)?(?:debian|ubuntu|upstream|pristine-tar|fedora|vendor|import)\//;
const MARKER_WORD =
  /(?<![a-z])(?:nightly|daily|weekly|snapshot|canary|backup|before|after|branch|branchpoint|bp|start|merged?|deploy(?:ed)?|staging|prod(?:uction)?|wip|tmp)[-_/.]v?\d/i;
const BRANCH_NAME = /\d[._-](?:x|stable|branch|maint)$/i;

/** Whether a name with a version in it marks something else: packaging, a nightly build, a branch. */
export function isMarker(name: string): boolean {
  return PACKAGING.test(name) || MARKER_WORD.test(name) || BRANCH_NAME.test(name);
}

/** A tag's name, taken apart by its looks alone. */
export interface SplitTag {
  /** What comes before the version. */
  prefix: string;
  /** What seems to be the version, with dots for any underscores that stand for them. */
  text: string;
  /** The pattern that the name fits. */
  pattern: string;
}

/** Where a version with underscores starts. Digits that end a word, as in `pcre2_10_42`, are tried last. */
const UNDERSCORED = [
  /(?:(?<![a-z\d.])|(?<=(?<![a-z])(?:v|r|rel|release|version)))\d+_(?:\d|alpha|beta|rc)/i,
  /(?<![\d.])(?!86_64)\d+_\d/,
];

/** Finds what seems to be a version in a tag's name: `1.2`, or with no dots in sight `1_2`. */
export function splitVersionTag(name: string): SplitTag | undefined {
  const dotted = /(?<![\d.])\d+\.\d/.exec(name);
  const match = dotted ?? UNDERSCORED.map((start) => start.exec(name)).find(Boolean);
  if (!match) return undefined;
  const [prefix, text] = [name.slice(0, match.index), name.slice(match.index)];
  return dotted
    ? { prefix, text, pattern: `${prefix}{version}` }
    : { prefix, text: text.replaceAll("_", "."), pattern: `${prefix}{_version}` };
}
