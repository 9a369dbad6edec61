import { indentOf, linesOf, scanMarkdown } from "../../text/markdown_lines.ts";

/** A stretch of lines that is not the writer's own prose. */
export interface Quotation {
  first: number;
  last: number;
  /** For fenced code, the word after the fence. */
  language?: string;
}

const MAY_QUOTE = /```|~~~|<(?:details|blockquote|!--)|^ {0,3}>/im;
const OPENING = /^\s{0,8}<(?:details|blockquote)[\s>]/i;

/** The fenced code, `<details>`, comments and quoted lines among `lines`. */
export function quotationsIn(lines: readonly string[]): Quotation[] {
  const quotations: Quotation[] = [];
  const spaced = linesOf(lines.join("\n"));
  let last = -1;
  const scanned = scanMarkdown(spaced, {
    mayOpenFence: (line) => line > last && indentOf(lines[line]) <= 8,
    // A fence that is never closed is only an underline, and must not hide the footers.
    closedOnly: true,
  });
  for (const { line: first, next, fence } of scanned) {
    if (first <= last) continue;
    const line = lines[first];
    let depth = 0;
    if (fence || /^ {0,3}>/.test(line)) last = next - 1;
    else if (OPENING.test(line)) {
      last = endFrom(lines, first, (each) => (depth += nestingOf(each)) <= 0);
    } else if (/^\s{0,8}<!--/.test(line)) {
      last = endFrom(lines, first, (each) => each.includes("-->"));
    } else continue;
    quotations.push({ first, last, language: fence?.info });
  }
  return quotations;
}

/** The lines of `body`, with every quoted one made empty. */
export function ownLines(body: string): string[] {
  const lines = body.split("\n");
  if (!MAY_QUOTE.test(body)) return lines;
  for (const { first, last } of quotationsIn(lines)) lines.fill("", first, last + 1);
  return lines;
}

/** `body` without what it quotes. Indented lines are quoted output. */
export function ownText(body: string): string {
  const text = MAY_QUOTE.test(body) ? ownLines(body).join("\n") : body;
  return text.replace(/^(?: {4}|\t).*/gm, "");
}

function nestingOf(line: string): number {
  return (line.match(/<\/?(?:details|blockquote)\b/gi) ?? [])
    .reduce((depth, tag) => depth + (tag[1] === "/" ? -1 : 1), 0);
}

// Bots cut long quotations short, closing tags and all.
function endFrom(lines: readonly string[], start: number, test: (line: string) => boolean): number {
  for (let index = start; index < lines.length; index++) if (test(lines[index])) return index;
  return lines.length - 1;
}
