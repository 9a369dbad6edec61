import { type Category, type Change, plainChange } from "../model.ts";
import { BULLET, fenceAt, indentOf, linesOf, RULE } from "../text/markdown_lines.ts";
import { type Heading, headingsOf } from "../text/release_headings.ts";

// The titles that conventional-changelog, git-cliff, release-please and cocogitto write.
const OTHER_TITLES: Record<string, string> = {
  breaking: "breaking change, breaking changes",
  added: "feature, features, new features, new, additions",
  changed:
    "changes, improvements, enhancements, refactor, refactoring, code refactoring, revert, reverts",
  deprecated: "deprecations",
  removed: "removals",
  fixed: "fix, fixes, bug fix, bug fixes, bugfixes",
  performance: "performance improvements",
  documentation: "docs",
  other: "misc, miscellaneous, miscellaneous tasks, miscellaneous chores, chores, other changes",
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
  return own ??
    (exactly
      ? undefined
      : Object.keys(OTHER_TITLES).find((name) => OTHER_TITLES[name].split(", ").includes(wanted)));
}

/** Reads Markdown laid out as Keep a Changelog sections. What does not fit a category stays in `notes`. */
export function readSections(
  markdown: string,
  categories: readonly Category[],
): { notes: string; changes: Change[] } {
  if (!/^[ \t]*[-*+•] /m.test(markdown)) return { notes: markdown, changes: [] };
  const lines = linesOf(markdown);
  const marked = headingsOf(lines);
  const headings = marked.length ? marked : bareHeadings(lines, categories);
  const kept = lines.slice(0, headings[0]?.line);
  const changes: Change[] = [];
  for (const [index, { line, next, text }] of headings.entries()) {
    const body = lines.slice(next, headings[index + 1]?.line);
    const category = categoryTitled(text, categories);
    const { items, rest } = category ? splitItems(body) : { items: [], rest: body };
    for (const item of items) changes.push(changeOf(category!, item));
    if (!category || rest.some((each) => each.trim())) {
      kept.push(lines.slice(line, next).join("\n"), rest.join("\n"));
    }
  }
  return changes.length
    ? { notes: kept.join("\n").replace(/^\s*\n/, "").trimEnd(), changes }
    : { notes: markdown, changes };
}

/** Lines such as `Added:` right above a list, which people write because git deletes `###` lines. All or none count. */
function bareHeadings(lines: readonly string[], categories: readonly Category[]): Heading[] {
  const leadIns = lines.flatMap((text, line) => {
    const isLeadIn = text.length < 40 && !lines[line - 1]?.trim() && /^\S/.test(text) &&
      !BULLET.test(text) && BULLET.test(lines[line + 1] || lines[line + 2] || "");
    return isLeadIn ? [{ line, next: line + 1, level: 3, text }] : [];
  });
  return leadIns.every(({ text }) => categoryTitled(text, categories, { exactly: true }))
    ? leadIns
    : [];
}

/** A section's top-level bullets, each with all that is under it, and the lines that belong to none. */
function splitItems(lines: readonly string[]): { items: string[]; rest: string[] } {
  const items: string[][] = [];
  const rest: string[] = [];
  let open: { marker: number; margin: number } | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const bullet = /^ *[-*+•] +(?=\S)/.exec(line);
    const isRule = RULE.test(line);
    const indent = indentOf(line);
    const fence = fenceAt(lines, index);
    const block = lines.slice(index, fence?.next ?? index + 1);
    const isLazy = !bullet && !fence && !isRule && !/^(?:\[[^\]]+\]:|<)/.test(line) &&
      lines[index - 1]?.trim();
    if (bullet && !isRule && indent < (open ? open.marker + 2 : 4)) {
      open = { marker: indent, margin: bullet[0].length };
      items.push([line.slice(open.margin)]);
    } else if (open && (!line.trim() || indent > open.marker || isLazy)) {
      for (const each of block) {
        items.at(-1)!.push(each.slice(Math.min(open.margin, indentOf(each))));
      }
    } else {
      for (const each of open ? ["", ...block] : block) rest.push(each);
      open = undefined;
    }
    index += block.length - 1;
  }
  return { items: items.map((item) => item.join("\n").trim()), rest };
}

function changeOf(category: string, item: string): Change {
  const [, scope, text] = /^\*\*([\w./ ,-]*[\w.]):\*\* (\S[^]*)$/.exec(item) ?? [];
  return scope?.trim() === scope && text
    ? { ...plainChange(category, text), scope }
    : plainChange(category, item);
}
