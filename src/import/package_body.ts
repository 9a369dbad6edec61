import type { Annotation } from "../annotation/annotation.ts";
import { type Category, type Change, plainChange, plainNotes } from "../model.ts";
import { type Block, SIGN_OFF } from "../render/plain/blocks.ts";
import { indentOf, linesOf } from "../text/markdown_lines.ts";
import { oneLine } from "../text/printable.ts";

const WIDTH = 79;
const LONGEST_SUMMARY = 80;
/** A start that Markdown would read as a heading, a fence or a rule. */
const MARKUP = /^\s*(?:#+(?: |$)|[-*_=`~]{3})/;

/** Reads the body of a Debian or RPM entry. It is the inverse of how annotag writes one. */
export function readPackageBody(body: string, categories: readonly Category[]): Annotation {
  const blocks = blocksIn(linesOf(body));
  const isLeaf = (index: number): boolean =>
    blocks[index]?.kind === "bullet" && blocks[index].depth === 0 && !blocks[index + 1]?.depth &&
    blocks[index + 1]?.kind !== "code";
  const yanked = isLeaf(0) && /^YANKED: ./.test(blocks[0].text)
    ? blocks.shift()!.text.slice("YANKED: ".length)
    : null;
  const summary = isLeaf(0) && isSummaryLike(blocks[0].text) ? blocks.shift()!.text : "";
  const changes = takeChanges(blocks, categories);
  return { ...plainNotes(summary, markdownOf(blocks)), changes, yanked };
}

/** Whether `text` can stand for a release in a list: it is short, and no `[ Name ]`. */
export function isSummaryLike(text: string): boolean {
  return text !== "" && text.length <= LONGEST_SUMMARY && !/^\[[^[\]]*\]$/.test(text);
}

function blocksIn(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  /** The columns of the open bullets' markers. */
  let markers: number[] = [];
  let open: Block | undefined;
  let listsBugs = false;
  let followsBreak = false;
  for (const [index, untrimmed] of lines.entries()) {
    const line = untrimmed.trimEnd();
    const indent = indentOf(line);
    // Some use "o" for a bullet, but on a continued line it is a word.
    const isContinued = open !== undefined && indent === markers.at(-1)! + 2;
    const [, gap, text] =
      (isContinued ? /^ *[-*+•]( +)(\S.*)$/ : /^ *[-*+•o]( +)(\S.*)$/).exec(line) ?? [];
    const codeColumn = (markers.at(-1) ?? 2) + 4;
    const isDeepBullet = open !== undefined && /^ *[-*+] \p{Lu}/u.test(line);
    const isBreak = indent < codeColumn && line.trim() === "." &&
      !(isContinued && isWrappedLastWord(lines, index));
    if (!line || isBreak) open = undefined;
    // A list of bugs often goes on, lined up, on the next line.
    else if (open && listsBugs && /^ *#?\d/.test(line)) open.text += ` ${line}`;
    // annotag's own code starts right at its column. People line a bullet's text up further in.
    else if (open && indent > codeColumn && text === undefined && !open.text.endsWith(":")) {
      open.text += ` ${line}`;
    } else if (indent >= codeColumn && !isDeepBullet || gap?.length >= 5) {
      blocks.push({
        kind: "code",
        depth: markers.length,
        text: indent >= codeColumn ? line.slice(codeColumn) : line.slice(indent + 6),
      });
      open = undefined;
    } else if (text === undefined && open && !SIGN_OFF.test(line.slice(2))) open.text += ` ${line}`;
    else {
      markers = markers.filter((marker) => marker < indent);
      const kind = followsBreak && text === undefined && !MARKUP.test(line)
        ? "paragraph"
        : "bullet";
      blocks.push(open = { kind, depth: markers.length, text: text ?? line });
      if (text === undefined && SIGN_OFF.test(line.trim())) open = undefined;
      else if (kind === "bullet") markers.push(indent);
    }
    if (line) followsBreak = isBreak;
    listsBugs = /closes:[\s#\d,]*(?<=[,:])$/i.test(listsBugs ? `closes:${line}` : line);
  }
  return blocks.map((block) =>
    block.kind === "code" ? block : { ...block, text: oneLine(block.text) }
  );
}

/** A lone `.` parts paragraphs, unless it is the end of a bullet that found no room on the line above. */
function isWrappedLastWord(lines: readonly string[], index: number): boolean {
  return `${lines[index - 1]} .`.length > WIDTH && /^ *(?:[-*+•] |$)/.test(lines[index + 1] ?? "");
}

/** Takes the sections off the end of `blocks`, as long as they are plain lists in output order. */
function takeChanges(blocks: Block[], categories: readonly Category[]): Change[] {
  let changes: Change[] = [];
  for (let limit = categories.length;;) {
    const start = blocks.findLastIndex(({ depth }) => depth === 0);
    const rank = categories.findIndex(({ title, hidden }) =>
      !hidden && blocks[start]?.text === `${title}:`
    );
    const items = blocks.slice(start + 1);
    if (
      rank === -1 || rank >= limit || items.length === 0 ||
      items.some(({ kind, depth }) => kind !== "bullet" || depth > 1)
    ) return changes;
    changes = [...items.map(({ text }) => plainChange(categories[rank].name, text)), ...changes];
    [blocks.length, limit] = [start, rank];
  }
}

function markdownOf(blocks: readonly Block[]): string {
  const longestRun = blocks.flatMap(({ text }) => text.match(/`+/g) ?? []).reduce(
    (most, run) => Math.max(most, run.length),
    2,
  );
  const fence = "`".repeat(longestRun + 1);
  return blocks.flatMap(({ kind, depth, text }, index) => {
    const indent = "  ".repeat(depth);
    if (kind === "code") {
      const edge = (neighbour?: Block): string[] =>
        neighbour?.kind === "code" ? [] : [indent + fence];
      return [...edge(blocks[index - 1]), indent + text, ...edge(blocks[index + 1])];
    }
    if (kind === "paragraph") {
      return ["", indent + text, ...blocks[index + 1]?.kind === "paragraph" ? [] : [""]];
    }
    // Behind a hyphen, a text of hyphens would be a rule.
    return depth === 0 && SIGN_OFF.test(text)
      ? ["", text, ""]
      : `${indent}${/^[- ]+$/.test(text) ? "*" : "-"} ${text}`;
  }).join("\n").replace(/^\n+/, "").trimEnd();
}
