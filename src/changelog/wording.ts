const PLACEHOLDER =
  /^(?:(?:nothing|none|no(?: unreleased| notable| significant)? changes)(?: here)?(?: yet| so far)?|n a|tb[ad]|unreleased|your contribution here|)$/;
/** A template's line, such as `Unreleased changes. Release notes have not yet been written.` */
const INSTRUCTION = /^\W{0,4}unreleased changes(?:\.| (?:will|go|appear) )/i;

/** The words of a text, without its case, its markup and the addresses of its links. */
export function wordsOf(text: string): string[] {
  return text.normalize().replace(/\]\([^()\s]*\)|&(?:lt|gt|amp);/g, " ").toLowerCase().match(
    /[\p{L}\p{M}\p{N}]+/gu,
  ) ?? [];
}

/** Two notes are the same if they have the same key: the same words, however wrapped or marked up. */
export function noteKey(text: string): string {
  return wordsOf(text).join(" ") || text.trim();
}

/** Whether a note only stands in a section until there is something to say, as `Nothing yet` does. */
export function isPlaceholder(text: string): boolean {
  return text.length <= 120 &&
    (PLACEHOLDER.test(wordsOf(text).join(" ")) || INSTRUCTION.test(text));
}
