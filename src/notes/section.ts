import { categoryTitled, changeOf, splitItems } from "../annotation/sections.ts";
import { isDefinition } from "../changelog/definitions.ts";
import { isPlaceholder } from "../changelog/wording.ts";
import type { Body } from "../import/body.ts";
import type { Category, Change } from "../model.ts";
import { isAboveList, mapOutsideCode } from "../text/markdown_lines.ts";
import { oneLine } from "../text/printable.ts";
import { headingsOf } from "../text/markdown_headings.ts";
import { categoryOfType } from "./note_types.ts";

/** A part of a changelog, in pieces that can be compared with an earlier state of it. */
export interface SectionNotes {
  changes: Change[];
  paragraphs: string[];
}

const MARKED_BREAK =
  /^(?:[*_[(]{1,3}[Bb]reaking(?: [Cc]hange)?:?[*_\])]|\W{0,4}BREAKING\b|Breaking(?: change)?:)/;

/** The lines under one heading, up to the next heading of any level. */
interface Part {
  category: string;
  /** Whether a heading over it names that category. */
  isNamed: boolean;
  /** The headings over it that name no category. */
  scope: string | null;
  items: string[];
  rest: string[];
}

/**
 * Makes a change of every bullet, and of the text under a category that has no bullets. In a note's
 * own file, any text without bullets is a change, unless it introduces the headings.
 */
export function sectionNotesOf(
  body: Body,
  categories: readonly Category[],
  { isNoteFile = false } = {},
): SectionNotes {
  const lines = withoutComments(body.notes).split("\n").filter((line) => !isDefinition(line));
  const parts = partsOf(lines, categories);
  const withBullets = new Set(
    [...body.changes, ...parts.filter(({ items }) => items.length)].map(({ category }) => category),
  );
  const changes = [...body.changes];
  const paragraphs = [withoutComments(body.summary)];
  for (const [index, { category, isNamed, scope, items, rest }] of parts.entries()) {
    const isAllChanges = isNoteFile
      ? items.length === 0 && (index > 0 || parts.length === 1)
      : isNamed && !withBullets.has(category);
    for (const item of isAllChanges ? itemsWithoutBullets(rest) : items) {
      const change = changeOf(category, item);
      changes.push({ ...change, scope: change.scope ?? scope });
    }
    for (const paragraph of isAllChanges ? [] : paragraphsOf(rest)) paragraphs.push(paragraph);
  }
  return {
    changes: changes.filter(({ text }) => !isPlaceholder(text))
      .map((change) => isMarkedAsBreak(change) ? { ...change, category: "breaking" } : change),
    paragraphs: paragraphs.filter((text) => !isPlaceholder(text)),
  };
}

function partsOf(lines: readonly string[], categories: readonly Category[]): Part[] {
  const headings = withLeadIns(lines);
  let above: typeof headings = [];
  return [undefined, ...headings].map((heading, index) => {
    if (heading) above = [...above.filter(({ level }) => level < heading.level), heading];
    const titles = above.map(({ text }) => text);
    const named = titles.map((title) => categoryTitled(title, categories));
    return {
      category: named.findLast(Boolean) ?? guessedFrom(titles.at(-1) ?? "", categories),
      isNamed: named.some(Boolean),
      scope: oneLine(titles.filter((_, at) => !named[at]).join(", ")).slice(0, 200).trim() || null,
      ...splitItems(lines.slice(heading?.next, headings[index]?.line)),
    };
  });
}

/** The items of a numbered list, or else the whole text as one. */
function itemsWithoutBullets(lines: readonly string[]): string[] {
  const { items, rest } = splitItems(
    mapOutsideCode(lines, (line) => line.replace(/^\d+[.)] /, "- ")),
  );
  return rest.join("").trim() ? [lines.join("\n").trim()] : items;
}

function isMarkedAsBreak({ text, scope }: Change): boolean {
  return MARKED_BREAK.test(text) || /^breaking(?: change)?$/i.test(scope ?? "");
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
