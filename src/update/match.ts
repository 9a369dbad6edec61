import { type KeptBlock, parentsOf, textOf, wordsOf } from "./blocks.ts";

/** The share of their words that two texts have in common when one is the other, reworded. */
const ALIKE = 0.75;
/** Rewordings are looked for among no more pairs than this. */
const PAIRS = 40_000;

/** A note, by the ways in which it may be written, the most telling first. */
type Wordings<T> = (note: T) => string[];

/** A block under its headings, and alone. */
function wordingsOf(block: KeptBlock): string[] {
  return [[...parentsOf(block), block].map(textOf).join("\n"), textOf(block)];
}

/**
 * Pairs each of `ours` with at most one of `theirs` that is the same note: first those with the same
 * words, whatever their markup, and then among the rest those that were reworded a little.
 */
export function pairUp<A, B>(
  [ours, ourWordings]: [readonly A[], Wordings<A>],
  [theirs, theirWordings]: [readonly B[], Wordings<B>],
  { exactly = false } = {},
): Map<A, B> {
  const keyOf = (text: string): string => wordsOf(text).join(" ") || text.trim();
  const left = new Map(ours.map((note) => [note, ourWordings(note).map(keyOf)]));
  const right = new Map(theirs.map((note) => [note, theirWordings(note).map(keyOf)]));
  const pairs = new Map<A, B>();
  const pair = (our: A, their: B): void => {
    pairs.set(our, their);
    left.delete(our);
    right.delete(their);
  };
  const byKey = Map.groupBy(
    [...right].flatMap(([note, keys]) => keys.map((key) => ({ note, key }))).reverse(),
    ({ key }) => key,
  );
  for (let rank = 0; left.values().some((keys) => rank < keys.length); rank++) {
    for (const [our, keys] of left) {
      const same = byKey.get(keys[rank]) ?? [];
      while (same.length && !right.has(same.at(-1)!.note)) same.pop();
      if (same.length) pair(our, same.at(-1)!.note);
    }
  }
  if (exactly || left.size * right.size > PAIRS) return pairs;
  const wordSets = <T>(notes: Map<T, string[]>): [T, Set<string>][] =>
    [...notes].map(([note, keys]) => [note, new Set(keys.at(-1)!.split(" "))]);
  const others = wordSets(right);
  const alike = wordSets(left).flatMap(([our, a]) =>
    others.map(([their, b]) => ({
      our,
      their,
      share: 2 * [...a].filter((word) => b.has(word)).length / (a.size + b.size),
    }))
      .filter(({ share }) => share >= ALIKE)
  );
  for (const { our, their } of alike.sort((a, b) => b.share - a.share)) {
    if (left.has(our) && right.has(their)) pair(our, their);
  }
  return pairs;
}

/** Those of `blocks` that are among `others` too. */
export function alsoIn(
  blocks: readonly KeptBlock[],
  others: readonly KeptBlock[],
  options?: { exactly?: boolean },
): Set<KeptBlock> {
  return new Set(pairUp([blocks, wordingsOf], [others, wordingsOf], options).keys());
}
