import type { Notes } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { type Block, blocksOf, paragraphOf, withPlainLinks } from "./blocks.ts";
import {
  type Changelog,
  entriesOf,
  type Presentation,
  sectionsOf,
  summaryOf,
} from "../changelog.ts";
import { changesAsBlocks } from "./outline.ts";
import { withInlineLinks } from "../markdown/reference_links.ts";
import { wrap } from "../wrap.ts";

const WIDTH = 79;

/** A whole changelog as wrapped plain text. */
export function renderText(changelog: Changelog): string {
  return entriesOf(changelog).map(({ label, tag, release }) => {
    const title = oneLine(tag ? `${label} (${release.date.slice(0, 10)})` : label);
    return [`${title}\n${"=".repeat(title.length)}\n`, renderTextNotes(release, changelog)].filter(
      Boolean,
    ).join("\n");
  }).join("\n");
}

/** One release's notes as wrapped plain text. */
export function renderTextNotes(written: Notes, presentation: Presentation): string {
  const notes = withInlineLinks(written);
  const parts = [
    paragraphOf(notes.yanked === null ? "" : `YANKED: ${oneLine(notes.yanked)}`),
    paragraphOf(oneLine(summaryOf(notes))),
    blocksOf(notes.notes),
  ].map((blocks) => linesOf(blocks, 0));
  for (const { category, changes } of sectionsOf(notes, presentation)) {
    parts.push([
      `${oneLine(category.title)}:`,
      ...linesOf(changesAsBlocks(changes, presentation), 1),
    ]);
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
      ...wrap(withPlainLinks(text), {
        lead: kind === "bullet" ? `${indent}- ` : indent,
        width: WIDTH,
      }),
    ];
  });
}
