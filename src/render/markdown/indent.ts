import { BULLET, indentOf, scanMarkdown } from "../../text/markdown_lines.ts";

/** `markdown` as Python-Markdown, and so MkDocs, needs it: `width` spaces a level, and a blank line before a list. */
export function reindented(markdown: string, width: number): string {
  const lines = markdown.split("\n");
  const result: string[] = [];
  /** The indentation of the markers of the open list items. */
  let items: number[] = [];
  const isIndentedCode = (index: number): boolean =>
    items.length === 0 && indentOf(lines[index]) >= 4;
  const scanned = scanMarkdown(lines, { mayOpenFence: (index) => !isIndentedCode(index) });
  for (const { line: index, next, text: line } of scanned) {
    const indent = indentOf(line);
    if (!line || isIndentedCode(index)) {
      result.push(line);
      continue;
    }
    const isItem = BULLET.test(line);
    if (isItem && items.length === 0 && result.at(-1)) result.push("");
    items = items.filter((marker) => marker < indent - 1);
    const margin = " ".repeat(items.length * width);
    for (const each of lines.slice(index, next)) result.push(each && margin + each.slice(indent));
    if (isItem) items.push(indent);
  }
  return result.join("\n");
}
