/** Commits, by their full ids. */
export interface CommitSet extends Iterable<string> {
  has(id: string): boolean;
}

/** The commits of `text`, an id a line. A `Set` of a whole history is several times slower to fill. */
export function commitSetOf(text: string): CommitSet {
  const width = `${text}\n`.indexOf("\n") + 1;
  const count = text ? (text.length + 1) / width : 0;
  // An id is a hash already, so its first digits choose a slot. Each holds a line's number, from 1.
  const slots = new Uint32Array(count * 2 + 1);
  const slotOf = (ids: string, at: number): number =>
    parseInt(ids.slice(at, at + 7), 16) % slots.length;
  for (let line = 0; line < count; line++) {
    let slot = slotOf(text, line * width);
    while (slots[slot]) slot = (slot + 1) % slots.length;
    slots[slot] = line + 1;
  }
  return {
    has(id: string): boolean {
      if (id.length !== width - 1) return false;
      for (let slot = slotOf(id, 0); slots[slot]; slot = (slot + 1) % slots.length) {
        if (text.startsWith(id, (slots[slot] - 1) * width)) return true;
      }
      return false;
    },
    [Symbol.iterator]: () => (text ? text.split("\n") : []).values(),
  };
}

/** A live view of the commits in any of `parts`. */
export function unionOf(parts: readonly CommitSet[]): CommitSet {
  return {
    has: (id) => parts.some((part) => part.has(id)),
    [Symbol.iterator]: () => new Set(parts.flatMap((part) => [...part])).values(),
  };
}
