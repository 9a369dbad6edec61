import { categoryTitled } from "../annotation/sections.ts";
import { DEFAULT_CATEGORIES } from "../model.ts";
import { versionKey } from "../version/loose_key.ts";
import { dayReader } from "./dates.ts";
import { isDefinition } from "./definitions.ts";
import { dateOfLine } from "./heading.ts";
import { type MarkedLine, markedLines, markupOf } from "./marks.ts";
import type { ChangelogFile, Clues, Section } from "./section.ts";
import { findStarts, type Start } from "./starts.ts";
import { isUnreleasedTitle, noDateIn, saysOnlyUnreleased } from "./unreleased.ts";

/** Reads a changelog that is written for people: Markdown, reStructuredText, RDoc or plain text. */
export function readProse(text: string, clues: Clues): ChangelogFile {
  const { known = [], name, unreleasedLabel } = clues;
  const lines = text.trimEnd().split("\n");
  const markup = markupOf(text, name);
  const marked = markedLines(lines, markup);
  const { starts, trend, passedOver } = findStarts(marked, known);
  const taken = new Set(starts.map(({ line }) => line));
  const others = marked.filter(({ line, isHidden }) => !isHidden && !taken.has(line));
  const unnamed = unreleasedHeadings(others, starts, trend, unreleasedLabel);
  const lastText = lines.findLastIndex((line) =>
    line.trim() && !isDefinition(line) && !/^<!--.*-->$/.test(line)
  );
  const groups = groupHeadings(marked, taken, lines);
  const edges = new Set([
    ...taken,
    ...[...unnamed, ...groups].map(({ line }) => line),
    lastText + 1,
  ]);
  const sorted = [...edges].sort((a, b) => a - b);
  const endOf = new Map(sorted.map((line, index) => [line, sorted[index + 1] ?? lines.length]));
  const placed = ({ line, next, text, level }: MarkedLine): Section => ({
    kind: "unreleased",
    version: "",
    start: line,
    body: next,
    notes: next,
    end: endOf.get(line)!,
    heading: text,
    level,
  });

  const dayOf = dayReader(starts.flatMap(({ heading }) => heading.date ?? []));
  const named = starts.map((start) => described(placed(start), start, lines, dayOf, clues));
  const isAscending = trend > 0 || starts.length === 1 && unnamed[0]?.line > starts[0].line;
  // An undated version is unreleased only above all releases. Lower down, it was abandoned.
  const tagged = new Set(known.map(versionKey));
  for (const section of isAscending ? named.toReversed() : named) {
    const { version, undated } = section;
    if (version && (undated === undefined || tagged.has(versionKey(version)))) break;
    section.kind = "unreleased";
  }
  const sections = [...unnamed.map(placed), ...named].sort((a, b) => a.start - b.start);
  endAtOtherTopics(sections, others, clues);
  return { format: "markdown", markup, lines, sections, isAscending, passedOver };
}

/** `section` with what its heading says of a release, and the line below if that has the date. */
function described(
  section: Section,
  { version, heading, textLine, continues }: Start,
  lines: readonly string[],
  dayOf: ReturnType<typeof dayReader>,
  { unreleasedLabel }: Clues,
): Section {
  const { link, isYanked, isSince } = heading;
  const release: Section = { ...section, kind: "release", version, link, isYanked, isSince };
  // A sentence that serves as a heading is kept whole.
  if (continues && heading.tail === "prose" && !heading.date) {
    return { ...release, notes: textLine };
  }
  let below = section.body;
  while (below < section.end && !lines[below].trim()) below++;
  const isOwnLine = below < section.end && !/^\s*([-=~^])\1+$/.test(lines[below + 1] ?? "");
  const dateBelow = isOwnLine && !heading.date ? dateOfLine(lines[below]) : undefined;
  const isUndatedBelow = isOwnLine && saysOnlyUnreleased(lines[below]);
  const date = heading.date ?? (dateBelow?.day ? dateBelow : undefined);
  const noDate = noDateIn(heading.title, unreleasedLabel);
  let undated: Section["undated"];
  if (noDate) undated = { line: textLine, words: noDate };
  else if (isUndatedBelow) undated = { line: below, words: /\p{L}.*\p{L}/u.exec(lines[below])![0] };
  return {
    ...release,
    date: date && { written: date.written, day: dayOf(date) },
    title: noDate && !/[\p{L}\d]/u.test(heading.title.replace(noDate, "")) ? "" : heading.title,
    notes: dateBelow?.day || isUndatedBelow ? below + 1 : section.body,
    undated,
  };
}

/** The higher headings that only gather the entries below them, as `# 2.x` does. */
function groupHeadings(
  marked: readonly MarkedLine[],
  starts: ReadonlySet<number>,
  lines: readonly string[],
): MarkedLine[] {
  return marked.filter(({ line, next, mark, isHidden }, index) => {
    const below = marked[index + 1];
    return !isHidden && starts.has(below?.line) && !starts.has(line) && /^[#=]+$/.test(mark) &&
      below.mark.startsWith(mark + mark[0]) && !lines.slice(next, below.line).join("").trim();
  });
}

/** The headings that open unreleased work without naming a version. */
function unreleasedHeadings(
  others: readonly MarkedLine[],
  starts: readonly Start[],
  trend: number,
  label: string | undefined,
): MarkedLine[] {
  const marks = new Set(starts.map(({ mark }) => mark));
  const [first, last] = [starts[0]?.line ?? Infinity, starts.at(-1)];
  const found = others.filter(({ line, text, mark, rank, level = 6 }) => {
    if (line < first) {
      return (rank === "heading" || marks.has(mark)) && isUnreleasedTitle(text, label);
    }
    if (rank !== "heading" || !marks.has(mark) && level >= (last!.level ?? 0)) return false;
    // Among the releases, "Next" is a part of their notes.
    const isAtNewEnd = trend >= 0 && line > last!.line;
    return isAtNewEnd ? isUnreleasedTitle(text, label) : saysOnlyUnreleased(text);
  });
  // `### Upcoming removals` under `## Unreleased` is a part of it.
  return found.filter(({ line, level = 0 }) => line > first || level <= (found[0].level ?? 6));
}

/**
 * Ends unreleased work at a heading of its own level that is no category, such as `## About`.
 * That is not done in a file whose releases have their parts at that level too.
 */
function endAtOtherTopics(
  sections: readonly Section[],
  others: readonly MarkedLine[],
  { categories = DEFAULT_CATEGORIES }: Clues,
): void {
  const releases = sections.filter(({ kind }) => kind === "release");
  const levelsInReleases = new Set(
    others.filter(({ line }) => line > releases[0]?.start && line < releases.at(-1)!.start)
      .map(({ level }) => level),
  );
  const topics = others.filter(({ level, text }) =>
    level && !levelsInReleases.has(level) && !categoryTitled(text, categories)
  );
  let at = 0;
  for (const section of sections.filter(({ kind }) => kind === "unreleased")) {
    for (; topics[at]?.line < section.end; at++) {
      const { line, level } = topics[at];
      if (line > section.start && level! <= (section.level ?? 0)) section.end = line;
    }
  }
}
