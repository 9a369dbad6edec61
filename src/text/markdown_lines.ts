/** The start of a list item: its indentation, its marker and its text. */
export const BULLET = /^( *)([-*+•]|\d{1,9}[.)]) +(\S.*)$/;

/** A `#` heading: its marks and its text. */
export const HEADING = /^ {0,3}(#{1,6}) +(\S.*)$/;

/** The line under a heading that is written without `#`. */
export const UNDERLINE = /^ {0,3}(?:=+|-+) *$/;

/** A horizontal rule. */
export const RULE = /^ *([-*_])(?: *\1){2,} *$/;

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

/** A fenced code block. */
export interface Fence {
  indent: number;
  marker: string;
  info: string;
  /** The code, without the fence's own indentation. */
  code: string[];
  /** The index of the first line after it. */
  next: number;
}

/** The fenced code block that starts at `lines[start]`. One that is never closed runs to the end. */
export function fenceAt(lines: readonly string[], start: number): Fence | undefined {
  const match = /^( *)(`{3,}(?=[^`]*$)|~{3,})(.*)$/s.exec(lines[start]);
  if (!match) return undefined;
  const [, { length: indent }, marker, info] = match;
  const closes = (line: string): boolean =>
    line.trim().startsWith(marker) && /^(?:`+|~+)$/.test(line.trim());
  let end = start + 1;
  while (end < lines.length && !closes(lines[end])) end++;
  const code = lines.slice(start + 1, end).map((line) =>
    line.slice(Math.min(indent, indentOf(line)))
  );
  return { indent, marker, info: info.trim(), code, next: end + 1 };
}
