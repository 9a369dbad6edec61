import { type Category, type Change, plainChange } from "../model.ts";
import { definitionIn } from "../text/link_definitions.ts";
import {
  BULLET,
  indentOf,
  isAboveList,
  linesOf,
  RULE,
  scanMarkdown,
} from "../text/markdown_lines.ts";
import { type Heading, headingsOf } from "../text/release_headings.ts";

// The titles that people and the usual generators write.
const OTHER_TITLES: Record<string, RegExp> = {
  breaking:
    /^(?:breaking(?: api)?|major|(?:backwards? )?incompatible(?: api)?) changes?$|^(?:backwards? )?incompatibilities$/,
  added:
    /^(?:(?:new|major|minor) )?features?(?: added| enhancements| additions)?$|^(?:new|add|feat|additions|minor changes)$/,
  changed:
    /^(?:(?:major|minor|general) )?(?:improvement|enhancement)s?$|^(?:changes?(?: in behaviou?r)?|(?:behaviou?r(?:al)?|normal) changes|improved|refactor|(?:code )?refactoring|reverts?)$/,
  deprecated: /^(?:deprecations?|deprecated features)$/,
  removed: /^(?:removals?|removed features)$/,
  fixed:
    /^(?:(?:major|minor) )?(?:bug ?)?fix(?:es)?$|^(?:bugs?(?: fixed)?|fixed (?:bugs|issues)|patch changes)$/,
  security: /^security (?:fix(?:es)?|updates?|issues)$/,
  performance: /^(?:perf|performance (?:improvements?|enhancements?)|optimi[sz]ations?)$/,
  documentation:
    /^(?:docs?|documentation (?:changes|improvements|updates)|improved documentation)$/,
  other: /^(?:misc|miscellaneous(?: tasks| chores| changes)?|chores|other changes)$/,
};

/** The name of the category that a heading such as `🐛 Bug Fixes` stands for. */
export function categoryTitled(
  title: string,
  categories: readonly Category[],
  { exactly = false } = {},
): string | undefined {
  const plain = (text: string): string =>
    text.replace(/<!--[^<>]*-->|^:\w+:/g, "").replace(/[^A-Za-z\u00c0-\u1fff\u3040-\ud7a3]+/g, " ")
      .trim().toLowerCase();
  const wanted = plain(title);
  const own = wanted
    ? categories.find(({ name, title }) => plain(name) === wanted || plain(title) === wanted)?.name
    : undefined;
  if (own || exactly) return own;
  // A generator's "Major Changes" names a bump. In a person's sentence case it is only a size.
  if (/^M(?:aj|in)or changes:?$/.test(title)) return "changed";
  return Object.keys(OTHER_TITLES).find((name) => OTHER_TITLES[name].test(wanted));
}

/**
 * Reads Markdown laid out as Keep a Changelog sections. What does not fit a category stays in
 * `notes`, which are shown first. With `keepOrder`, such a section below a category's becomes one
 * change of `other`, so that it stays below.
 */
export function readSections(
  markdown: string,
  categories: readonly Category[],
  { keepOrder = false } = {},
): { notes: string; changes: Change[] } {
  if (!/^[ \t]*[-*+•] /m.test(markdown)) return { notes: markdown, changes: [] };
  const lines = linesOf(markdown);
  const marked = headingsOf(lines);
  const headings = marked.length ? marked : bareHeadings(lines, categories);
  const kept = lines.slice(0, headings[0]?.line);
  const changes: Change[] = [];
  const named = headings.map(({ text }) => categoryTitled(text, categories));
  const parts = partsOf(headings, named);
  const mayMove = keepOrder && categories.some(({ name, hidden }) => name === "other" && !hidden);
  /** The level of the last heading that gave changes, and the line after the last moved section. */
  let [categoryLevel, movedTo] = [0, 0];
  for (const [index, { line, next, level, text }] of headings.entries()) {
    if (line < movedTo) continue;
    if (mayMove && !named[index] && level === categoryLevel) {
      const after = headings.findIndex((each, at) =>
        at > index && (each.level <= level || named[at] && !parts.has(at))
      );
      const section = lines.slice(next, headings[after]?.line);
      const end = section.findLastIndex((each) => each.trim() && !isUnseen(each)) + 1;
      if (end > 0) {
        const title = text.replace(/<!--[^<>]*-->|\*\*/g, "").trim();
        const content = section.slice(0, end).join("\n").replace(/^\s*\n/, "").trimEnd();
        const gap = /^[-*+] /.test(content) ? "\n" : "\n\n";
        changes.push(plainChange("other", `**${title}**${gap}${content}`));
        const unseen = section.slice(end).filter(isUnseen);
        if (unseen.length) kept.push(unseen.join("\n"), "");
        movedTo = next + section.length;
        continue;
      }
    }
    const body = lines.slice(next, headings[index + 1]?.line);
    const category = parts.has(index) ? undefined : named[index];
    const hasOwnBelow = headings[index + 1]?.level > level && !named[index + 1];
    const { items, rest } = category ? splitItems(body) : { items: [], rest: body };
    for (const item of items) changes.push(changeOf(category!, item));
    if (items.length) categoryLevel = level;
    else if (level < categoryLevel) categoryLevel = 0;
    const left = rest.filter((each) => each.trim());
    if (!category || hasOwnBelow || !left.every(isUnseen)) {
      kept.push(lines.slice(line, next).join("\n"), rest.join("\n"));
    } else if (left.length) kept.push(left.join("\n"), "");
  }
  return changes.length
    ? { notes: kept.join("\n").replace(/^\s*\n/, "").trimEnd(), changes }
    : { notes: markdown, changes };
}

/** Whether a line is a link definition or a comment, which needs no heading above it. */
function isUnseen(line: string): boolean {
  return definitionIn(line) !== undefined || /^<!--.*-->$/.test(line);
}

/** The indexes of the category headings that stay in the notes, because they are under several parts such as `Client` and `Server`. */
function partsOf(
  headings: readonly Heading[],
  named: readonly (string | undefined)[],
): Set<number> {
  const parents = new Map<number, number>();
  let above: number[] = [];
  for (const [index, { level }] of headings.entries()) {
    above = above.filter((each) => headings[each].level < level);
    const parent = above.at(-1);
    if (named[index] && parent !== undefined && !named[parent]) parents.set(index, parent);
    above.push(index);
  }
  return new Set(new Set(parents.values()).size > 1 ? parents.keys() : []);
}

/** Lines such as `Added:` right above a list, which people write because git deletes `###` lines. All or none count. */
function bareHeadings(lines: readonly string[], categories: readonly Category[]): Heading[] {
  const leadIns = lines.flatMap((text, line) => {
    const isLeadIn = text.length < 40 && !lines[line - 1]?.trim() && /^\S/.test(text) &&
      !BULLET.test(text) && isAboveList(lines, line);
    return isLeadIn ? [{ line, next: line + 1, level: 3, text }] : [];
  });
  return leadIns.every(({ text }) => categoryTitled(text, categories, { exactly: true }))
    ? leadIns
    : [];
}

/** A section's top-level bullets that are `wanted`, each with all that is under it, and the other lines. */
export function splitItems(
  lines: readonly string[],
  wanted: (item: string) => boolean = () => true,
): { items: string[]; rest: string[] } {
  const items: string[] = [];
  const rest: string[] = [];
  let open: { marker: number; margin: number; first: number; text: string[] } | undefined;
  const close = (end: number): boolean => {
    if (!open) return false;
    const item = open.text.join("\n").trim();
    const isTaken = wanted(item);
    if (isTaken) items.push(item);
    else for (const each of lines.slice(open.first, end)) rest.push(each);
    open = undefined;
    return isTaken;
  };
  for (const { line: index, next, text: line, fence } of scanMarkdown(lines)) {
    const bullet = /^ *[-*+•] +(?=\S)/.exec(line);
    const isRule = RULE.test(line);
    const indent = indentOf(line);
    const block = lines.slice(index, next);
    const isLazy = !bullet && !fence && !isRule && !/^(?:\[[^\]]+\]:|<)/.test(line) &&
      lines[index - 1]?.trim();
    if (bullet && !isRule && indent < (open ? open.marker + 2 : 4)) {
      close(index);
      const margin = bullet[0].length;
      open = { marker: indent, margin, first: index, text: [line.slice(margin)] };
    } else if (open && (!line.trim() || indent > open.marker || isLazy)) {
      for (const each of block) {
        open.text.push(each.slice(Math.min(open.margin, indentOf(each))));
      }
    } else {
      for (const each of close(index) ? ["", ...block] : block) rest.push(each);
    }
  }
  close(lines.length);
  return { items, rest };
}

/** The change that a bullet's text is, with its `**scope:**` if it has one. */
export function changeOf(category: string, item: string): Change {
  const [, scope, text] = /^\*\*([\w./ ,-]*[\w.]):\*\* (\S[^]*)$/.exec(item) ?? [];
  return scope?.trim() === scope && text
    ? { ...plainChange(category, text), scope }
    : plainChange(category, item);
}
