import { readSections } from "../annotation/sections.ts";
import { findDate } from "../changelog/dates.ts";
import type { Markup } from "../changelog/section.ts";
import type { Category, Notes } from "../model.ts";
import { BULLET, HEADING, indentOf, linesOf, mapOutsideCode } from "../text/markdown_lines.ts";
import { oneLine } from "../text/printable.ts";
import { markdownFromIndented } from "./indented.ts";
import { withoutRoles } from "./inline.ts";
import { takeLabelledChanges, withLeadInsAsHeadings } from "./labels.ts";
import { isSummaryLike } from "./package_body.ts";

/** What an entry says, as Markdown. The summary is empty where it has none. */
export type Body = Pick<Notes, "summary" | "notes" | "changes">;

/** The rest of a heading that says nothing of what is new, such as `(TRIAL)`. */
const ASIDE = /^(?:\((?:\S+|[A-Z ]+)\)|[Cc]hanges since )/;

/** Reads the text under a release's heading, indented as the file has it. A short `title` from the heading is the summary. */
export function readBody(
  text: string,
  markup: Markup,
  categories: readonly Category[],
  { title = "", keepOrder = false } = {},
): Body {
  const spaced = text.replace(/^.*\u00a0.*/gm, withUsualSpaces);
  const lines = linesOf(spaced);
  // An entry that is indented as a whole was not written as Markdown, which would make code of it.
  const isIndented = lines.every((line) => !line.trim() || indentOf(line) >= 4);
  const markdown = markup === "markdown" && !isIndented
    ? withUsualBullets(lines)
    : markdownFromIndented(spaced, markup === "markdown" ? "plain" : markup, categories).split(
      "\n",
    );
  const body = withLeadInsAsHeadings(markdown, categories).join("\n").replace(/^\s*\n/, "")
    .trimEnd();
  const { summary, rest } = takeSummary(body, title);
  const sections = readSections(rest, categories, { keepOrder });
  return { summary, ...takeLabelledChanges(sections, categories) };
}

/** A no-break space is meant where it binds two words, but not before the text, nor in place of every space. */
function withUsualSpaces(line: string): string {
  const [start] = /^[ \t\u00a0]*(?:[-*+•][ \u00a0]+)?/.exec(line)!;
  const rest = line.slice(start.length);
  const end = rest.includes(" ") ? start.length : line.length;
  return line.slice(0, end).replaceAll("\u00a0", " ") + line.slice(end);
}

/** Markdown knows neither `•` nor a tab's worth of indentation before a list, but people write both. */
function withUsualBullets(lines: readonly string[]): string[] {
  let shift = 0;
  let isInList = false;
  return mapOutsideCode(lines, (original, index) => {
    const line = original.replace(
      /^( *)(?:[•·‣◦▪●][ \t]+|([-*+])\t)/,
      (_, indent, marker = "-") => `${indent}${marker} `,
    );
    if (!line.trim()) return line;
    const [indent, isBullet] = [indentOf(line), BULLET.test(line)];
    if (indent < shift) shift = 0;
    const above = lines[index - 1]?.trim() ? lines[index - 1] : lines[index - 2] ?? "";
    if (isBullet && !isInList && indent >= 4 && (!above || HEADING.test(above))) shift = indent;
    isInList = isBullet || isInList && indent > 0;
    return withoutRoles(line.slice(shift));
  });
}

function takeSummary(body: string, title: string): { summary: string; rest: string } {
  if (isSummaryLike(title) && !ASIDE.test(title)) return { summary: title, rest: body };
  if (title) return { summary: "", rest: `${title}\n\n${body}`.trimEnd() };
  const [line, next, below = ""] = body.split("\n", 3);
  const isLeadIn = /^(?:\*\*|__)/.test(line) && BULLET.test(below);
  const isSummary = isSummaryLike(line) && line === oneLine(line) && !next?.trim() && !isLeadIn &&
    !isDateline(line) && /[\p{L}\d]/u.test(line) &&
    ![BULLET, HEADING, /^(?:```|~~~|[>|<]|!\[|\[[^\]]*\]:)|:\**$/].some((other) =>
      other.test(line)
    );
  return isSummary
    ? { summary: line, rest: body.slice(line.length).replace(/^\s*\n/, "") }
    : { summary: "", rest: body };
}

/** Whether a line is mainly a date, as `Released 2024-01-02` is. */
function isDateline(line: string): boolean {
  const plain = line.replace(/(?<=\d)_(?=\d)/g, "-").replaceAll("_", " ");
  const date = findDate(plain);
  return date !== undefined &&
    /^\W*(?:\w+\W+){0,2}$/.test(plain.slice(0, plain.indexOf(date.written)));
}
