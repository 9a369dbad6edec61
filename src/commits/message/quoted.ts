/** A stretch of lines that is not the writer's own prose. */
export interface Quotation {
  first: number;
  last: number;
  /** For fenced code, the word after the fence. */
  language?: string;
}

const MAY_QUOTE = /```|~~~|<(?:details|blockquote|!--)|^ {0,3}>/im;
const FENCE = /^\s{0,8}(`{3,}(?!`)|~{3,}(?!~))([^`]*)$/;
const OPENING = /^\s{0,8}<(?:details|blockquote)[\s>]/i;

/** The fenced code, `<details>`, comments and quoted lines among `lines`. */
export function quotationsIn(lines: readonly string[]): Quotation[] {
  const quotations: Quotation[] = [];
  // A fence that is never closed is only an underline, and must not hide the footers.
  const shortestUnclosed: Record<string, number> = {};
  for (let first = 0; first < lines.length; first++) {
    const line = lines[first];
    const [, fence, language] = FENCE.exec(line) ?? [];
    let last = -1;
    if (fence && fence.length < (shortestUnclosed[fence[0]] ?? Infinity)) {
      last = indexFrom(lines, first + 1, (each) => closes(each.trim(), fence));
      if (last === -1) shortestUnclosed[fence[0]] = fence.length;
    } else if (OPENING.test(line)) {
      let depth = 0;
      last = endFrom(lines, first, (each) => (depth += nestingOf(each)) <= 0);
    } else if (/^\s{0,8}<!--/.test(line)) {
      last = endFrom(lines, first, (each) => each.includes("-->"));
    } else if (/^ {0,3}>/.test(line)) last = first;
    if (last === -1) continue;
    quotations.push({ first, last, language: language?.trim() });
    first = last;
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

function closes(line: string, fence: string): boolean {
  return line.startsWith(fence) && /^[`~]+$/.test(line);
}

function nestingOf(line: string): number {
  return (line.match(/<\/?(?:details|blockquote)\b/gi) ?? [])
    .reduce((depth, tag) => depth + (tag[1] === "/" ? -1 : 1), 0);
}

function indexFrom(
  lines: readonly string[],
  start: number,
  test: (line: string) => boolean,
): number {
  for (let index = start; index < lines.length; index++) if (test(lines[index])) return index;
  return -1;
}

// Bots cut long quotations short, closing tags and all.
function endFrom(lines: readonly string[], start: number, test: (line: string) => boolean): number {
  const index = indexFrom(lines, start, test);
  return index === -1 ? lines.length - 1 : index;
}
