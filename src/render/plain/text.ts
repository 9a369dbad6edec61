import type { Notes } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { type Block, paragraphOf, withPlainLinks } from "./blocks.ts";
import { type Changelog, entriesOf, type Presentation } from "../changelog.ts";
import { plainPartsOf } from "./outline.ts";
import { wrap } from "../wrap.ts";

/** A whole changelog as wrapped plain text. */
export function renderText(changelog: Changelog): string {
  return entriesOf(changelog).map(({ label, tag, release }) => {
    const title = oneLine(tag ? `${label} (${release.date.slice(0, 10)})` : label);
    const notes = renderTextNotes(release, changelog);
    return `${title}\n${"=".repeat(title.length)}\n${notes && `\n${notes}`}`;
  }).join("\n");
}

/** One release's notes as wrapped plain text. */
export function renderTextNotes(notes: Notes, presentation: Presentation): string {
  const { yanked, summary, prose, sections } = plainPartsOf(notes, presentation);
  const parts = [
    linesOf(paragraphOf(yanked === null ? "" : `YANKED: ${yanked}`), 0),
    linesOf(paragraphOf(summary), 0),
    linesOf(prose, 0),
    ...sections.map(({ title, blocks }) => [`${title}:`, ...linesOf(blocks, 1)]),
  ];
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
    const lead = kind === "bullet" ? `${indent}- ` : indent;
    return [...gap, ...wrap(withPlainLinks(text), { lead })];
  });
}
