import { categoryTitled } from "../annotation/sections.ts";
import { noteKey } from "../changelog/wording.ts";
import { type Category, categoryNamed } from "../model.ts";
import { UNRELEASED } from "../render/changelog.ts";
import { BULLET } from "../text/markdown_lines.ts";
import { headingsOf } from "../text/markdown_headings.ts";
import { type KeptBlock, parentsOf } from "./blocks.ts";
import { blocksIn, type KeptLayout } from "./layout.ts";

/** How many of the newest entries show a changelog's style. */
const RECENT = 10;

/** A note for a changelog's unreleased section. */
export interface Bullet {
  text: string;
  /** A category's name, or the title of a heading. Without one, the bullet goes above all headings. */
  under?: string;
}

/** What a new bullet needs to know besides the file. */
export interface BulletOptions {
  categories: readonly Category[];
  unreleasedLabel?: string;
  newline: string;
}

/** The titles of the headings in the unreleased section. */
export function unreleasedTitles(layout: KeptLayout): string[] {
  return blocksIn(layout, layout.unreleased.slice(0, 1)).filter(isHeading).map(titleOf);
}

/**
 * The title of a section that may hold unreleased work under a name that annotag does not know. It
 * is right above the newest release, at the same level, and is empty or has a list.
 */
export function unknownTopSection(
  { unreleased, entries: [newest], isAscending, lines }: KeptLayout,
): string | undefined {
  if (unreleased.length > 0 || !newest || isAscending) return undefined;
  const headings = headingsOf(lines.slice(0, newest.top));
  const last = headings.at(-1);
  if (!last || last.level !== newest.level) return undefined;
  const body = lines.slice(last.next, newest.top).filter((line) => line.trim());
  // The file's first heading is more likely its title.
  const isEmptySection = body.length === 0 && headings.length > 1;
  return isEmptySection || body.some((line) => BULLET.test(line)) ? last.text : undefined;
}

/** Whether the newest bullet has no heading above it, and nor have most of the others. */
export function usesPlainLists(layout: KeptLayout): boolean {
  const arePlain = recentBlocks(layout).filter(isBullet)
    .map((block) => !parentsOf(block).some(isHeading));
  return arePlain.filter(Boolean).length * 2 > arePlain.length && arePlain[0];
}

/** Some lines for the unreleased section. */
interface Addition {
  lines: string[];
  /** Where they go among the section's lines. */
  at: number;
  /** Whether blank lines set them off. */
  isSpaced: boolean;
}

/** The changelog with one more bullet, written as its neighbours are. No line that it has is changed. */
export function withBullet(layout: KeptLayout, bullet: Bullet, options: BulletOptions): string {
  const { unreleased: [section], entries, isAscending, lines, pieces } = layout;
  const { categories, newline, unreleasedLabel } = options;
  const { lines: added, at, isSpaced } = additionFor(layout, bullet, categories);
  let line: number;
  if (section) line = Math.min(section.notes + at, section.end);
  else {
    added.unshift(...unreleasedHeading(layout, unreleasedLabel), "");
    line = !isAscending && entries[0] ? Math.min(entries[0].top, entries[0].start) : layout.end;
  }
  if (isSpaced && lines[line - 1]?.trim()) added.unshift("");
  if (isSpaced && lines[line]?.trim()) added.push("");
  const before = pieces.slice(0, line).join("");
  return (/[^\r\n]/.test(before.slice(-1)) ? before + newline : before) +
    added.map((each) => each + newline).join("") + pieces.slice(line).join("");
}

function additionFor(
  layout: KeptLayout,
  { text, under }: Bullet,
  categories: readonly Category[],
): Addition {
  const blocks = blocksIn(layout, layout.unreleased.slice(0, 1));
  const nameOf = (title: string): string => categoryTitled(title, categories) ?? noteKey(title);
  const isWanted = (block: KeptBlock): boolean =>
    !!under && isHeading(block) && nameOf(titleOf(block)) === nameOf(under);
  const heading = blocks.find(isWanted);
  const recent = recentBlocks(layout);
  const model = recent.find((block) => isBullet(block) && block.parent?.kind !== "bullet");
  const siblings = blocks.filter((block) => parentsOf(block).find(isHeading) === heading);
  const last = siblings.findLast(isBullet);
  const lines = bulletLines(text, last ? outermost(last) : model);

  if (under && !heading) {
    const rank = (title: string): number =>
      categories.findIndex(({ name }) => name === nameOf(title));
    const next = blocks.find((block) =>
      isHeading(block) && !block.parent && rank(titleOf(block)) > rank(under)
    );
    const { title } = categories[rank(under)] ?? categoryNamed(under);
    lines.unshift(...categoryHeading(layout, title, recent.find(isWanted)));
    return { lines, at: next?.start ?? Infinity, isSpaced: true };
  }
  if (!last) {
    const above = siblings.findLast((block) => !isHeading(block)) ?? heading;
    return { lines, at: above ? endOf(above) : 0, isSpaced: true };
  }
  const top = outermost(last);
  return {
    lines,
    at: endOf(blocks.findLast((block) => outermost(block) === top)!),
    isSpaced: top.isSpaced && siblings.some((block) => isBullet(block) && block.start < top.start),
  };
}

/** A heading for a category: the `same` that an entry has, or else one in the style of the file's others. */
function categoryHeading(layout: KeptLayout, title: string, same: KeptBlock | undefined): string[] {
  const model = same ?? recentBlocks(layout).find(isHeading);
  if (model) return [...same?.lines ?? retitled(model, title), ...model.isSpacedBelow ? [""] : []];
  const level = ((layout.unreleased[0] ?? layout.entries[0])?.level ?? 2) + 1;
  return [layout.isMarkdown ? `${"#".repeat(level)} ${title}` : `${title}:`, ""];
}

function recentBlocks(layout: KeptLayout): KeptBlock[] {
  const entries = layout.isAscending ? layout.entries.toReversed() : layout.entries;
  return blocksIn(layout, [...layout.unreleased, ...entries.slice(0, RECENT)]);
}

function isHeading({ kind }: KeptBlock): boolean {
  return kind === "heading";
}

function isBullet({ kind }: KeptBlock): boolean {
  return kind === "bullet";
}

function endOf({ start, lines }: KeptBlock): number {
  return start + lines.length;
}

/** The bullet that a block is nested in, or else the block. */
function outermost(block: KeptBlock): KeptBlock {
  return parentsOf(block).findLast(isBullet) ?? block;
}

function titleOf({ lines }: KeptBlock): string {
  return /[\p{L}\d](?:.*[\p{L}\d)])?/u.exec(lines.join("\n"))?.[0] ?? "";
}

function bulletLines(text: string, model: KeptBlock | undefined): string[] {
  const marker = /^\s*[-*+•]\s+/.exec(model?.lines[0] ?? "")?.[0] ?? "- ";
  return text.split("\n").map((line, index) =>
    index === 0 ? marker + line : line && marker.replace(/\S/, " ") + line
  );
}

/** A heading with the marks of `model`, less its emoji, which belongs to its own title. */
function retitled(model: KeptBlock, title: string): string[] {
  const [first, underline] = model.lines;
  if (underline) return [title, underline.trim()[0].repeat(title.length)];
  const [opening, closing] = [/^\s*(?:[#=]+ )?[*_]*/, /[*_:]{0,4}(?: #{1,6})?$/];
  return [opening.exec(first)![0] + title + closing.exec(first.trimEnd())![0]];
}

/** A heading for unreleased work, at the level of the newest entry's. */
function unreleasedHeading(
  { entries, isAscending, lines }: KeptLayout,
  label = UNRELEASED,
): string[] {
  const model = entries.at(isAscending ? -1 : 0);
  const isLinked = lines.some((line) => line.toLowerCase().startsWith(`[${label.toLowerCase()}]:`));
  const title = isLinked ? `[${label}]` : label;
  if (!model) return [`## ${title}`];
  // Besides its text, a heading may have a rule below it, and one above.
  return lines.slice(model.start, model.body).map((line) =>
    /^(\W)\1+$/.test(line.trim())
      ? line.trim()[0].repeat(title.length)
      : (/^[#=]+ /.exec(line) ?? "") + title
  );
}
