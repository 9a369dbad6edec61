import { wordsOf } from "../changelog/wording.ts";
import { editDistance } from "../text/suggest.ts";

/** The share of its words that a corrected note keeps. A short note with another word is another note. */
const KEPT = 0.85;
/** Corrections are looked for among no more pairs than this. */
export const MOST_PAIRS = 40_000;

interface Wording {
  words: string[];
  numbers: string[];
}

/**
 * For each of `texts`, the index of the one of `earlier` that it corrects, if any. None is used
 * twice. When in doubt it finds none: a note that is listed twice is seen, and a lost one is not.
 */
export function correctionsOf(
  texts: readonly string[],
  earlier: readonly string[],
): (number | undefined)[] {
  if (!earlier.length || texts.length * earlier.length > MOST_PAIRS) return [];
  const left = new Map(earlier.map(wordingOf).entries());
  return texts.map(wordingOf).map((now) => {
    const index = left.entries().find(([, then]) => corrects(now, then))?.[0];
    if (index !== undefined) left.delete(index);
    return index;
  });
}

function wordingOf(text: string): Wording {
  return {
    // A correction may add a reference, such as #412.
    words: wordsOf(text.replace(/#\d+/g, "")),
    numbers: wordsOf(text).filter((word) => /\d/.test(word)),
  };
}

function corrects(now: Wording, then: Wording): boolean {
  const total = now.words.length + then.words.length;
  if (2 * Math.min(now.words.length, then.words.length) < KEPT * total) return false;
  // The first word is most often the verb, and "Disable" is no correction of "Enable".
  const [verb, oldVerb] = [now.words[0], then.words[0]];
  const isReplaced = !now.words.includes(oldVerb) && !then.words.includes(verb);
  if (isReplaced && verb?.slice(0, 2) !== oldVerb?.slice(0, 2)) return false;
  // Another version or issue makes another change.
  const numbers = [...now.numbers];
  if (!then.numbers.every((number) => take(numbers, (each) => each === number))) return false;
  const left = [...then.words];
  const changed = now.words.filter((word) => !take(left, (each) => each === word));
  const others = changed.filter((word) => !take(left, (each) => isTypo(each, word)));
  return 2 * (now.words.length - others.length) / total >= KEPT;
}

/** One letter apart, but not the first, which tells "get" from "set". */
function isTypo(a: string, b: string): boolean {
  return a[0] === b[0] && Math.abs(a.length - b.length) < 2 && a.length < 40 &&
    editDistance(a, b) === 1;
}

/** Removes the first of `words` that fits, and tells whether there was one. */
function take(words: string[], fits: (word: string) => boolean): boolean {
  const at = words.findIndex(fits);
  return at >= 0 && words.splice(at, 1).length > 0;
}
