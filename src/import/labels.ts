import { categoryTitled, changeOf, splitItems } from "../annotation/sections.ts";
import type { Category, Change } from "../model.ts";
import { HEADING, isAboveList, mapOutsideCode, UNDERLINE } from "../text/markdown_lines.ts";
import { headingsOf } from "../text/markdown_headings.ts";

type Sections = { notes: string; changes: Change[] };

const BRACKETED = /^(?:\*\*)?\[([A-Za-z ]{3,24})\](?:\*\*)?:? +(?=\S)/;
const WITH_COLON = /^(?:\*\*([A-Za-z ]{3,24})(?::\*\*|\*\*:)|([A-Za-z ]{3,24}):) +(?=\S)/;

/** Makes headings of lines such as `**Bugfixes**` and `Thanks:` above a list, if any of them names a category. */
export function withLeadInsAsHeadings(
  lines: readonly string[],
  categories: readonly Category[],
): readonly string[] {
  let level = 2;
  let hasCategory = false;
  const marked = mapOutsideCode(lines, (line, index) => {
    level = HEADING.exec(line)?.[1].length ?? level;
    const next = lines[index + 1] ?? "";
    if (line.length > 60 || lines[index - 1]?.trim() || UNDERLINE.test(next)) return line;
    const [, bold, bare] = /^(?:(?:\*\*|__)([^*_]+)(?:\*\*|__):?|(\[?\p{Lu}[^.`]*))$/u
      .exec(line.trimEnd()) ?? [];
    const title = (bold ?? bare)?.replace(/:$/, "").replace(/^\[(.*)\]$/, "$1");
    const opensList = isAboveList(lines, index);
    if (!title || !opensList && !(bold && !next)) return line;
    const isCategory = categoryTitled(title, categories) !== undefined;
    hasCategory ||= isCategory && opensList;
    const isTitle = bold || title.split(" ").length <= 4 && (hasCategory || /[:\]]$/.test(line));
    return isCategory || isTitle ? `${"#".repeat(Math.min(level + 1, 6))} ${title}` : line;
  });
  return hasCategory ? marked : lines;
}

/** The change that a bullet is if it opens with its category, as `[BUGFIX] …` and `Fixed: …` do. */
export function labelledChange(item: string, categories: readonly Category[]): Change | undefined {
  const match = BRACKETED.exec(item) ?? WITH_COLON.exec(item);
  const category = match && categoryTitled(match[1] ?? match[2], categories);
  return category ? changeOf(category, item.slice(match[0].length)) : undefined;
}

/** Moves to `changes` the bullets that name their own category: `[BUGFIX] …`, `Fixed: …`, or `Bug fixes:` over a list. */
export function takeLabelledChanges(
  { notes, changes }: Sections,
  categories: readonly Category[],
): Sections {
  const grouped = (item: string): Change[] | undefined => {
    const [title, ...below] = item.split("\n");
    const category = title.length < 40 && categoryTitled(title, categories);
    const { items, rest } = splitItems(category ? below : []);
    const isList = category && items.length > 0 && !rest.join("").trim();
    return isList ? items.map((each) => changeOf(category, each)) : undefined;
  };
  // Under a heading that is no category, a bullet would lose what the heading says of it.
  const lines = notes.split("\n");
  const end = headingsOf(lines)[0]?.line ?? lines.length;
  const taken: Change[] = [];
  const { rest } = splitItems(lines.slice(0, end), (item) => {
    const found = labelledChange(item, categories) ?? grouped(item);
    for (const change of [found ?? []].flat()) taken.push(change);
    return found !== undefined;
  });
  const kept = [rest.join("\n").replace(/^\s*\n/, "").trimEnd(), lines.slice(end).join("\n")];
  return {
    notes: taken.length ? kept.filter(Boolean).join("\n\n") : notes,
    changes: [
      ...taken,
      ...changes.map((change) =>
        change.category === "changed" && !change.scope && BRACKETED.test(change.text) &&
          labelledChange(change.text, categories) || change
      ),
    ],
  };
}
