import { isPlaceholder } from "../changelog/wording.ts";
import { definitionIn } from "../text/link_definitions.ts";
import { fenceAt, indentOf, LIST_MARKER, RULE } from "../text/markdown_lines.ts";
import { headingsOf } from "../text/markdown_headings.ts";

/** A piece of a section that someone keeps by hand. It moves whole, and is never rewritten. */
export interface KeptBlock {
  /** `filler` describes no change: a comment, a link definition, a rule or a placeholder. */
  kind: "heading" | "bullet" | "prose" | "filler";
  lines: string[];
  /** Where it starts among its section's lines. */
  start: number;
  /** The heading or the bullet that it is under. */
  parent?: KeptBlock;
  /** A blank line comes before it, and after it. */
  isSpaced: boolean;
  isSpacedBelow: boolean;
}

/** A line such as `Bug fixes:` or `**Added**`, which is a heading when a list follows. */
const LEAD_IN = /^(?:\S.{0,38}:|\*\*[^*]{1,38}\*\*)$/;
const LEAD_IN_LEVEL = 7;
/** Lines may not be nested deeper, so that walking up from each stays quick. */
const DEEPEST = 16;

/** A block's own text, without its bullet. */
export function textOf({ lines }: KeptBlock): string {
  return lines.join("\n").replace(LIST_MARKER, "");
}

/** Whether a block tells of a change. */
export function isNote({ kind }: KeptBlock): boolean {
  return kind === "bullet" || kind === "prose";
}

/** The blocks of a section's lines. */
export function keptBlocksOf(written: readonly string[]): KeptBlock[] {
  const lines = written.map((line) => line.replaceAll("\u00a0", " ").trimEnd());
  const headings = new Map(headingsOf(lines).map((each) => [each.line, each]));
  const blocks: KeptBlock[] = [];
  // Headings by their level, and below them bullets by their indentation.
  const open: { block: KeptBlock; rank: number }[] = [];
  for (let start = 0; start < lines.length; start++) {
    const line = lines[start];
    if (!line.trim()) continue;
    const heading = headings.get(start);
    const end = heading?.next ?? endOf(lines, start, (index) => headings.has(index));
    const indent = indentOf(line.replaceAll("\t", "    "));
    const kind = heading ? "heading" : kindOf(lines, start, end, { isFirst: blocks.length === 0 });
    const endsLeadIn = kind === "heading" || kind === "prose" && indent === 0;
    const rank = heading?.level ?? (endsLeadIn ? LEAD_IN_LEVEL : LEAD_IN_LEVEL + 1 + indent);
    while (open.length && open.at(-1)!.rank >= rank) open.pop();
    const block: KeptBlock = {
      kind,
      lines: written.slice(start, end),
      start,
      parent: open.at(-1)?.block,
      isSpaced: !lines[start - 1]?.trim(),
      isSpacedBelow: !lines[end]?.trim(),
    };
    blocks.push(block);
    if ((kind === "heading" || kind === "bullet") && open.length < DEEPEST) {
      open.push({ block, rank });
    }
    start = end - 1;
  }
  return blocks;
}

/** What a block is that Markdown does not make a heading. */
function kindOf(
  lines: readonly string[],
  start: number,
  end: number,
  { isFirst }: { isFirst: boolean },
): KeptBlock["kind"] {
  const line = lines[start];
  const isBullet = LIST_MARKER.test(line);
  const isAboveList = LIST_MARKER.test(lines[end] || lines[end + 1] || "");
  if (end === start + 1 && !isBullet && LEAD_IN.test(line) && isAboveList) return "heading";
  // Code that nothing leads up to is a sample of how to write a note.
  if (isFirst && fenceAt(lines, start)) return "filler";
  if (/^ {0,3}<!--/.test(line) || standsAlone(line)) return "filler";
  if (/^\S/.test(line) && isPlaceholder(lines.slice(start, end).join(" "))) return "filler";
  return isBullet ? "bullet" : "prose";
}

function endOf(
  lines: readonly string[],
  start: number,
  isHeading: (line: number) => boolean,
): number {
  const fence = fenceAt(lines, start);
  if (fence) return fence.next;
  let end = start + 1;
  if (/^ {0,3}<!--/.test(lines[start])) {
    while (end < lines.length && !lines[end - 1].includes("-->")) end++;
    return end;
  }
  if (standsAlone(lines[start])) return end;
  while (end < lines.length && lines[end].trim() && !isHeading(end)) {
    if (LIST_MARKER.test(lines[end]) || definitionIn(lines[end]) || /^<!--/.test(lines[end])) break;
    end = fenceAt(lines, end)?.next ?? end + 1;
  }
  return end;
}

/** Whether a line is a link definition or a rule, which is a block of its own. */
function standsAlone(line: string): boolean {
  return definitionIn(line) !== undefined || RULE.test(line);
}

/** What a block is under, nearest first. */
export function parentsOf(block: KeptBlock): KeptBlock[] {
  return block.parent ? [block.parent, ...parentsOf(block.parent)] : [];
}

/** Those of `blocks` that are `wanted`, with the headings and bullets that they are under. */
export function withParents(
  blocks: readonly KeptBlock[],
  wanted: readonly KeptBlock[],
): KeptBlock[] {
  const needed = new Set(wanted.flatMap((block) => [block, ...parentsOf(block)]));
  return blocks.filter((block) => needed.has(block));
}

/** `blocks` less those that are `gone`, and less the headings that this leaves empty. A comment or a placeholder keeps its heading. */
export function without(blocks: readonly KeptBlock[], gone: ReadonlySet<KeptBlock>): KeptBlock[] {
  const emptied = new Set([...gone].flatMap(parentsOf).filter(({ kind }) => kind === "heading"));
  const staying = blocks.filter((block) => !gone.has(block) && !emptied.has(block));
  const kept = new Set([
    ...staying,
    ...staying.filter(({ lines }) => !standsAlone(lines[0])).flatMap(parentsOf),
  ]);
  return blocks.filter((block) => kept.has(block));
}

/** Blocks as text again, as they were spaced. */
export function textOfBlocks(blocks: readonly KeptBlock[]): string {
  return blocks.flatMap((block, index) => {
    const before = blocks[index - 1];
    const isSpaced = before?.kind === "heading" && block.kind !== "heading"
      ? before.isSpacedBelow
      : block.isSpaced || block.kind === "heading" || block.kind === "prose";
    return before && isSpaced ? ["", ...block.lines] : block.lines;
  }).map((line) => `${line}\n`).join("");
}
