import { replaceOutsideFences } from "./markdown_lines.ts";

// In a quote or a list item, or over two lines, a definition still holds for the whole document.
const DEFINITION =
  /^((?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]){0,40})\[((?:\\.|[^\\[\]]){1,999})\]:[ \t]*(?:\n[ \t>]*)?(<[^<>\n]*>|\S+)(?:[ \t]+["'(].*|[ \t\r]*)$\n?/gm;
const FOOTNOTE = /^ {0,3}\[(\^[^\]]+)\]: *(\S+)/;

/** What `[label]: address "title"` says. */
export interface LinkDefinition {
  /** As `labelKey` gives it. */
  label: string;
  /** Without the `<` and `>` that may be around it. */
  address: string;
}

/** A link definition, and how it is written. */
export interface WrittenDefinition extends LinkDefinition {
  /** Its lines, with the last line end. */
  text: string;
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
export function definitionsIn(markdown: string): WrittenDefinition[] {
  const found: WrittenDefinition[] = [];
  replaceDefinitions(markdown, (definition) => {
    found.push(definition);
    return "";
  });
  return found;
}

/** `markdown` with each of its link definitions replaced. */
export function replaceDefinitions(
  markdown: string,
  replace: (definition: WrittenDefinition) => string,
): string {
  if (!markdown.includes("]:")) return markdown;
  return replaceOutsideFences(markdown, DEFINITION, (text, lead, label, address) =>
    replace({
      label: labelKey(label),
      address: address.replace(/^<|>$/g, ""),
      text,
      lead,
      standsAlone: /^ {0,3}$/.test(lead) && !text.trimEnd().includes("\n"),
    }));
}
