import {
  BULLET,
  HEADING,
  headingText,
  indentOf,
  linesOf,
  RULE,
  scanMarkdown,
  UNDERLINE,
} from "../../text/markdown_lines.ts";
import { oneLine, printable } from "../../text/printable.ts";

/** A piece of prose, for the formats that have no markup. A `code` block is a single line. */
export interface Block {
  kind: "paragraph" | "bullet" | "heading" | "code";
  /** How many list items it is inside. */
  depth: number;
  text: string;
}

/** Debian's "[ Name ]", which introduces one person's changes. */
export const SIGN_OFF = /^\[ .{1,70} \]$/;
const CODE_OR_LINK = /`[^`]*`|\[([^[\]]+)\]\((https?:[^\s()]+)\)/g;
// Further out than any list marker can be.
const LEAD_IN = -2;

/** Splits Markdown, or a message in git's usual style, into blocks that can be wrapped afresh. */
export function blocksOf(markdown: string): Block[] {
  const lines = linesOf(printable(markdown));
  const blocks: Block[] = [];
  /** The indentation of the markers of the open list items. */
  let items: number[] = [];
  let open: Block | undefined;
  let codeIndent = Infinity;

  const add = (kind: Block["kind"], text: string): Block => {
    blocks.push({ kind, depth: items.length, text });
    return blocks.at(-1)!;
  };

  const mayOpenFence = (index: number): boolean => indentOf(lines[index]) < codeIndent;
  for (const { line: index, text, fence } of scanMarkdown(lines, { mayOpenFence })) {
    const line = text.trimEnd();
    if (!line) {
      open = undefined;
      continue;
    }
    const indent = indentOf(line);
    const bullet = BULLET.exec(line);
    const heading = HEADING.exec(line);
    // As in Markdown, only a "1." starts a numbered list in the middle of a paragraph.
    const isItem = bullet && !(open?.kind === "paragraph" && /^(?!1\D)\d/.test(bullet[2]));
    if (indent < codeIndent) codeIndent = Infinity;
    if (!open || isItem || fence || heading) {
      items = items.filter((marker) => marker < indent - (isItem ? 1 : 0));
      if (!isItem && indent === 0) items = [];
    }

    const textIndent = items.length ? items.at(-1)! + 2 : 0;
    if (indent >= codeIndent) add("code", line.slice(codeIndent));
    else if (fence) {
      for (const code of fence.code) if (code.trim()) add("code", code.trimEnd());
      open = undefined;
    } else if (open?.kind === "paragraph" && UNDERLINE.test(line)) {
      [open.kind, open] = ["heading", undefined];
    } else if (RULE.test(line)) open = undefined;
    else if (isItem) {
      // A line right above a list, such as "Bug fixes", is what the list is about.
      const isLeadIn = open?.kind === "paragraph" && open.depth === 0 && !lines[index - 2]?.trim();
      if (isLeadIn && !SIGN_OFF.test(open!.text)) items = [LEAD_IN];
      open = add("bullet", /^\d/.test(bullet[2]) ? `${bullet[2]} ${bullet[3]}` : bullet[3]);
      items.push(indent);
    } else if (heading) {
      add("heading", headingText(heading[2]));
      open = undefined;
    } else if (
      indent >= textIndent + 4 &&
      (!open || open.kind === "paragraph" && lines[index - 1].endsWith(":"))
    ) {
      // Lines indented under "Name:" are a listing, such as `git shortlog` writes.
      add("code", line.trim());
      [codeIndent, open] = [indent, undefined];
    } else if (open) open.text += ` ${line}`;
    else open = add("paragraph", line);
  }
  for (const block of blocks) if (block.kind !== "code") block.text = oneLine(block.text);
  // The link of a release's heading means nothing where there are no links.
  return blocks.filter(({ kind, text }) =>
    text !== "" && !(kind === "paragraph" && /^\[\d+\.\S+\]: \S+$/.test(text))
  );
}

/** `text` as a paragraph; no block if it is empty. */
export function paragraphOf(text: string): Block[] {
  return text ? [{ kind: "paragraph", depth: 0, text }] : [];
}

/** `text` with each Markdown link as `label (address)`, or just the label where that is a reference or a commit. */
export function withPlainLinks(text: string): string {
  if (!text.includes("](http")) return text;
  return text.replace(CODE_OR_LINK, (whole, label?: string, url?: string) => {
    if (label === undefined) return whole;
    return /^(?:\S*[#!]\d+|@[\w-]+|[0-9a-f]{7,})$/.test(label) ? label : `${label} (${url})`;
  });
}
