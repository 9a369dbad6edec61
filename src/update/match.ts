import { noteKey } from "../changelog/wording.ts";
import { correctionsOf } from "../notes/corrections.ts";
import { type KeptBlock, parentsOf, textOf } from "./blocks.ts";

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

/** Those of `blocks` that an `earlier` state of the file had, perhaps corrected since. A draft counts them as old too. */
export function survivorsOf(
  earlier: readonly KeptBlock[],
  blocks: readonly KeptBlock[],
): Set<KeptBlock> {
  const pairs = alsoIn(blocks, earlier);
  const found = new Set(pairs.values());
  const fresh = blocks.filter((block) => !pairs.has(block));
  const lost = earlier.filter((block) => !found.has(block));
  const corrected = correctionsOf(fresh.map(textOf), lost.map(textOf));
  return new Set([...pairs.keys(), ...fresh.filter((_, at) => corrected[at] !== undefined)]);
}
