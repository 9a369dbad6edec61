import { HEADING, headingText, indentOf, scanMarkdown } from "../text/markdown_lines.ts";
import type { Markup } from "./section.ts";
import { readHeading } from "./heading.ts";

/** A line that could be a heading, and how it is set off from the text. */
export interface MarkedLine {
  /** The indexes of its first line, and of the line after it. Rules over and under it count. */
  line: number;
  next: number;
  textLine: number;
  /** Without its marks. */
  text: string;
  /** The same for lines that are set off in the same way. */
  mark: string;
  /** Whether markup makes it a heading, or it only starts in the margin or stands alone, or neither. */
  rank: "heading" | "margin" | "inner";
  /** From 1 to 6, where it is written as a heading of Markdown. */
  level?: number;
  /** Whether it has a bullet. */
  isItem?: boolean;
  /** Whether the next line goes on in the same column. */
  continues?: boolean;
  /** Whether it stands in a comment, or in code whose fence may have been left open by mistake. */
  isHidden: boolean;
}

const RULE = /^\s*([-=~^*+#_"'.])\1+\s*$/;
const BULLET = /^[-*+•o] +/;
/** The longest line that can be a heading without Markdown's marks. */
const WIDTH = 320;
/** From this column on, a line is taken to be centred, and its exact column means nothing. */
const CENTRED = 20;

/** What a changelog is written in, going by its name or else by what it holds. */
export function markupOf(text: string, name = ""): Markup {
  const ending = /\.(md|markdown|rst|rdoc)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase();
  if (ending) return ending === "rst" || ending === "rdoc" ? ending : "markdown";
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const signs = {
    markdown: count(/^#{1,6} .{0,60}\d\.\d|^#{2,6} ?[\w[]|^```|\]\(http|^\[[^\n\]]{1,99}\]: /gm),
    rdoc: count(/^={1,6} [^\n=]{0,60}\d[^\n=]{0,99}$/gm),
    rst: count(/^\.\. [\w_]|:[a-z]{2,20}:`|>`_|[ (]``\w[^\n`]{0,80}``/gm),
  };
  const [markup, most] = Object.entries(signs).sort((a, b) => b[1] - a[1])[0];
  // A long plain text has a few of any sign.
  return most > 0 && most * 400 >= count(/\n/g) ? markup as Markup : "plain";
}

/** The lines that markup makes headings, and those others that stand apart from their neighbours. */
export function markedLines(lines: readonly string[], markup: Markup): MarkedLine[] {
  const { hidden, code } = hiddenLines(markup === "markdown" ? lines : []);
  const marked: MarkedLine[] = [];
  for (let line = 0; line < lines.length; line++) {
    if (!lines[line].trim() || RULE.test(lines[line]) || code.has(line)) continue;
    const found = headingAt(lines, line, markup) ?? apartAt(lines, line);
    if (!found) continue;
    const hasOverline = found.rank !== "inner" && RULE.test(lines[line - 1] ?? "") &&
      line > (marked.at(-1)?.next ?? 0) && !hidden.has(line - 1);
    marked.push({
      ...found,
      line: hasOverline ? line - 1 : line,
      textLine: line,
      isHidden: hidden.has(line),
    });
    line = found.next - 1;
  }
  return marked;
}

type Found = Omit<MarkedLine, "line" | "textLine" | "isHidden">;

/** The lines of Markdown that are fenced code or a comment, and those that are surely code. */
function hiddenLines(lines: readonly string[]): Record<"hidden" | "code", Set<number>> {
  // To Markdown, tildes under a release's heading would open a block of code.
  const isUnderline = (index: number): boolean =>
    /^~{3,} *$/.test(lines[index]) && /^[^\s#].*[^:.]$/.test(lines[index - 1] ?? "") &&
    (lines[index].length >= lines[index - 1].length && lines[index].length > 4 ||
      readHeading(lines[index - 1], new Set())?.names.length === 0 &&
        /\d\.\d/.test(lines[index - 1]));
  // Code in a list item ends with the item, even if its fence is left open.
  const outlastsItem = (start: number): boolean => {
    let line = start + 1;
    while (line < lines.length && !/^##|^ *(?:```|~~~)/.test(lines[line])) line++;
    return indentOf(lines[start]) > 1 && (lines[line] ?? "#").startsWith("#");
  };
  const [hidden, code] = [new Set<number>(), new Set<number>()];
  let isInComment = false;
  const mayOpenFence = (line: number): boolean =>
    !isInComment && !isUnderline(line) && !outlastsItem(line);
  for (const { line, next, text, fence } of scanMarkdown(lines, { mayOpenFence })) {
    isInComment ||= /^ {0,3}<!--/.test(text);
    // A fence that was left open runs to the end, or up to or over the start of the next block.
    const isCode = fence?.isClosed && /^\s*$|^#/.test(lines[next] ?? "") &&
      !fence.code.some((each) => each.startsWith(fence.marker));
    for (let each = line; each < next; each++) {
      if (fence || isInComment) hidden.add(each);
      if (isCode) code.add(each);
    }
    isInComment &&= !text.includes("-->");
  }
  return { hidden, code };
}

/** A heading as Markdown, reStructuredText, RDoc, POD and plain text have it. */
function headingAt(lines: readonly string[], line: number, markup: Markup): Found | undefined {
  const text = lines[line].trimEnd();
  const heading = (text: string, mark: string, next = line + 1): Found => ({
    next,
    text,
    mark,
    rank: "heading",
    level: /^#+$/.test(mark) ? mark.length : undefined,
  });
  const indented = markup === "markdown" && text.startsWith(" #") && HEADING.exec(text);
  if (indented) return heading(headingText(indented[2]), indented[1]);
  // People leave out the space in `##1.2.0`, but `#12` is an issue.
  const hashes = /^(?:#{1,6}(?=[ \t])|#{2,6}(?=[[\w]))/.exec(text)?.[0];
  if (hashes) return heading(headingText(text.slice(hashes.length)), hashes);
  if (text.length > WIDTH) return undefined;
  const html = /^<h([1-6])\b[^<>]*>(.*)<\/h\1>$/.exec(text);
  if (html) return heading(html[2], "#".repeat(Number(html[1])));
  const banner = /^(?:=(?:head\d|item) |=+ |([-=*~+])\1{2,})/.exec(text)?.[0];
  if (banner) {
    const inner = text.slice(banner.length).replace(/(?<![-=*~+])[-=*~+]+$/, "").trim();
    return heading(inner, /^=.{0,5} $/.test(banner) ? banner.trim() : `${banner[0]} banner`);
  }
  const framed = /^\s*(?:[-*+] )?={3,} ([^=]+) ={3,}$/.exec(text);
  if (framed) return heading(framed[1], "= banner");
  const under = RULE.exec(lines[line + 1] ?? "");
  if (!under) return undefined;
  // A rule below the last line of an entry only parts it from the next.
  const isCentred = RULE.test(lines[line - 1] ?? "") || indentOf(under[0]) === indentOf(text);
  const isIndented = markup === "markdown" && !lines[line - 1] ? /^ {4}|^ *\t/ : /^\s/;
  if (BULLET.test(text.trimStart()) || isIndented.test(text) && !isCentred) return undefined;
  return heading(text.trim(), { "=": "#", "-": "##" }[under[1]] ?? `${under[1]} rule`, line + 2);
}

/** A line that is not in the middle of a paragraph. */
function apartAt(lines: readonly string[], line: number): Found | undefined {
  if (lines[line].length > WIDTH || /^\s*(?:\[.*\]:|\.\. |[>|])/.test(lines[line])) {
    return undefined;
  }
  const depthOf = (text = ""): number =>
    !text.trim() || RULE.test(text)
      ? Infinity
      : indentOf(text.replaceAll("\t", "        ")) + (BULLET.test(text.trimStart()) ? 0.5 : 0);
  const [above, depth, below] = [-1, 0, 1].map((offset) => depthOf(lines[line + offset]));
  const isItem = depth % 1 > 0;
  const isWithin = above < depth && !isItem ||
    above <= depth && (below <= depth || below === Infinity && !isItem);
  if (isWithin && (depth < CENTRED || isItem)) return undefined;
  const text = lines[line].trim();
  // GNU's NEWS has a star before a heading, and some centre theirs.
  const isAlone = above === Infinity &&
    (isItem ? lines[line][0] === "*" && below !== depth : below === Infinity);
  return {
    next: line + 1,
    text: text.replace(BULLET, ""),
    mark: `${Math.min(Math.floor(depth), CENTRED)} ${isItem ? text[0] : ""}`,
    rank:
      depth === 0 || isAlone || depth >= CENTRED && !isItem && above === depth && below === depth
        ? "margin"
        : "inner",
    isItem,
    continues: !isItem && below === depth,
  };
}
