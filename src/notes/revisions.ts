import { noteKey } from "../changelog/wording.ts";
import { correctionsOf, MOST_PAIRS } from "./corrections.ts";

/** The first lines of the bullets that one commit added to a changelog, and of those that it removed. */
export interface BulletEdit {
  added: readonly string[];
  removed: readonly string[];
  isRevert: boolean;
}

/**
 * What became of the bullets that a changelog had, by the key of their first line: that line as it
 * was corrected, or `undefined` if the bullet was cleared away and its words were used again.
 */
export type Revisions = ReadonlyMap<string, string | undefined>;

/** Follows bullets through `edits`, oldest first, so that many small corrections make no new one. */
export function revisionsIn(edits: readonly BulletEdit[]): Revisions {
  const revisions = new Map<string, string | undefined>();
  const origins = new Map<string, string>();
  const originOf = (line: string): string => origins.get(noteKey(line)) ?? noteKey(line);
  /** The bullets that were removed, and not replaced by a correction. */
  let cleared: string[] = [];
  /** The bullets that these commits wrote and that are still there, by key. */
  const written = new Map<string, string>();
  for (const edit of edits) {
    const [added, removed] = [unmoved(edit.added, edit.removed), unmoved(edit.removed, edit.added)];
    const corrects = correctionsOf(added, removed);
    for (const [at, index] of corrects.entries()) {
      if (index === undefined) continue;
      revisions.set(originOf(removed[index]), added[at]);
      origins.set(noteKey(added[at]), originOf(removed[index]));
    }
    const brought = added.filter((_, at) => corrects[at] === undefined);
    // A removed bullet that is written again is a new note, unless a revert brings it back.
    const again = correctionsOf(brought, cleared);
    for (const index of edit.isRevert ? [] : again) {
      if (index !== undefined) revisions.set(originOf(cleared[index]), undefined);
    }
    const gone = except(removed, corrects);
    // So is one that is written again before the old one is removed.
    const old = gone.filter((line) => !written.delete(originOf(line)));
    for (const index of correctionsOf([...written.values()], old)) {
      if (index !== undefined) revisions.set(originOf(old[index]), undefined);
    }
    for (const line of edit.isRevert ? [] : brought) written.set(noteKey(line), line);
    cleared = [...except(cleared, again), ...gone];
  }
  return revisions;
}

/** `texts` as `revisions` leave them, each revision used once. The results serve only to compare notes. */
export function revised(texts: readonly string[], revisions: Revisions): (string | undefined)[] {
  const left = new Set(revisions.keys());
  return texts.map((text) => {
    const key = noteKey(text);
    const first = left.values().find((line) => opens(key, line));
    if (first === undefined) return text;
    left.delete(first);
    return revisions.get(first)?.concat(key.slice(first.length));
  });
}

/** The `lines` that are not just one of `others`, moved or wrapped differently. */
function unmoved(lines: readonly string[], others: readonly string[]): string[] {
  const keys = new Set(others.map(noteKey));
  const rest = lines.filter((line) => !keys.has(noteKey(line)));
  return rest.length * keys.size > MOST_PAIRS ? [] : rest.filter((line) => {
    const key = noteKey(line);
    return !keys.values().some((other) => opens(key, other) || opens(other, key));
  });
}

function opens(key: string, start: string): boolean {
  return `${key} `.startsWith(`${start} `);
}

function except(lines: readonly string[], indexes: readonly (number | undefined)[]): string[] {
  const taken = new Set(indexes);
  return lines.filter((_, at) => !taken.has(at));
}
