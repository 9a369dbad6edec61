import {
  BULLET,
  HEADING,
  headingText,
  indentOf,
  linesOf,
  scanMarkdown,
  UNDERLINE,
} from "../../text/markdown_lines.ts";
import { printable } from "../../text/printable.ts";
import type { Links } from "../forge/links.ts";
import { endsInsideCode, inlineMarkdown } from "./inline.ts";

/** Where prose is going. */
export interface ProseOptions {
  /** Its headings are moved down to this level or lower, so that none poses as a release. */
  topLevel: number;
  links?: Links;
  /** It is the text of a list item, where indentation does not reliably make code. */
  inList?: boolean;
}

type ProseLine = { markdown: string } | { heading: string; level: number };

/** Users' Markdown, made safe to put inside a larger document. Code is left as it is. */
export function proseMarkdown(
  markdown: string,
  { topLevel, links, inList = false }: ProseOptions,
): string {
  const source = linesOf(printable(markdown));
  const lines: ProseLine[] = [];
  let inParagraph = false;
  let listIsOpen = inList;
  /** The index of a line that was read together with the one above it. */
  let joined = -1;
  const isIndentedCode = (index: number): boolean =>
    !inParagraph && !listIsOpen && indentOf(source[index]) >= 4;
  const scanned = scanMarkdown(source, { mayOpenFence: (index) => !isIndentedCode(index) });
  for (const { line: index, next, fence } of scanned) {
    if (index === joined) continue;
    let line = source[index];
    const heading = HEADING.exec(line);
    if (!line.trim()) {
      lines.push({ markdown: "" });
      inParagraph = false;
    } else if (isIndentedCode(index)) {
      lines.push({ markdown: line });
    } else if (fence) {
      // Written out again, closed and evenly indented, so that it ends where it is meant to.
      const indent = " ".repeat(fence.indent);
      const info = /^[\w+#.-]*/.exec(fence.info)![0];
      if (inParagraph && fence.indent >= 4) lines.push({ markdown: "" });
      for (const code of [fence.marker + info, ...fence.code, fence.marker]) {
        lines.push({ markdown: code && indent + code });
      }
      if (fence.indent === 0) listIsOpen = inList;
      inParagraph = false;
    } else if (
      heading ||
      !inParagraph && /^[^\s>*+|-]/.test(line) && !BULLET.test(line) &&
        UNDERLINE.test(source[next] ?? "")
    ) {
      if (!heading) joined = next;
      const level = heading?.[1].length ?? (source[next].includes("=") ? 1 : 2);
      lines.push({ heading: inlineMarkdown(headingText(heading?.[2] ?? line), links), level });
      inParagraph = false;
    } else {
      if (endsInsideCode(line) && closesCode(line, source[next] ?? "")) {
        line += ` ${source[next].trim()}`;
        joined = next;
      }
      if (/^ *(?:[-*+]|\d{1,9}[.)])(?:\s|$)/.test(line)) listIsOpen = true;
      else if (!inParagraph && indentOf(line) === 0) listIsOpen = inList;
      lines.push({ markdown: withoutHiddenBlocks(inlineMarkdown(line, links), inParagraph) });
      inParagraph = true;
    }
  }
  const levels = lines.flatMap((line) => "level" in line ? line.level : []);
  const highest = Math.min(topLevel, ...new Set(levels));
  return lines.map((line) =>
    "level" in line
      ? `${"#".repeat(Math.min(6, line.level + topLevel - highest))} ${line.heading}`
      : line.markdown
  ).join("\n").trimEnd();
}

function closesCode(line: string, next: string): boolean {
  return /^ *[^\s#>~]/.test(next) && !BULLET.test(next) && !next.includes("```") &&
    !endsInsideCode(`${line} ${next}`);
}

/** Disarms the headings and fences that can hide behind a list marker or a quote's `>`. */
function withoutHiddenBlocks(line: string, inParagraph: boolean): string {
  const [prefix] = /^(?:\s*(?:>|[-*+](?=\s)|\d{1,9}[.)](?=\s))){0,200}\s*/.exec(line)!;
  const text = line.slice(prefix.length);
  const isHidden = /^(?:#{1,6}(?:\s|$)|~~~)/.test(text) ||
    inParagraph && /^(?:=+|-+)\s*$/.test(text);
  return isHidden ? `${prefix}\\${text}` : line;
}
