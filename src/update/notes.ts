import { categoryTitled } from "../annotation/sections.ts";
import { noteKey, wordsOf } from "../changelog/wording.ts";
import { labelledChange } from "../import/labels.ts";
import { type Change, type Notes, plainNotes, shortCommit } from "../model.ts";
import { type Presentation, sectionsOf, summaryOf } from "../render/changelog.ts";
import { listOf, renderMarkdownNotes } from "../render/markdown/markdown.ts";
import { definitionIn } from "../text/link_definitions.ts";
import { isNote, type KeptBlock, keptBlocksOf, parentsOf, textOf, without } from "./blocks.ts";
import { alsoIn, pairUp } from "./match.ts";

/** A pull request or an issue. */
const NUMBER = /(?<![\w/&])[#!]\d+\b/g;

/** The commits that a bullet ends with, in the form that a rendered change has. */
export function commitsCitedBy(block: KeptBlock): string[] {
  if (block.kind !== "bullet") return [];
  const text = textOf(block).replace(/\]\([^()\s]*\)/g, "");
  const list = /\(([^()]*)\)(?: by [^()]*)?$/.exec(text.trimEnd())?.[1] ?? "";
  return list.split(", ").flatMap((each) => /^\[?([0-9a-f]{8})$/.exec(each)?.[1] ?? []);
}

/** Whether a bullet is what was rendered for a commit with this message, and says nothing more. */
export function onlyRepeats(block: KeptBlock, message: string): boolean {
  const text = textOf(block).replace(/\]\([^()\s]*\)/g, "");
  const known = new Set(wordsOf(message));
  return wordsOf(text.slice(0, text.lastIndexOf("("))).every((word) => known.has(word));
}

/** For each of `changes`, the one of `blocks` that has the same words, commit or pull request. */
export function matchChangesToBlocks(
  changes: readonly Change[],
  blocks: readonly KeptBlock[],
  presentation: Presentation,
): Map<Change, KeptBlock> {
  const notes = blocks.filter(isNote);
  const citing = new Map(notes.flatMap((block) => commitsCitedBy(block).map((id) => [id, block])));
  const under = Map.groupBy(
    notes.flatMap((block) => parentsOf(block).map((parent) => ({ parent, block }))),
    ({ parent }) => parent,
  );
  const wordingsOfChange = (change: Change): string[] =>
    [
      listOf([{ ...change, commits: [] }], { ...presentation, groupByScope: false }),
      `${change.scope ?? ""} ${change.text}`,
      change.text,
    ].map(withoutNumbers);
  const wordingsOfBlock = (block: KeptBlock): string[] => {
    // A rebase gives a commit another id, and leaves its words.
    const own = commitsCitedBy(block).reduce((text, id) => text.replaceAll(id, ""), textOf(block));
    const whole = [own, ...under.get(block)?.map(({ block }) => textOf(block)) ?? []].join("\n");
    return [own, whole, labelledChange(whole, presentation.categories)?.text ?? own].map(
      withoutNumbers,
    );
  };
  // `Bump dependencies (#12)` is not `Bump dependencies (#13)`.
  const mayPair = (change: Change, block: KeptBlock): boolean => {
    const [ours, theirs] = [numbersOf(change), numbersIn(block)];
    return !ours.length || !theirs.length || ours.some((number) => theirs.includes(number));
  };
  const matched = pairUp([changes, wordingsOfChange], [notes, wordingsOfBlock], mayPair);
  // One commit may bring several changes, and then only the words tell which of them a line is.
  const byCommit = Map.groupBy(changes, ({ commits }) => shortCommit(commits[0] ?? ""));
  for (const [id, [change, other]] of byCommit) {
    if (!other && citing.has(id)) matched.set(change, citing.get(id)!);
  }
  // A commit's subject and a hand-written line that name one pull request or issue are one change.
  const taken = new Set(matched.values());
  const naming = new Map(
    notes.filter((block) => !taken.has(block) && commitsCitedBy(block).length === 0)
      .flatMap((block) => numbersIn(block).map((number) => [number, block])),
  );
  for (const change of changes) {
    if (matched.has(change) || change.commits.length === 0) continue;
    const block = numbersOf(change)
      .map((number) => naming.get(number)).find((block) => block && !taken.has(block));
    if (!block) continue;
    matched.set(change, block);
    taken.add(block);
  }
  return matched;
}

function numbersOf({ text, refs }: Change): string[] {
  return [text.split("\n")[0], ...refs].join(" ").match(NUMBER) ?? [];
}

function numbersIn(block: KeptBlock): string[] {
  return textOf(block).match(NUMBER) ?? [];
}

function withoutNumbers(text: string): string {
  return text.replace(NUMBER, "");
}

/** `kept`, word for word, with whatever else `notes` say put in under the headings that fit. */
export function withNotes(
  kept: readonly KeptBlock[],
  notes: Notes,
  presentation: Presentation,
  defined: { has(label: string): boolean },
): KeptBlock[] {
  const blocksOf = (text: string): KeptBlock[] => keptBlocksOf(text.split("\n"));
  const prose = blocksOf(
    renderMarkdownNotes({ ...notes, summary: summaryOf(notes), changes: [] }, presentation),
  );
  const repeated = new Set(alsoIn(prose.filter(isNote), kept.filter(isNote)).keys());
  const titles = new Set(kept.map((block) => noteKey(textOf(block))));
  const parents = new Set(prose.map(({ parent }) => parent));
  for (const block of prose) {
    const isDefined = defined.has(definitionIn(block.lines[0])?.label ?? "");
    const isBare = !isNote(block) && !parents.has(block);
    if (isDefined || isBare && titles.has(noteKey(textOf(block)))) repeated.add(block);
  }
  const rest = without(prose, repeated);
  const firstPart = rest.findIndex(({ kind, lines }) => kind === "heading" && lines[0][0] === "#");
  const opening = firstPart === -1 ? rest : rest.slice(0, firstPart);
  let blocks = [...opening, ...kept, ...rest.slice(opening.length)];

  const matched = matchChangesToBlocks(notes.changes, kept, presentation);
  const unmatched = { changes: notes.changes.filter((change) => !matched.has(change)) };
  const marker = kept.map(({ lines }) => /^[*+-](?= )/.exec(lines[0])?.[0]).find(Boolean) ?? "-";
  for (const { category, changes } of sectionsOf(unmatched, presentation)) {
    const [title, ...list] = blocksOf(
      renderMarkdownNotes({ ...plainNotes(""), changes }, presentation).replace(
        /^-(?= )/gm,
        marker,
      ),
    );
    const heading = kept.find((block) =>
      block.kind === "heading" &&
      categoryTitled(block.lines[0], presentation.categories) === category.name
    );
    if (!heading) blocks = [...blocks, title, ...list];
    else {
      const last = blocks.findLastIndex((block) =>
        block === heading ||
        isNote(block) && parentsOf(block).find(({ kind }) => kind === "heading") === heading
      );
      list[0].isSpaced = blocks[last].kind !== "bullet";
      blocks = [...blocks.slice(0, last + 1), ...list, ...blocks.slice(last + 1)];
    }
  }
  return blocks;
}
