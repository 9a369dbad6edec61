import type { Change, Notes } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { type Block, blocksOf, SIGN_OFF, withPlainLinks } from "./blocks.ts";
import {
  extraRefs,
  type Presentation,
  scopeGroupsOf,
  sectionsOf,
  summaryOf,
} from "../changelog.ts";
import { withInlineLinks } from "../markdown/reference_links.ts";

const DEEPEST = 8;

/** A release's notes as one list of bullets and code lines, which is all a package changelog has. */
export function outlineOf(written: Notes, presentation: Presentation): Block[] {
  const notes = withInlineLinks(written);
  const blocks: Block[] = [];
  let below = 0;
  const add = (depth: number, text: string, kind: Block["kind"] = "bullet"): void => {
    // Code hangs under the bullet before it, and no level is skipped, so that the text can be read back.
    if (kind === "code") blocks.push({ kind, depth: below, text });
    else if (text) {
      blocks.push({ kind, depth: Math.min(depth, below, DEEPEST), text: withPlainLinks(text) });
      below = SIGN_OFF.test(text) && blocks.at(-1)!.depth === 0 ? 0 : blocks.at(-1)!.depth + 1;
    }
  };
  if (notes.yanked !== null) add(0, `YANKED: ${oneLine(notes.yanked)}`);
  add(0, oneLine(summaryOf(notes)));
  let underHeading = 0;
  for (const { kind, depth, text } of blocksOf(notes.notes)) {
    if (kind === "heading") {
      add(0, text.endsWith(":") ? text : `${text}:`);
      underHeading = 1;
    } else add(depth + underHeading, text, kind === "code" ? kind : "bullet");
  }
  for (const { category, changes } of sectionsOf(notes, presentation)) {
    add(0, `${oneLine(category.title)}:`);
    for (const { kind, depth, text } of changesAsBlocks(changes, presentation)) {
      add(depth + 1, text, kind === "code" ? kind : "bullet");
    }
  }
  return blocks;
}

/** A category's changes as bullets. */
export function changesAsBlocks(changes: readonly Change[], presentation: Presentation): Block[] {
  return scopeGroupsOf(changes, presentation).flatMap(({ scope, changes }): Block[] => {
    const blocks = changes.flatMap((change) => changeBlocks(change, presentation));
    if (scope === undefined) return blocks;
    return [
      { kind: "bullet", depth: 0, text: `${oneLine(scope)}:` },
      ...blocks.map((block) => ({ ...block, depth: block.depth + 1 })),
    ];
  });
}

/** One change as a bullet, followed by whatever else its text holds. */
function changeBlocks(change: Change, { showAuthors }: Presentation): Block[] {
  // The added word keeps a leading `#` or `*` from being read as markup.
  const [first, ...rest] = change.text.includes("\n")
    ? blocksOf(`x${change.text}`)
    : [{ text: oneLine(`x${change.text}`) }];
  const authors = showAuthors ? change.authors.join(", ") : "";
  const refs = extraRefs(change).join(", ");
  const text = oneLine(
    `${change.scope ? `${change.scope}: ` : ""}${first.text.slice(1)}${refs && ` (${refs})`}${
      authors && ` by ${authors}`
    }`,
  );
  return [
    { kind: "bullet", depth: 0, text },
    ...(rest as Block[]).map((block) => ({ ...block, depth: block.depth + 1 })),
  ];
}
