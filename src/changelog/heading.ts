import { oneLine } from "../text/printable.ts";
import { findDates, type FoundDate } from "./dates.ts";
import { compareKeys, versionKey } from "../version/loose_key.ts";

/** What a line says, if it is a release's heading. */
export interface ReleaseHeading {
  /** One version, or those that were released together. */
  versions: string[];
  /** Whether it names only the release before its own, as `Changes since 1.2` does. */
  isSince: boolean;
  /** The earlier end of a range, as in `1.1 to 1.2`. */
  previous?: string;
  /** The words before the version, in lower case. */
  lead: string[];
  /** Those of them that are not the usual words of a heading: most often the project's name. */
  names: string[];
  /** What follows the version and the date: nothing, a title that is set off, or running text. */
  tail: "none" | "title" | "prose";
  date?: FoundDate;
  title: string;
  link?: string;
  isYanked: boolean;
}

/** Only this much of a line is searched for a version and a date. */
const REACH = 300;
const STAGE =
  "(?: \\(?(?:alpha|beta|rc|pre|release candidate)(?:[ .-]?\\d{1,3}(?![\\d.]))?(?![a-z])\\)?)?";
const DOTTED = new RegExp(
  `(?<![a-z\\d.])(?:v\\.?)?((?:\\d+:)?\\d+(?:\\.(?:\\d|[x*](?![a-z]))|_\\d+_\\d)(?:[.+~-]?[\\w*])*${STAGE})`,
  "gi",
);
const WHOLE = /(?<![\w.#])[vr]?(\d+[a-z]?)(?![\w/]|[.:-]\d)/gi;
const USUAL = new Set(
  ("a and are between change changed changelog changes for from history important in log major new " +
    "news notable notes noteworthy of on overview per rel release released releases revision s since " +
    "stable summary tag the to user v ver version versions visible what whats with").split(" "),
);
const RANGE = /^[\])]? ?(?:to|and|-+>|→|=>|\.{2,3}) ?(?:[a-z][\w+-]*[ -]?){0,3}\[?$/i;
const TOGETHER = /^\]? ?(?:[/,&+]|and) ?\[?$/;
const LINK = /\]\(([^\s()]*)[^()]*\)|<(\w+:\/\/[^\s<>]*)>`_+/g;
const DATE_WORDS = /\b(?:released?(?: date)?|dated?)?(?: on| at)?[: ]*\0+/gi;

/** A version's place in a line. */
interface Named {
  version: string;
  start: number;
  end: number;
}

/** Reads a line as a heading. `known` has the keys of the tags' versions. */
export function readHeading(line: string, known: ReadonlySet<string>): ReleaseHeading | undefined {
  if (!/\d/.test(line)) return undefined;
  let link: string | undefined;
  const whole = oneLine(line.replaceAll("\u00a0", " ")).replace(LINK, (_, inline, target) => {
    link ??= inline || target;
    return inline === undefined ? "" : "]";
  }).replace(/(?<=\])\[(?!yanked)[^[\]]*\]|<[^<>]*>|\*\*|`|\\(?=[[\]._-])/gi, "").trim();
  const text = whole.slice(0, REACH);
  const { named, dates } = versionsAndDates(text, known);
  if (named.length === 0) return undefined;

  const masked = mask(text, dates);
  const before = masked.slice(0, named[0].start);
  const lead: string[] = before.toLowerCase().match(/[\p{L}\d][\p{L}\d+]*/gu) ?? [];
  const gapAfter = (index: number): string =>
    masked.slice(named[index].end, named[index + 1].start);
  const isRange = named.length > 1 && RANGE.test(gapAfter(0)) &&
    (lead.includes("between") || !/^\W*and/i.test(gapAfter(0)));
  let count = isRange ? 2 : 1;
  while (!isRange && count < named.length && TOGETHER.test(gapAfter(count - 1))) count++;
  const versions = named.slice(0, count).map(({ version }) => version);
  const previous = isRange
    ? versions.sort((a, b) => compareKeys(versionKey(b), versionKey(a))).pop()
    : undefined;

  const after = masked.slice(named[count - 1].end).replace(/^\]/, "");
  const title = titleIn(
    mask(text, dates.slice(0, 1)).slice(named[count - 1].end),
    whole.slice(REACH),
  );
  return {
    versions,
    previous,
    isSince: !isRange && /\b(?:since|from|after)\b/i.test(before),
    lead,
    names: lead.filter((word) => before.endsWith("@") || !USUAL.has(word)),
    tail: !title ? "none" : /^[.,]? *[\p{L}\d]/u.test(after) ? "prose" : "title",
    date: dates[0],
    title,
    link,
    isYanked: /\byanked\b/i.test(after),
  };
}

/** Tells versions from dates, which may look alike: `2013.03.28, Version 0.10.2`. */
function versionsAndDates(
  text: string,
  known: ReadonlySet<string>,
): { named: Named[]; dates: FoundDate[] } {
  const dates = findDates(text);
  const masked = mask(text, dates);
  const find = (pattern: RegExp): Named[] =>
    [...masked.matchAll(pattern)].map((match) => {
      const written = match[0].includes("(") ? match[0] : match[0].replace(/\)$/, "");
      return {
        version: match[1].replace(/[()]/g, ""),
        start: match.index,
        end: match.index + written.length,
      };
    });
  const named = find(DOTTED);
  const [first] = dates;
  if (first && !(named[0]?.start < first.index)) {
    const version = /^[\d.-]+(?:[a-z][\w.-]*)?/.exec(text.slice(first.index))?.[0] ?? "";
    const end = first.index + version.length;
    const isFollowed = named.length > 0 &&
      /^\W*(?:[\w-]+ ){0,2}$/.test(masked.slice(end, named[0].start).replace(/- .*\w.*/, "x"));
    const isVersion = version !== "" &&
      (known.has(versionKey(version)) || /^\d{4}\.|^\d{8}/.test(version) && !isFollowed);
    if (isVersion) return { named: [{ version, start: first.index, end }], dates: dates.slice(1) };
  }
  return { named: named.length ? named : find(WHOLE), dates };
}

function mask(text: string, dates: readonly FoundDate[]): string {
  return dates.reduce(
    (masked, { index, written: { length } }) =>
      masked.slice(0, index) + "\0".repeat(length) + masked.slice(index + length),
    text,
  );
}

/** What is left of the text after a version, without the date and the punctuation around it. */
function titleIn(after: string, overflow: string): string {
  const title = after.replace(/^\]/, "").replace(/[[(]?\byanked\b[\])]?/i, "")
    .replace(DATE_WORDS, "\0").replace(/[,;]? ?\0[,;]?/g, " ").replace(/\( *\)|\[ *\]/g, "")
    .replace(/(?<=[([]) +| +(?=[)\]])/g, "").replace(/^[\s:;,./|)\]–—-]+/, "");
  if (overflow) return oneLine(title + overflow);
  const trimmed = oneLine(title.replace(/[\s:;,/|([–—-]+$/, ""));
  return /^\W*(?:(?:released?|final|stable|changes|release notes)\W*)?$/i.test(trimmed) &&
      !/[^\0-\x7f]/.test(trimmed)
    ? ""
    : trimmed;
}

/** The date of a line that says nothing else, such as `Released 2024-03-01` below a heading. */
export function dateOfLine(line: string): FoundDate | undefined {
  const [date] = line.length < REACH ? findDates(line) : [];
  return date && !/[\p{L}\d]/u.test(mask(line, [date]).replace(/_/g, " ").replace(DATE_WORDS, ""))
    ? date
    : undefined;
}
