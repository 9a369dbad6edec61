import { categoryTitled, changeOf, splitItems } from "../annotation/sections.ts";
import { isDefinition } from "../changelog/definitions.ts";
import { isPlaceholder } from "../changelog/wording.ts";
import type { Body } from "../import/body.ts";
import type { Category, Change } from "../model.ts";
import { isAboveList, mapOutsideCode } from "../text/markdown_lines.ts";
import { oneLine } from "../text/printable.ts";
import { headingsOf } from "../text/release_headings.ts";
import { categoryOfType } from "./note_types.ts";

/** A part of a changelog, in pieces that can be compared with an earlier state of it. */
export interface SectionNotes {
  changes: Change[];
  paragraphs: string[];
}

const MARKED_BREAK =
  /^(?:[*_[(]{1,3}[Bb]reaking(?: [Cc]hange)?:?[*_\])]|\W{0,4}BREAKING\b|Breaking(?: change)?:)/;

/** Makes a change of every bullet. One under a heading that is no category has that for its scope. */
export function sectionNotesOf(body: Body, categories: readonly Category[]): SectionNotes {
  const lines = withoutComments(body.notes).split("\n").filter((line) => !isDefinition(line));
  const headings = withLeadIns(lines);
  const changes = [...body.changes];
  const paragraphs = [withoutComments(body.summary)];
  let above: typeof headings = [];
  for (const [index, heading] of [undefined, ...headings].entries()) {
    if (heading) above = [...above.filter(({ level }) => level < heading.level), heading];
    const { items, rest } = splitItems(lines.slice(heading?.next, headings[index]?.line));
    const titles = above.map(({ text }) => text);
    const named = titles.map((title) => categoryTitled(title, categories));
    const category = named.findLast(Boolean) ?? guessedFrom(titles.at(-1) ?? "", categories);
    const scope = oneLine(titles.filter((_, at) => !named[at]).join(", ")).slice(0, 200).trim();
    for (const item of items) {
      const change = changeOf(category, item);
      changes.push({ ...change, scope: change.scope ?? (scope || null) });
    }
    for (const paragraph of paragraphsOf(rest)) paragraphs.push(paragraph);
  }
  return {
    changes: changes.filter(({ text }) => !isPlaceholder(text)).map((change) =>
      MARKED_BREAK.test(change.text) || /^breaking(?: change)?$/i.test(change.scope ?? "")
        ? { ...change, category: "breaking" }
        : change
    ),
    paragraphs: paragraphs.filter((text) => !isPlaceholder(text)),
  };
}

/** Whether a note speaks of a break, wherever in its text. */
export function mentionsBreak(text: string): boolean {
  return /(?<!\b(?:no|non|not a|without)[- ])\b(?:breaking[- ]change|breaking(?=[:*_\])]))/i
    .test(text);
}

/** The headings, and the short lines such as `Platform support:` that stand over a list. */
function withLeadIns(lines: readonly string[]): ReturnType<typeof headingsOf> {
  const headings = headingsOf(lines);
  mapOutsideCode(lines, (text, line) => {
    const isLeadIn = /^\p{Lu}[^.:]{0,40}:$/u.test(text) && !lines[line - 1]?.trim() &&
      isAboveList(lines, line);
    if (isLeadIn) headings.push({ line, next: line + 1, level: 7, text: text.slice(0, -1) });
    return text;
  });
  return headings.sort((a, b) => a.line - b.line);
}

/** `Protocol changes` are changes, and `Security-related fixes` are fixes. */
function guessedFrom(title: string, categories: readonly Category[]): string {
  if (/(?<!non[- ]?)\bbreaking\b/i.test(title)) return "breaking";
  const last = title.split(/\W+/).findLast(Boolean) ?? "";
  return categoryOfType(last, { categories, types: {} }) ?? "other";
}

function paragraphsOf(lines: readonly string[]): string[] {
  // A blank line in code ends nothing.
  return mapOutsideCode(lines, (line) => line.trim() ? line : "\0").join("\n").split("\0")
    .map((text) => text.replace(/^\n/, "").trimEnd()).filter(Boolean);
}

/** `text` less the HTML comments that open a line. */
export function withoutComments(text: string): string {
  return text.split(/^(?=<!--)/m).map((part) => {
    const end = part.startsWith("<!--") ? part.indexOf("-->") : -1;
    return end === -1 ? part : part.slice(end + 3);
  }).join("");
}
