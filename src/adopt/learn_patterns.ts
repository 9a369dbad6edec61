// Any line that seems to hold the version gives some patterns to try. One check decides: read by the
// pattern, each release's file must give that release's version.

import { attempt } from "../errors.ts";
import { escapeRegExp } from "../text/glob.ts";
import { type Match, patternSlots } from "../workspace/build_files.ts";
import { isSameVersion } from "../workspace/held_version.ts";

/** A release's version, and a file's text at that release. */
export interface Revision {
  version: string;
  numbers: readonly number[];
  text: string;
}

/** A pattern for `stamp.files`, and what it finds in the file as it is now. */
export interface Learnt {
  pattern: string;
  slots: Match[];
}

const NUMBERS = ["major", "minor", "patch"] as const;
type Field = "version" | typeof NUMBERS[number];

/** A stretch of the last release's text that holds the version, or some of its numbers. */
interface Spot {
  start: number;
  end: number;
  fields: Field[];
  /** The text between each field and the next. */
  gaps: string[];
  /** What the names of one version's separate numbers have in common, such as `X__VERSION`. */
  group?: string;
}

const MOST_SPOTS = 30;
const LONGEST_LEAD = 60;
const LINE_START = "^[ \\t]*";
const NUMBER_NAME =
  /(major)|(minor)(?<!sub_?minor)|patch(?:_?level)?|micro|tiny|teeny|sub_?minor|bugfix|revision|release|build/gi;
const NAMED_NUMBER =
  /\b([A-Za-z_][\w.-]{2,60})\b[^\w\r\n]{1,40}(?:[a-z]\w{1,9} ?= ?)?(\d{1,9})\b(?!\.\d)/dg;

/** The patterns for what moved with the version in `revisions`, newest first, and is still in `now`. */
export function learnPatterns(path: string, revisions: readonly Revision[], now: string): Learnt[] {
  const [last] = revisions;
  const taken = new Set<number>();
  const found = spotsIn(last).flatMap((spot) => {
    if (taken.has(spot.start) || wasAdded(spot, revisions)) return [];
    const learnt = patternsFor(spot, last.text).values()
      .map((pattern) => tryPattern({ path, pattern }, spot, { revisions, now }))
      .find((each) => each && !each.starts.some((start) => taken.has(start)));
    for (const start of learnt?.starts ?? []) taken.add(start);
    return learnt ? [{ ...learnt, spot }] : [];
  });
  return [...Map.groupBy(found, (each) => each.spot.group ?? each).values()].flatMap((group) => {
    // Of BUILD 0 and PATCH 7, only the one that moved is the version's.
    const kept = group.filter(({ spot, hasMoved }) =>
      hasMoved || !group.some((other) => other.hasMoved && other.spot.fields[0] === spot.fields[0])
    );
    const fields = new Set(kept.flatMap(({ spot }) => spot.fields));
    const isVersion = fields.has("version") || fields.has("major") && fields.has("minor");
    return isVersion && kept.some(({ hasMoved }) => hasMoved) ? kept : [];
  }).map(({ pattern, slots }) => ({ pattern, slots }));
}

/** Reads each text as `stamp` would. It gives nothing unless the pattern finds the versions. */
function tryPattern(
  file: { path: string; pattern: string },
  spot: Spot,
  { revisions, now }: { revisions: readonly Revision[]; now: string },
): Learnt & { starts: number[]; hasMoved: boolean } | undefined {
  const slotsIn = (text: string): Match[] => attempt(() => patternSlots(file, text)) ?? [];
  const slots = slotsIn(now);
  if (!heldIn(now, slots, spot)?.every((value) => /^\d/.test(value))) return undefined;
  const read = revisions.map((revision) => ({ revision, slots: slotsIn(revision.text) }))
    .filter(({ slots }) => slots.length > 0);
  const right = read.filter(({ revision, slots }) =>
    agrees(heldIn(revision.text, slots, spot), revision, spot)
  );
  // A project may have forgotten a file at one release.
  if (right[0]?.revision !== revisions[0] || right.length * 2 <= read.length) return undefined;
  const hasMoved = new Set(right.map(({ revision }) => String(valuesOf(revision, spot)))).size > 1;
  if (!hasMoved && spot.group === undefined) return undefined;
  const starts = right[0].slots.map(({ start }) => start);
  return { pattern: file.pattern, slots, starts, hasMoved };
}

/** Whether a file is worth comparing with its older texts. */
export function mayHoldVersion(last: Revision): boolean {
  return spotsIn(last).length > 0;
}

function spotsIn(last: Revision): Spot[] {
  return [wholeVersions, numberLists, namedNumbers]
    .flatMap((find) => find(last).take(MOST_SPOTS).toArray());
}

/** `1.4.2`, where it is no part of a longer number. */
function wholeVersions({ version, text }: Revision): IteratorObject<Spot> {
  const search = new RegExp(`(?<!\\d\\.?)${escapeRegExp(version)}(?!\\.?\\d)`, "g");
  return text.matchAll(search)
    .map(({ index }) => ({
      start: index,
      end: index + version.length,
      fields: ["version"],
      gaps: [],
    }));
}

/** The numbers in a row on one line: `(1, 4, 2)`, `1.4.2.0`, `major: 1, minor: 4`. */
function numberLists({ numbers: [major, minor, patch = 0], text }: Revision): IteratorObject<Spot> {
  const gap = "((?:[^\\d\\r\\n]|(?<=[A-Za-z])\\d){1,40}?)";
  const search =
    `(?<!\\d\\.?)${major}${gap}${minor}(?!\\d)(?:${gap}${patch}(?!\\d)|(?![.,_] ?\\d))`;
  return (minor === undefined ? "" : text).matchAll(new RegExp(search, "g")).map((match) => {
    const gaps = match.slice(1).filter((each) => each !== undefined);
    const fields = NUMBERS.slice(0, gaps.length + 1);
    return { start: match.index, end: match.index + match[0].length, fields, gaps };
  }).filter(({ start, gaps }) =>
    // Two numbers can keep step with a compiler's by chance, so they need a name too.
    gaps.length > 1 || /version|release|series|major/i.test(leadOf(start, text))
  );
}

/** One number after its name: `#define X_MINOR 4`. */
function namedNumbers(last: Revision): IteratorObject<Spot> {
  const text = /minor/i.test(last.text) ? last.text : "";
  return text.matchAll(NAMED_NUMBER).flatMap(({ 1: name, 2: value, indices }) => {
    const word = [...name.matchAll(NUMBER_NAME)].at(-1);
    if (!word) return [];
    const [start, end] = indices![2]!;
    const group = name.slice(0, word.index) + name.slice(word.index + word[0].length);
    const field = word[1] ? "major" : word[2] ? "minor" : "patch";
    const spot: Spot = { start, end, fields: [field], gaps: [], group };
    return agrees([value], last, spot) ? [spot] : [];
  });
}

/** Whether the spot is in a list of releases: the line for an earlier release is still there. */
function wasAdded(spot: Spot, [last, ...older]: readonly Revision[]): boolean {
  const lead = afterNumbers(leadOf(spot.start, last.text));
  const lineAt = (revision: Revision): string =>
    lead + valuesOf(revision, spot).map((value, at) => value + (spot.gaps[at] ?? "")).join("");
  return lead !== "" &&
    older.map(lineAt).some((line) =>
      line !== lineAt(last) && new RegExp(`${escapeRegExp(line)}(?!\\.?\\d)`).test(last.text)
    );
}

/** A date or a count before the version changes too, so only what follows it can be relied on. */
function afterNumbers(lead: string): string {
  return lead.split(/\bv?\d+\b/).at(-1)!.trimStart();
}

/** What comes before `start` on its line, in whole words where it is long. */
function leadOf(start: number, text: string): string {
  const lead = text.slice(Math.max(0, start - LONGEST_LEAD), start).split(/[\r\n]/).at(-1)!;
  return (lead.length < LONGEST_LEAD ? lead : lead.replace(/^\w+/, "")).trimStart();
}

/** Patterns that find `spot`, from the easiest to read to the most exact. */
function patternsFor({ start, end, fields, gaps }: Spot, text: string): string[] {
  const lead = leadOf(start, text);
  const [trail] = /^[\w.+~^:!-]*(?:<\/\w+>|[^\s\w])?/.exec(text.slice(end, end + LONGEST_LEAD))!;
  const plain = (before: string): string =>
    before + fields.map((field, at) => `{${field}}${gaps[at] ?? trail}`).join("");
  const regular = (before: string): string =>
    before +
    fields.map((field, at) =>
      `(?<${field}>${field === "version" ? "\\d[\\w.+~-]*" : "\\d+"})${loosely(gaps[at] ?? trail)}`
    ).join("");
  const above = text.slice(0, start - lead.length).trimEnd();
  const hasWord = (part: string): boolean => /[a-z]{2}/i.test(part + gaps.join(""));
  const leadsOf = (whole: string): string[] =>
    [...new Set([afterNumbers(whole), whole])].filter(hasWord);
  return [
    ...leadsOf(lead).map(plain),
    ...hasWord(lead) || !above ? [regular(LINE_START + loosely(lead))] : [],
    ...leadsOf(leadOf(above.length, above)).flatMap((line) =>
      ["", LINE_START].map((anchor) => regular(`${anchor}${loosely(line)}\\s+${loosely(lead)}`))
    ),
  ];
}

/** A regular expression for `text`, however it is aligned. */
function loosely(text: string): string {
  return escapeRegExp(text).replace(/[ \t]+/g, "\\s+");
}

/** The value of each of the spot's fields, if `slots` are those fields and every match has the same. */
function heldIn(text: string, slots: readonly Match[], { fields }: Spot): string[] | undefined {
  const values = slots.map(({ start, end }) => text.slice(start, end));
  const isSteady = slots.every(({ number }, at) =>
    values[at] === values[at % fields.length] &&
    fields[at % fields.length] === (number === undefined ? "version" : NUMBERS[number])
  );
  return values.length && isSteady ? values.slice(0, fields.length) : undefined;
}

function valuesOf({ version, numbers }: Revision, { fields }: Spot): string[] {
  return fields.map((field) =>
    field === "version" ? version : String(numbers[NUMBERS.indexOf(field)] ?? 0)
  );
}

function agrees(held: string[] | undefined, revision: Revision, spot: Spot): boolean {
  return spot.fields[0] === "version"
    ? isSameVersion(held?.[0], revision.version)
    : String(held) === String(valuesOf(revision, spot));
}
