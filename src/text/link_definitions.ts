import { scanMarkdown } from "./markdown_lines.ts";

// In a quote or a list item, or over two lines, a definition still holds for the whole document.
const DEFINITION =
  /^((?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]){0,40})\[((?:\\.|[^\\[\]]){1,999})\]:[ \t]*(?:\n[ \t>]*)?(<[^<>\n]*>|\S+)(?:[ \t]+["'(].*|[ \t\r]*)$/gm;
const FOOTNOTE = /^ {0,3}\[(\^[^\]]+)\]: *(\S+)/;

/** What `[label]: address "title"` says. */
export interface LinkDefinition {
  /** As `labelKey` gives it. */
  label: string;
  /** Without the `<` and `>` that may be around it. */
  address: string;
}

/** A link definition, and where it is in a text. */
export interface PlacedDefinition extends LinkDefinition {
  /** Its lines, and the offset at which they start. */
  text: string;
  start: number;
  /** The indentation, `>` and list markers before it. */
  lead: string;
  /** It is one line, in no quote or list item. */
  standsAlone: boolean;
}

/** A label as Markdown compares it. */
export function labelKey(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase();
}

/** The link or footnote that a line defines, outside any quote or list item. */
export function definitionIn(line: string): LinkDefinition | undefined {
  if (!line.includes("]:")) return undefined;
  const [, label, address] = FOOTNOTE.exec(line) ?? [];
  return label
    ? { label: labelKey(label), address }
    : definitionsIn(line).find(({ standsAlone }) => standsAlone);
}

/** Every link definition in `markdown`, outside fenced code. */
export function definitionsIn(markdown: string): PlacedDefinition[] {
  if (!markdown.includes("]:")) return [];
  return [...matchesOutsideFences(markdown, DEFINITION)].map((
    { 0: text, 1: lead, 2: label, 3: address, index },
  ) => ({
    label: labelKey(label),
    address: address.replace(/^<|>$/g, ""),
    text,
    start: index,
    lead,
    standsAlone: /^ {0,3}$/.test(lead) && !text.includes("\n"),
  }));
}

/** The matches of a global `pattern` between the fenced blocks of `markdown`, indexed from its start. */
export function* matchesOutsideFences(
  markdown: string,
  pattern: RegExp,
): Generator<RegExpExecArray> {
  const lines = markdown.split("\n");
  let [start, offset] = [0, 0];
  for (const { line, next, fence } of scanMarkdown(lines)) {
    if (fence) yield* matchesUpTo(offset);
    for (let each = line; each < next; each++) offset += lines[each].length + 1;
    if (fence) start = offset;
  }
  yield* matchesUpTo(offset);

  function* matchesUpTo(end: number): Generator<RegExpExecArray> {
    for (const match of markdown.slice(start, end).matchAll(pattern)) {
      match.index += start;
      yield match;
    }
  }
}
