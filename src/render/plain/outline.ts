import type { Change, Notes } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { type Block, blocksOf, paragraphOf, SIGN_OFF, withPlainLinks } from "./blocks.ts";
import {
  extraRefs,
  type Presentation,
  scopeGroupsOf,
  sectionsOf,
  summaryOf,
} from "../changelog.ts";
import { withInlineLinks } from "../markdown/reference_links.ts";

const DEEPEST = 8;

/** A release's notes for the formats that have no Markdown. Each text is one line. */
export interface PlainParts {
  yanked: string | null;
  summary: string;
  prose: Block[];
  sections: { title: string; blocks: Block[] }[];
}

/** Takes notes apart, with their reference links written in place. */
export function plainPartsOf(written: Notes, presentation: Presentation): PlainParts {
  const notes = withInlineLinks(written);
  return {
    yanked: notes.yanked && oneLine(notes.yanked),
    summary: oneLine(summaryOf(notes)),
    prose: blocksOf(notes.notes),
    sections: sectionsOf(notes, presentation).map(({ category, changes }) => ({
      title: oneLine(category.title),
      blocks: changesAsBlocks(changes, presentation),
    })),
  };
}

/** A release's notes as one list of bullets and code lines, which is all a package changelog has. */
export function outlineOf(notes: Notes, presentation: Presentation): Block[] {
  const { yanked, summary, prose, sections } = plainPartsOf(notes, presentation);
  const blocks: Block[] = [];
  let below = 0;
  const add = (depth: number, text: string, kind?: Block["kind"]): void => {
    // Code hangs under the bullet before it, and no level is skipped, so that the text can be read back.
    if (kind === "code") blocks.push({ kind, depth: below, text });
    else if (text) {
      const level = Math.min(depth, below, DEEPEST);
      blocks.push({ kind: "bullet", depth: level, text: withPlainLinks(text) });
      below = SIGN_OFF.test(text) && level === 0 ? 0 : level + 1;
    }
  };
  if (yanked !== null) add(0, `YANKED: ${yanked}`);
  add(0, summary);
  let underHeading = 0;
  for (const { kind, depth, text } of prose) {
    if (kind === "heading") {
      add(0, text.endsWith(":") ? text : `${text}:`);
      underHeading = 1;
    } else add(depth + underHeading, text, kind);
  }
  for (const section of sections) {
    add(0, `${section.title}:`);
    for (const { kind, depth, text } of section.blocks) add(depth + 1, text, kind);
  }
  return blocks;
}

function changesAsBlocks(changes: readonly Change[], presentation: Presentation): Block[] {
  return scopeGroupsOf(changes, presentation).flatMap(({ scope, changes }) => {
    const blocks = changes.flatMap((change) => changeBlocks(change, presentation));
    return scope === undefined ? blocks : bulletOver(`${oneLine(scope)}:`, blocks);
  });
}

/** One change as a bullet, followed by whatever else its text holds. */
function changeBlocks(change: Change, { showAuthors }: Presentation): Block[] {
  // The added word keeps a leading `#` or `*` from being read as markup.
  const [first, ...rest] = change.text.includes("\n")
    ? blocksOf(`x${change.text}`)
    : paragraphOf(oneLine(`x${change.text}`));
  const authors = showAuthors ? change.authors.join(", ") : "";
  const refs = extraRefs(change).join(", ");
  const scope = change.scope ? `${change.scope}: ` : "";
  const suffix = (refs && ` (${refs})`) + (authors && ` by ${authors}`);
  return bulletOver(oneLine(scope + first.text.slice(1) + suffix), rest);
}

function bulletOver(text: string, below: readonly Block[]): Block[] {
  const deeper = below.map((block) => ({ ...block, depth: block.depth + 1 }));
  return [{ kind: "bullet", depth: 0, text }, ...deeper];
}
