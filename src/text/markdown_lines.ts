// The one scanner of Markdown: what a line is, and which lines are fenced code.

/** The start of a list item: its indentation, its marker and its text. */
export const BULLET = /^( *)([-*+•]|\d{1,9}[.)]) +(\S.*)$/;

/** A list item's marker. Unlike `BULLET`, it may be beside tabs, and the item may be empty. */
export const LIST_MARKER = /^[ \t]*(?:[-*+•]|\d{1,9}[.)])(?:[ \t]|$)/;

/** A `#` heading: its marks and its text. */
export const HEADING = /^ {0,3}(#{1,6}) +(\S.*)$/;

/** The line under a heading that is written without `#`. */
export const UNDERLINE = /^ {0,3}(?:=+|-+) *$/;

/** A horizontal rule. */
export const RULE = /^ *([-*_])(?: *\1){2,} *$/;

const FENCE = /^( *)(`{3,}(?=[^`]*$)|~{3,})(.*)$/s;

/** A heading's text without the closing `#`s that some people add. */
export function headingText(text: string): string {
  return text.trim().replace(/ #+$/, "").trim();
}

/** How far a line is indented. */
export function indentOf(line: string): number {
  return line.search(/[^ ]|$/);
}

/** Lines, with leading tabs turned into spaces. */
export function linesOf(text: string): string[] {
  if (!text.includes("\t")) return text.split("\n");
  return text.split("\n").map((line) =>
    line.replace(/^[ \t]+/, (space) => space.replace(/ {0,3}\t| {4}/g, "    "))
  );
}

/** Whether a list starts right below `lines[line]`, or after one blank line. */
export function isAboveList(lines: readonly string[], line: number): boolean {
  return BULLET.test(lines[line + 1] || lines[line + 2] || "");
}

/** A fenced code block. */
export interface Fence {
  indent: number;
  marker: string;
  info: string;
  /** The code, without the fence's own indentation. */
  code: string[];
  /** The index of the first line after it. */
  next: number;
  isClosed: boolean;
}

/** The fenced code block that starts at `lines[start]`. One that is never closed runs to the end. */
export function fenceAt(lines: readonly string[], start: number): Fence | undefined {
  const match = FENCE.exec(lines[start]);
  if (!match) return undefined;
  const [, { length: indent }, marker, info] = match;
  const closes = (line: string): boolean =>
    line.trim().startsWith(marker) && /^(?:`+|~+)$/.test(line.trim());
  let end = start + 1;
  while (end < lines.length && !closes(lines[end])) end++;
  const code = lines.slice(start + 1, end).map((line) =>
    line.slice(Math.min(indent, indentOf(line)))
  );
  const isClosed = end < lines.length;
  return { indent, marker, info: info.trim(), code, next: isClosed ? end + 1 : end, isClosed };
}

/** One line outside fenced code, or a whole fenced block. */
export interface Scanned {
  /** The indexes of its first line, and of the line after it. */
  line: number;
  next: number;
  /** Its first line. */
  text: string;
  fence?: Fence;
}

/** Exceptions to what opens a fence. */
export interface ScanOptions {
  /** Asked just before a line is yielded, so it may depend on what the caller has read so far. */
  mayOpenFence?(line: number): boolean;
  /** A fence that is never closed is an ordinary line. */
  closedOnly?: boolean;
}

/** Goes through `lines`, taking each fenced block in one step. */
export function* scanMarkdown(
  lines: readonly string[],
  { mayOpenFence = () => true, closedOnly = false }: ScanOptions = {},
): Generator<Scanned> {
  // Where nothing closes a marker, nothing closes a longer one, so the search is not repeated.
  const unclosed: string[] = [];
  for (let line = 0, next; line < lines.length; line = next) {
    const text = lines[line];
    const marker = FENCE.exec(text)?.[2];
    const opens = marker && mayOpenFence(line) && !unclosed.some((each) => marker.startsWith(each));
    let fence = opens ? fenceAt(lines, line) : undefined;
    if (fence && closedOnly && !fence.isClosed) {
      unclosed.push(fence.marker);
      fence = undefined;
    }
    next = fence?.next ?? line + 1;
    yield { line, next, text, fence };
  }
}

/** `lines`, with `change` applied to each that is not in a fenced block. */
export function mapOutsideCode(
  lines: readonly string[],
  change: (text: string, line: number) => string,
): string[] {
  const changed = [...lines];
  for (const { line, text, fence } of scanMarkdown(lines)) {
    if (!fence) changed[line] = change(text, line);
  }
  return changed;
}

/** Like `markdown.replace`, but fenced blocks stay as they are. A match may span lines. */
export function replaceOutsideFences(
  markdown: string,
  pattern: RegExp,
  replace: (match: string, ...groups: string[]) => string,
): string {
  const lines = markdown.split(/(?<=\n)/);
  let [done, prose] = ["", ""];
  for (const { line, next, text, fence } of scanMarkdown(lines)) {
    if (fence) done += prose.replace(pattern, replace) + lines.slice(line, next).join("");
    prose = fence ? "" : prose + text;
  }
  return done + prose.replace(pattern, replace);
}

/** Whether `text` holds `part` as whole lines. A sentence that goes on may mean something else. */
export function holdsLines(text: string, part: string): boolean {
  return `\n${text.trim()}\n`.includes(`\n${part.trim()}\n`);
}
