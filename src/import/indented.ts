import { categoryTitled } from "../annotation/sections.ts";
import type { Category } from "../model.ts";
import { literalStart } from "../render/markdown/inline.ts";
import { fenceAt, indentOf } from "../text/markdown_lines.ts";
import { INLINE } from "./inline.ts";

type Dialect = keyof typeof INLINE;

/** A piece of text whose place is told by its indentation. */
interface Piece {
  kind: "paragraph" | "item" | "heading" | "code" | "definition";
  text: string;
  /** The columns of its first character, and of its text. */
  start: number;
  column: number;
  /** A numbered item's number, a heading's adornment, or code's language. */
  mark?: string;
  /** The issues in the column before an item. */
  refs?: string[];
}

const ITEM =
  /^ *(?:[-*+•·‣◦▪●–—o]|\*{2,4}|--|\*\)|(\d{1,3}[.)]|#\.)|\(\d{1,2}\)(?= +[A-Z])) +(?=\S)/;
const REFS = /^ *((?:#\d+,? )*#\d+)(?: \.\.$| {2,}(?=\S)|:? (?=[A-Z]))/;
const ADORNMENT = /^ *([-=~^"'*+#_.`])\1{2,}$/;
const DIRECTIVE = /^ *\.\. +([\w-]+):: *(.*)$/;
const DEFINITION = /^ *(?:\.\. _`?([^`:]+)`?: +(\S+)|\[([^\]]+)\]: +(\S+))$/;
/** A line that is shorter than this, with the next word, was not broken for lack of room. */
const NARROWEST = 60;
const UNFINISHED = /(?:[,:;]| (?:a|an|and|by|for|in|is|of|on|or|that|the|to|with))$/;
const LABEL = /^ *[\w/-]{2,20} ?: \S/;
const DEEPEST = 12;

/** Plain text, reStructuredText or RDoc as Markdown. Indentation nests, and alone never makes code. */
export function markdownFromIndented(
  text: string,
  dialect: Dialect,
  categories: readonly Category[],
): string {
  const isCategory = (title: string): boolean =>
    title.length < 50 && categoryTitled(title, categories) !== undefined;
  const pieces = piecesOf(text.split("\n").map(withoutTabs), dialect, isCategory);
  markSections(pieces, isCategory);
  return markdownOf(pieces, INLINE[dialect]);
}

function withoutTabs(line: string): string {
  return line.trimEnd().split("\t").reduce((left, right) =>
    left + " ".repeat(8 - left.length % 8) + right
  );
}

function piecesOf(
  lines: readonly string[],
  dialect: Dialect,
  isCategory: (title: string) => boolean,
): Piece[] {
  const pieces: Piece[] = [];
  let open: Piece | undefined;
  for (let index = 0; index < lines.length; index++) {
    const [line, next = ""] = [lines[index], lines[index + 1]];
    const [start, text, last] = [indentOf(line), line.trim(), pieces.at(-1)];
    const add = (kind: Piece["kind"], text: string, more?: Partial<Piece>): void => {
      pieces.push({ kind, text, start, column: start, ...more });
      open = kind === "item" || kind === "paragraph" ? pieces.at(-1) : undefined;
    };
    if (!text) {
      open = undefined;
      continue;
    }
    const code = codeAt(lines, index, dialect, open ? undefined : last);
    const heading = headingIn(line, next, dialect, open);
    const definition = DEFINITION.exec(line);
    const directive = DIRECTIVE.exec(line);
    const item = ITEM.exec(line);
    const refs = REFS.exec(line);
    // Where a line goes on, "o", "--", a number or an issue is more likely a word.
    const goesOn = open && start === open.column && !open.refs && !open.text.endsWith(":") &&
      (open.kind === "item" || !/^(?:o |1\D)/.test(text)) && /^(?:[o–—#(\d]|--)/.test(text);
    if (code) {
      add("code", code.text, { mark: code.language });
      index = code.next - 1;
    } else if (heading) {
      add("heading", heading.text, { mark: heading.mark });
      if (heading.isUnderlined) index++;
    } else if (ADORNMENT.test(line) || /^\.\. _[^:]+:$/.test(text)) open = undefined;
    else if (definition) {
      add("definition", `[${definition[1] ?? definition[3]}]: ${definition[2] ?? definition[4]}`);
    } else if (directive) {
      const name = directive[1][0].toUpperCase() + directive[1].slice(1);
      add("paragraph", `**${name}:** ${directive[2]}`.trimEnd(), { column: start + 3 });
    } else if (refs && !goesOn && (!open || open.refs || start < open.column || isLeadIn(open))) {
      const [issues, rest] = [refs[1].split(/,? /), line.slice(refs[0].length)];
      if (
        open?.refs &&
        (!open.text || rest && refs[0].length > open.column + 1 && /^[^A-Z]/.test(rest))
      ) {
        if (!open.text) open.start = open.column = refs[0].length;
        open.refs.push(...issues);
        open.text += open.text ? ` ${rest}` : rest;
      } else {
        // The issues are set flush right, so only the text's column tells the depth.
        const column = last?.refs ? last.column : refs[0].length;
        add("item", rest, { start: column, column, refs: issues });
      }
    } else if (item && !goesOn) {
      const mark = item[1]?.replace("#", "1");
      const stars = /^\*{2,4} /.exec(line)?.[0].length;
      // `** Title` is an outline's section, which holds even what starts at the margin.
      add("item", line.slice(item[0].length), {
        column: item[0].length,
        mark,
        ...stars && { start: stars - 4 },
      });
    } else if (open?.refs && start === open.column && /^[A-Z]/.test(text)) {
      add("item", text, { refs: [] });
    } else if (
      !open || start < open.start && isLeadIn({ text }) ||
      isLeadIn(open) && open.kind === "paragraph" && isCategory(open.text)
    ) {
      add("paragraph", text);
    } else if (
      open.kind === "item" && start <= open.start && isCategory(text) && /^[A-Z[]/.test(text)
    ) {
      add("paragraph", text);
    } else if (open.kind === "paragraph" && start > open.column && isLeadIn(open)) {
      add("item", text);
    } else if (dialect === "plain" && startsOwnLine(open, lines[index - 1], line)) {
      open.kind = "item";
      add("item", text);
    } else open.text += ` ${text}`;
  }
  return pieces;
}

function isLeadIn({ text }: { text: string }): boolean {
  return text.length < 50 && /^(?:\p{Lu}[^.]*:|\[[^[\]]+\]|[A-Z][A-Z ]+)$/u.test(text);
}

/** Whether `line` is the next of some changes that are listed without bullets. */
function startsOwnLine(open: Piece, above: string, line: string): boolean {
  if (open.start !== open.column || open.refs || indentOf(line) !== open.start) return false;
  const [word] = line.trim().split(" ", 1);
  if (indentOf(above) > open.start || LABEL.test(above) && LABEL.test(line)) return true;
  const narrowest = /^\p{Lu}/u.test(word) ? NARROWEST : NARROWEST - 15;
  return above.length + word.length < narrowest && !UNFINISHED.test(above);
}

function headingIn(
  line: string,
  next: string,
  dialect: Dialect,
  open: Piece | undefined,
): { text: string; mark: string; isUnderlined?: boolean } | undefined {
  const [, mark, text] =
    (dialect === "rdoc" ? /^(={1,6}) *([^=\s].*)$/ : /^(#{2,6}|={2,6}) +(\S.*)$/)
      .exec(line) ?? [];
  if (mark) return { text: text.replace(/ [#=]+$/, ""), mark };
  const underline = ADORNMENT.exec(next)?.[1];
  const fits = Math.abs(next.length - line.length) <= 3;
  const isTitle = underline && !next.includes("```") && !ADORNMENT.test(line) && !ITEM.test(line) &&
    (fits || !open && line.length < 60) && indentOf(next) <= indentOf(line);
  return isTitle ? { text: line.trim(), mark: underline, isUnderlined: true } : undefined;
}

/** The code that starts at `lines[index]`: fenced, under a directive, or set off from the `lead` that announces it. */
function codeAt(
  lines: readonly string[],
  index: number,
  dialect: Dialect,
  lead: Piece | undefined,
): { text: string; language?: string; next: number } | undefined {
  const line = lines[index];
  const fence = dialect !== "rst" && line.trim().startsWith("```") && fenceAt(lines, index);
  if (fence) return { text: fence.code.join("\n"), language: fence.info, next: fence.next };
  const [, directive = "", language] = DIRECTIVE.exec(line) ?? [];
  const isDirective = /^(?:code|code-block|sourcecode|parsed-literal|doctest)$/.test(directive);
  if (!isDirective) {
    if (!lead || lead.kind === "heading" || indentOf(line) <= lead.column) return undefined;
    const isProse = ITEM.test(line) || REFS.test(line) ||
      /^ *(?:\p{Lu}\p{Ll}*,? \p{Ll}|\w+:\/\/|(?:\p{Ll}+ ){4}|\[\d+\] )/u.test(line);
    const isAnnounced = lead.text.endsWith(":") &&
      (lead.kind === "item" || lead.text.split(" ").length > 3);
    const isCode = dialect === "rst"
      ? lead.text.endsWith("::")
      : !isProse && (isAnnounced || dialect === "rdoc" || /^ *\$ /.test(line));
    if (!isCode) return undefined;
  }
  const margin = isDirective ? indentOf(line) : lead!.column;
  const first = isDirective ? index + 1 : index;
  let next = first;
  while (next < lines.length && (!lines[next] || indentOf(lines[next]) > margin)) next++;
  const code = lines.slice(first, next);
  const shift = code.reduce(
    (least, each) => each ? Math.min(least, indentOf(each)) : least,
    Infinity,
  );
  const text = code.map((each) => each.slice(shift)).join("\n").replace(/^\n+/, "").trimEnd();
  return { text, language, next };
}

/** Makes headings of the lines that stand like a category's, and items of the paragraphs that stand for them below. */
function markSections(pieces: Piece[], isCategory: (title: string) => boolean): void {
  const margin = pieces.reduce((least, { start }) => Math.min(least, start), Infinity);
  const titles = pieces.filter(({ kind, text, start }, index) => {
    const next = pieces[index + 1];
    if (!next || text.length > 50 || /[.`]/.test(text)) return false;
    if (kind === "item") {
      return start < 0 || start === margin && next.kind === "paragraph" && next.start > start;
    }
    return kind === "paragraph" && start <= next.start &&
      (isCategory(text) || start === margin && isLeadIn({ text }));
  });
  const kinds = new Set(titles.filter(({ text }) => isCategory(text)).map(({ kind }) => kind));
  for (const title of titles.filter(({ kind }) => kinds.has(kind))) {
    title.text = title.text.replace(/:$/, "").replace(/^\[ *(.*\S) *\]$/, "$1");
    [title.kind, title.mark] = ["heading", "lead-in"];
  }
  for (const [index, { kind, text }] of pieces.entries()) {
    if (kind !== "heading" || !isCategory(text)) continue;
    let end = index + 1;
    while (end < pieces.length && pieces[end].kind !== "heading") end++;
    const section = pieces.slice(index + 1, end);
    const outer = section.filter(({ start }) => start <= section[0].start);
    if (outer.some(({ kind, start, column }) => kind === "item" && column > start)) continue;
    for (const piece of outer) if (piece.kind === "paragraph") piece.kind = "item";
  }
}

function markdownOf(pieces: readonly Piece[], inline: (text: string) => string): string {
  const marks = [...new Set(pieces.flatMap(({ kind, mark }) => kind === "heading" ? [mark] : []))];
  let parents: { start: number; margin: string }[] = [];
  const definitions = pieces.filter(({ kind }) => kind === "definition").map(({ text }) => text);
  const blocks = pieces.filter(({ kind }) => kind !== "definition");
  const body = blocks.map(({ kind, text, start, mark, refs }, index) => {
    const wasInList = parents.length > 0;
    parents = kind === "heading" ? [] : parents.filter((parent) => parent.start < start);
    const margin = parents.at(-1)?.margin ?? "";
    const gap = kind === "item" && wasInList && blocks[index - 1].kind === "item" ? "\n" : "\n\n";
    if (kind === "code") {
      const longest = text.match(/`+/g)?.reduce((most, run) => Math.max(most, run.length), 2) ?? 2;
      const fence = "`".repeat(longest + 1);
      return gap + `${fence}${mark ?? ""}\n${text}\n${fence}`.replace(/^(?=.)/gm, margin);
    }
    const prose = blocks[index + 1]?.kind === "code"
      ? text.replace(/(?:^| )::$|(?<=:):$/, "")
      : text;
    const words = inline(prose.replace(/ {2,}/g, " ")) +
      (refs?.length ? ` (${refs.join(", ")})` : "");
    if (kind === "heading") {
      return `${gap}${"#".repeat(Math.min(3 + marks.indexOf(mark), 6))} ${words}`;
    }
    if (kind === "paragraph") return words && gap + margin + literalStart(words);
    const marker = `${mark ?? "-"} `;
    if (parents.length < DEEPEST) {
      parents.push({ start, margin: margin + " ".repeat(marker.length) });
    }
    return gap + margin + marker + literalStart(words.trim());
  }).join("");
  return `${body}\n\n${definitions.join("\n")}`.trim();
}
