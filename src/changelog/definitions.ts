import { definitionIn, labelKey, type LinkDefinition } from "../text/link_definitions.ts";

/** How reStructuredText defines a link: `.. _label: URL`. */
const RST_TARGET = /^\.\. _`?([^:`]+)`?: +(\S+)/;

/** The target of a link, which any entry of the file may use. */
interface Definition {
  line: number;
  url: string;
}

/** Whether a line defines a link. */
export function isDefinition(line: string): boolean {
  return definitionOf(line) !== undefined;
}

function definitionOf(line: string): LinkDefinition | undefined {
  const [, label, address] = RST_TARGET.exec(line) ?? [];
  return label ? { label: labelKey(label), address } : definitionIn(line);
}

/** A function that gives the definitions among `lines` whose labels a text names, in the file's order. */
export function definitionFinder(lines: readonly string[]): (text: string) => Definition[] {
  const byLabel = new Map<string, Definition>();
  for (const [line, text] of lines.entries()) {
    const { label, address } = definitionOf(text) ?? {};
    if (label && !byLabel.has(label)) byLabel.set(label, { line, url: address! });
  }
  return (text) => {
    const uses = text.toLowerCase().matchAll(
      /\[([^[\]]+)\]|`([^`\n]+)`_|(?<![\w.-])([\w.-]+)_(?!\w)/g,
    );
    return [...new Set([...uses].map((use) => use[1] ?? use[2] ?? use[3]))]
      .flatMap((label) => byLabel.get(label) ?? []).sort((a, b) => a.line - b.line);
  };
}
