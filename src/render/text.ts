import type { Notes } from "../model.ts";
import { oneLine } from "../text/printable.ts";
import { type Block, blocksOf } from "./blocks.ts";
import { type Presentation, sectionsOf, summaryOf } from "./changelog.ts";
import { changeBlocks } from "./outline.ts";
import { wrap } from "./wrap.ts";

const WIDTH = 79;

/** One release's notes as wrapped plain text. */
export function renderTextNotes(notes: Notes, presentation: Presentation): string {
  const paragraph = (text: string): Block[] => text ? [{ kind: "paragraph", depth: 0, text }] : [];
  const parts = [
    paragraph(notes.yanked === null ? "" : `YANKED: ${oneLine(notes.yanked)}`),
    paragraph(oneLine(summaryOf(notes))),
    blocksOf(notes.notes),
  ].map((blocks) => linesOf(blocks, 0));
  for (const { category, changes } of sectionsOf(notes, presentation)) {
    parts.push([`${oneLine(category.title)}:`, ...linesOf(changes.flatMap(changeBlocks), 1)]);
  }
  return parts.filter((lines) => lines.length).map((lines) => `${lines.join("\n")}\n`).join("\n");
}

function linesOf(blocks: readonly Block[], margin: number): string[] {
  return blocks.flatMap(({ kind, depth, text }, index) => {
    const indent = "  ".repeat(Math.min(depth + margin, 8));
    const previous = blocks[index - 1]?.kind ?? kind;
    const gap = index > 0 && (previous !== kind || kind === "paragraph" || kind === "heading")
      ? [""]
      : [];
    if (kind === "code") return [...gap, `${indent}    ${text}`];
    return [
      ...gap,
      ...wrap(text, { lead: kind === "bullet" ? `${indent}- ` : indent, width: WIDTH }),
    ];
  });
}
