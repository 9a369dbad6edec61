import { categoryTitled } from "../annotation/sections.ts";
import { RULE } from "../text/markdown_lines.ts";
import { ANCHOR, type Heading, headingsOf, versionInHeading } from "../text/release_headings.ts";
import { Version } from "../version/version.ts";
import type { Changelog } from "../render/changelog.ts";
import { DEFINITION, type KeptBlock, keptBlocksOf, wordsOf } from "./blocks.ts";

/** A section of a changelog that someone keeps. All numbers are indexes of lines. */
export interface KeptSection extends Heading {
  /** Where it starts: at its anchor, if it has one. */
  top: number;
  /** After its last note. Comments, rules and link definitions may follow. */
  end: number;
  /** The line that says it is not released, where it is headed with a version. */
  undated?: number;
}

/** A section that is headed with a version. */
export type KeptEntry = KeptSection & { version: Version };

/** Where things are in a changelog that someone keeps. */
export interface KeptLayout {
  /** Each with its line end. */
  pieces: string[];
  /** Without line ends. */
  lines: string[];
  entries: KeptEntry[];
  unreleased?: KeptSection;
  /** After the last line that is no comment or link definition. */
  end: number;
}

/** What stands in the place of a date until there is one. */
export const NO_DATE =
  /\b(?:unreleased|not (?:yet )?released|in development|TB[AD])\b|\b(?:\d{4}|x{4}|y{4})-(?:xx|mm|\?\?)-(?:xx|dd|\?\?)/i;

const UNRELEASED_TITLE =
  /^(?:(?:version |release )?(?:unreleased|upcoming|tbd|in development)\b|(?:v?next(?: release| version)?|main|master|head)$)/;

/** The version that a heading or a link's label names. */
export function versionNamed(title: string, { scheme }: Changelog): Version | undefined {
  return Version.tryParse(versionInHeading(title)?.version ?? "", scheme);
}

/** Finds the sections. One that is headed with an untagged version, and says so, is the unreleased one. */
export function keptLayoutOf(text: string, changelog: Changelog): KeptLayout {
  const pieces = text.split(/(?<=\n|\r(?!\n))/);
  const lines = pieces.map((piece) => piece.replace(/\r?\n$|\r$/, ""));
  const trimmed = lines.map((line) => line.trimEnd());
  const headings = headingsOf(trimmed);
  const label = wordsOf(changelog.unreleasedLabel ?? "").join(" ");
  const named = headings.findIndex(({ text }) => {
    const title = wordsOf(text.replace(/<[^<>]*>/g, "")).join(" ");
    return !versionNamed(text, changelog) &&
      (UNRELEASED_TITLE.test(title) || !!label && title === label);
  });
  const level = headings.find(({ text }) => versionNamed(text, changelog))?.level;
  // Far below a release, "Next" is a part of its notes.
  const isSection = named !== -1 &&
    (headings[named].level <= (level ?? 6) ||
      !headings.slice(0, named).some(({ text }) => versionNamed(text, changelog)));
  const versions = headings.map(({ text }) => versionNamed(text, changelog));
  const end = endBefore(trimmed, lines.length, 0, (line) => !RULE.test(line));

  const sectionAt = (index: number): KeptSection => {
    const heading = headings[index];
    let after = index + 1;
    while (
      after < headings.length && !versions[after] && after !== named &&
      (headings[after].level > heading.level ||
        categoryTitled(headings[after].text, changelog.categories))
    ) after++;
    const limit = after < headings.length ? topOf(trimmed, headings[after].line) : lines.length;
    const below = trimmed[heading.next] ? heading.next : heading.next + 1;
    const undated = NO_DATE.test(versionInHeading(heading.text)?.rest ?? "")
      ? heading.line
      : /^[*_(]{0,2}unreleased[*_).]{0,3}$/i.test(trimmed[below] ?? "")
      ? below
      : undefined;
    return {
      ...heading,
      top: topOf(trimmed, heading.line),
      end: endBefore(trimmed, limit, heading.next),
      undated,
    };
  };
  const entries = versions.flatMap((version, index) =>
    version ? [{ ...sectionAt(index), version }] : []
  );
  if (isSection) return { pieces, lines, entries, end, unreleased: sectionAt(named) };
  const unreleased = [entries[0], entries.at(-1)].find((entry) =>
    entry?.undated !== undefined &&
    !changelog.releases.some(({ version }) =>
      Version.parse(version, changelog.scheme).compare(entry.version) === 0
    )
  );
  return { pieces, lines, end, unreleased, entries: entries.filter((each) => each !== unreleased) };
}

/** The blocks of a section, if there is one. */
export function blocksIn({ lines }: KeptLayout, section: KeptSection | undefined): KeptBlock[] {
  return section ? keptBlocksOf(lines.slice(section.next, section.end)) : [];
}

function topOf(lines: readonly string[], heading: number): number {
  let top = heading;
  for (let line = heading - 1; line >= 0 && (!lines[line] || ANCHOR.test(lines[line])); line--) {
    if (lines[line]) top = line;
  }
  return top;
}

function endBefore(
  lines: readonly string[],
  limit: number,
  start: number,
  mayTrail: (line: string) => boolean = () => true,
): number {
  const trails = (line: string): boolean =>
    (!line || DEFINITION.test(line) || /^<!--.*-->$/.test(line) || RULE.test(line)) &&
    mayTrail(line);
  let end = limit;
  while (end > start && trails(lines[end - 1])) end--;
  return end;
}
