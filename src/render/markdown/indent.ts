import { BULLET, fenceAt, indentOf } from "../../text/markdown_lines.ts";

/** `markdown` as Python-Markdown, and so MkDocs, needs it: `width` spaces a level, and a blank line before a list. */
export function reindented(markdown: string, width: number): string {
  const lines = markdown.split("\n");
  const result: string[] = [];
  /** The indentation of the markers of the open list items. */
  let items: number[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const indent = indentOf(line);
    if (!line || items.length === 0 && indent >= 4) {
      result.push(line);
      continue;
    }
    const isItem = BULLET.test(line);
    if (isItem && items.length === 0 && result.at(-1)) result.push("");
    items = items.filter((marker) => marker < indent - 1);
    const margin = " ".repeat(items.length * width);
    const end = fenceAt(lines, index)?.next ?? index + 1;
    for (const each of lines.slice(index, end)) result.push(each && margin + each.slice(indent));
    if (isItem) items.push(indent);
    index = end - 1;
  }
  return result.join("\n");
}
