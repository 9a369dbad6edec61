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
import { type Heading, headingsOf } from "../text/markdown_headings.ts";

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

/** A heading, and the category that its bullets are filed under. */
interface Titled extends Heading {
  category: string | undefined;
  /** The heading that it is under. */
  parent: Titled | undefined;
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
  const headings = titledHeadings(lines, categories);
  const staying = categoriesInParts(headings);
  const givesChanges = (heading: Titled): boolean => !!heading.category && !staying.has(heading);
  const mayMove = keepOrder && categories.some(({ name, hidden }) => name === "other" && !hidden);
  const kept = lines.slice(0, headings[0]?.line);
  const changes: Change[] = [];
  /** The level of the last heading that gave changes, and the line after the last moved section. */
  let [categoryLevel, movedTo] = [0, 0];
  for (const [index, heading] of headings.entries()) {
    const { line, next, level, text, category } = heading;
    if (line < movedTo) continue;
    if (mayMove && !category && level === categoryLevel) {
      const after = headings.find((each, at) =>
        at > index && (each.level <= level || givesChanges(each))
      );
      const section = lines.slice(next, after?.line);
      const moved = asOneChange(text, section);
      if (moved) {
        changes.push(moved.change);
        if (moved.unseen) kept.push(moved.unseen, "");
        movedTo = next + section.length;
        continue;
      }
    }
    const below = headings.at(index + 1);
    const body = lines.slice(next, below?.line);
    const { items, rest } = givesChanges(heading) ? splitItems(body) : { items: [], rest: body };
    for (const item of items) changes.push(changeUnder(heading, item));
    if (items.length) categoryLevel = level;
    else if (level < categoryLevel) categoryLevel = 0;
    const left = rest.filter((each) => each.trim());
    const hasProseBelow = below?.parent === heading && !below.category;
    if (!givesChanges(heading) || hasProseBelow || !left.every(isUnseen)) {
      kept.push(lines.slice(line, next).join("\n"), rest.join("\n"));
    } else if (left.length) kept.push(left.join("\n"), "");
  }
  return changes.length
    ? { notes: kept.join("\n").replace(/^\s*\n/, "").trimEnd(), changes }
    : { notes: markdown, changes };
}

function titledHeadings(lines: readonly string[], categories: readonly Category[]): Titled[] {
  const marked = headingsOf(lines);
  let above: Titled[] = [];
  return (marked.length ? marked : bareHeadings(lines, categories)).map((heading) => {
    above = above.filter(({ level }) => level < heading.level);
    const category = categoryTitled(heading.text, categories);
    const titled = { ...heading, category, parent: above.at(-1) };
    above.push(titled);
    return titled;
  });
}

/** The category headings under several parts such as `Client` and `Server`, which stay in the notes. */
function categoriesInParts(headings: readonly Titled[]): Set<Titled> {
  const inParts = headings.filter(({ category, parent }) => category && parent && !parent.category);
  const parts = new Set(inParts.map(({ parent }) => parent));
  return new Set(parts.size > 1 ? inParts : []);
}

/** A bullet under `Removed` is a break if that heading is under `Breaking changes`. */
function changeUnder({ category, text, parent }: Titled, item: string): Change {
  const change = changeOf(category!, item);
  return parent?.category === "breaking" && category !== "breaking"
    ? { ...change, category: "breaking", scope: change.scope ?? text }
    : change;
}

/** A section as a change of `other`, and the definitions and comments at its end. */
function asOneChange(
  heading: string,
  lines: readonly string[],
): { change: Change; unseen: string } | undefined {
  const end = lines.findLastIndex((line) => line.trim() && !isUnseen(line)) + 1;
  if (end === 0) return undefined;
  const title = heading.replace(/<!--[^<>]*-->|\*\*/g, "").trim();
  const content = lines.slice(0, end).join("\n").replace(/^\s*\n/, "").trimEnd();
  const gap = /^[-*+] /.test(content) ? "\n" : "\n\n";
  return {
    change: plainChange("other", `**${title}**${gap}${content}`),
    unseen: lines.slice(end).filter(isUnseen).join("\n"),
  };
}

/** Whether a line is a link definition or a comment, which needs no heading above it. */
function isUnseen(line: string): boolean {
  return definitionIn(line) !== undefined || /^<!--.*-->$/.test(line);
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
