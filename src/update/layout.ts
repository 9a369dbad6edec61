import { readChangelog } from "../changelog/read.ts";
import type { Section } from "../changelog/section.ts";
import { versionFinder } from "../changelog/versions.ts";
import type { Changelog } from "../render/changelog.ts";
import { definitionIn } from "../text/link_definitions.ts";
import { HEADING, RULE, UNDERLINE } from "../text/markdown_lines.ts";
import { ANCHOR } from "../text/markdown_headings.ts";
import { Version } from "../version/version.ts";
import { type KeptBlock, keptBlocksOf } from "./blocks.ts";

const COMMENT = /^<!--.*-->$/;

/** A section of a changelog that someone keeps. Its `end` is after its last note. */
export interface KeptSection extends Section {
  /** The line of its heading's text. */
  line: number;
  /** Where it starts: at its anchor, if it has one. */
  top: number;
}

/** Where things are in a changelog that someone keeps. */
export interface KeptLayout {
  /** Each with its line end. */
  pieces: string[];
  /** Without line ends. */
  lines: string[];
  /** The sections of releases. One that has a tag has that tag's version. */
  entries: KeptSection[];
  /** The sections of what is not released. New work goes into the first. */
  unreleased: KeptSection[];
  isAscending: boolean;
  /** Whether an entry in Markdown would fit in. */
  isMarkdown: boolean;
  /** After the last line that is no comment or link definition. */
  end: number;
}

/** What tells a changelog's headings from its other lines. */
export interface LayoutClues extends Pick<Changelog, "scheme" | "categories" | "unreleasedLabel"> {
  releases: readonly { version: string }[];
}

/** Finds the places in `text` where releases and notes can be put. `name` is the file's. */
export function keptLayoutOf(text: string, clues: LayoutClues, name?: string): KeptLayout {
  const { releases, scheme, categories, unreleasedLabel } = clues;
  const pieces = text.split(/(?<=\n|\r(?!\n))/);
  const lines = pieces.map((piece) => piece.replace(/\r?\n$|\r$/, ""));
  const trimmed = lines.map((line) => line.trimEnd());
  const known = releases.map(({ version }) => version);
  const file = readChangelog(lines.join("\n"), { name, known, categories, unreleasedLabel });
  const { isAscending, markup } = file;
  const find = versionFinder(
    scheme,
    known.map((each) => ({ version: Version.parse(each, scheme) })),
  );

  const sections = file.sections.map((section): KeptSection => {
    const line = section.body - (UNDERLINE.test(trimmed[section.body - 1]) ? 2 : 1);
    const limit = trimmed[section.end] ? topOf(trimmed, section.end) : section.end;
    const end = withTemplateComment(trimmed, endBefore(trimmed, limit, section.notes), section);
    const version = find(section.version)?.version.text ?? section.version;
    return { ...section, version, line, top: topOf(trimmed, line), end };
  });
  // Another package's heading, such as `other 1.2.0`, is no entry of this one.
  const entries = sections.filter(({ kind, version }) => kind === "release" && /^\d/.test(version));
  const unreleased = sections.filter(({ kind }) => kind === "unreleased")
    .sort((a, b) => Number(!!a.version) - Number(!!b.version));
  const newest = entries.at(isAscending ? -1 : 0) ?? unreleased[0];
  // Underlined headings are Markdown's too, so only the markup tells them apart.
  const isOtherMarkup = (markup === "rst" || markup === "rdoc") &&
    !lines[newest?.line]?.startsWith("#");
  return {
    pieces,
    lines,
    entries,
    unreleased,
    isAscending,
    isMarkdown: file.format === "markdown" && !isOtherMarkup && (!newest || !!newest.level),
    end: endBefore(trimmed, lines.length, 0, { rules: false }),
  };
}

/** The blocks of some sections. */
export function blocksIn({ lines }: KeptLayout, sections: readonly KeptSection[]): KeptBlock[] {
  return sections.flatMap(({ notes, end }) => keptBlocksOf(lines.slice(notes, end)));
}

function topOf(lines: readonly string[], heading: number): number {
  let top = heading;
  for (let line = heading - 1; line >= 0 && (!lines[line] || ANCHOR.test(lines[line])); line--) {
    if (lines[line]) top = line;
  }
  return top;
}

/** `limit`, moved up past blank lines, comments, link definitions and perhaps rules, but not past `start`. */
function endBefore(
  lines: readonly string[],
  limit: number,
  start: number,
  { rules = true } = {},
): number {
  const trails = (line: string): boolean =>
    !line || !!definitionIn(line) || COMMENT.test(line) || rules && RULE.test(line);
  let end = limit;
  while (end > start && trails(lines[end - 1])) end--;
  return end;
}

/** `end`, moved past a comment that says what goes under the section's last heading. */
function withTemplateComment(lines: readonly string[], end: number, { notes }: Section): number {
  const below = lines[end] ? end : end + 1;
  const isTemplate = end > notes && HEADING.test(lines[end - 1]) &&
    COMMENT.test(lines[below] ?? "");
  return isTemplate ? below + 1 : end;
}
