import { noteKey, wordsOf } from "../changelog/wording.ts";
import { type KeptBlock, parentsOf, textOf } from "./blocks.ts";

/** The share of its words that a line keeps when it is only corrected. */
const ALIKE = 0.75;
/** Corrections are looked for among no more pairs than this. */
const PAIRS = 40_000;

/** Notes, and the ways in which each may be written, the most exact first. */
type Worded<T> = [notes: readonly T[], wordings: (note: T) => string[]];

/** Pairs each of `ours` with at most one of `theirs` that has the same words, and that `mayPair` allows. */
export function pairUp<A, B>(
  [ours, ourWordings]: Worded<A>,
  [theirs, theirWordings]: Worded<B>,
  mayPair: (our: A, their: B) => boolean = () => true,
): Map<A, B> {
  const unpaired = new Map(ours.map((note) => [note, ourWordings(note).map(noteKey)]));
  const byKey = Map.groupBy(
    theirs.flatMap((note) => theirWordings(note).map((text) => ({ note, key: noteKey(text) })))
      .reverse(),
    ({ key }) => key,
  );
  const pairs = new Map<A, B>();
  const taken = new Set<B>();
  for (let rank = 0; unpaired.values().some((keys) => rank < keys.length); rank++) {
    for (const [our, keys] of unpaired) {
      const same = byKey.get(keys[rank]) ?? [];
      while (same.length && taken.has(same.at(-1)!.note)) same.pop();
      const their = same.findLast(({ note }) => !taken.has(note) && mayPair(our, note));
      if (!their) continue;
      pairs.set(our, their.note);
      taken.add(their.note);
      unpaired.delete(our);
    }
  }
  return pairs;
}

/** Those of `blocks` that have the same words as one of `others`, and that one. */
export function alsoIn(
  blocks: readonly KeptBlock[],
  others: readonly KeptBlock[],
): Map<KeptBlock, KeptBlock> {
  const wordingsOf = (block: KeptBlock): string[] => [
    [...parentsOf(block), block].map(textOf).join("\n"),
    textOf(block),
  ];
  return pairUp([blocks, wordingsOf], [others, wordingsOf]);
}

/**
 * Those of `blocks` that an `earlier` state of the file had, perhaps with a typo that has been
 * corrected since. It decides only where a line goes, never whether one is left out.
 */
export function survivorsOf(
  earlier: readonly KeptBlock[],
  blocks: readonly KeptBlock[],
): Set<KeptBlock> {
  const pairs = alsoIn(blocks, earlier);
  const [survivors, found] = [new Set(pairs.keys()), new Set(pairs.values())];
  const [fresh, lost] = [
    blocks.filter((block) => !survivors.has(block)),
    earlier.filter((block) => !found.has(block)),
  ].map((rest) => rest.map((block) => ({ block, words: new Set(wordsOf(textOf(block))) })));
  if (fresh.length * lost.length > PAIRS) return survivors;
  const alike = fresh.flatMap((now) =>
    lost.map((then) => {
      const common = [...now.words].filter((word) => then.words.has(word)).length;
      return { now, then, share: 2 * common / (now.words.size + then.words.size) };
    }).filter(({ share }) => share >= ALIKE)
  );
  for (const { now, then } of alike.sort((a, b) => b.share - a.share)) {
    if (survivors.has(now.block) || found.has(then.block)) continue;
    survivors.add(now.block);
    found.add(then.block);
  }
  return survivors;
}
