import type { Commit } from "./commit.ts";
import { revertedIds } from "./reverts.ts";

const MOST_LOOKALIKES = 8;

/** The commits that earlier releases announced, for knowing their cherry-picks. */
export class Announced {
  #ids = new Set<string>();
  #reverted = new Set<string>();
  #lookalikes = new Map<number, Commit[]>();

  /** `history` holds the commits that may be asked about, and those between, by id. */
  constructor(private readonly history: ReadonlyMap<string, Commit>) {}

  /** Notes that `commits` are released. */
  add(commits: readonly Commit[]): void {
    for (const commit of commits) {
      this.#ids.add(commit.id);
      for (const id of pickedFrom(commit)) this.#ids.add(id);
      for (const id of revertedIds(commit)) this.#reverted.add(id);
      const key = fingerprintOf(commit);
      const others = this.#lookalikes.get(key);
      // A generated history may give thousands of commits the same time and subject.
      if (!others) this.#lookalikes.set(key, [commit]);
      else if (others.unshift(commit) > MOST_LOOKALIKES) others.pop();
    }
  }

  /** Whether `commit` is a cherry-pick of a released commit, or the original of a released pick. */
  has(commit: Commit): boolean {
    const stands = (id: string): boolean => this.#ids.has(id) && !this.#reverted.has(id);
    if (stands(commit.id) || pickedFrom(commit).some(stands)) return true;
    // Without `-x`, a pick is known by keeping its author, time and subject on another branch.
    return this.#lookalikes.get(fingerprintOf(commit))?.some((other) =>
      other.authorTime === commit.authorTime &&
      other.subject === commit.subject && other.author.email === commit.author.email &&
      !this.#reverted.has(other.id) && !this.#descendsFrom(commit, other)
    ) ?? false;
  }

  #descendsFrom(commit: Commit, ancestor: Commit): boolean {
    const seen = new Set(commit.parents);
    for (const id of seen) {
      if (id === ancestor.id) return true;
      const next = this.history.get(id);
      // Whatever descends from it was committed after it was written.
      if (next && next.commitTime >= ancestor.authorTime) {
        next.parents.forEach((parent) => seen.add(parent));
      }
    }
    return false;
  }
}

/** The commits that `git cherry-pick -x` named as the originals of `commit`. */
export function pickedFrom({ body }: Commit): string[] {
  if (!body.includes("(cherry picked from")) return [];
  return [...body.matchAll(/^\(cherry picked from commit ([0-9a-f]+)\)/gm)].map((match) =>
    match[1]
  );
}

function fingerprintOf({ authorTime, subject }: Commit): number {
  let hash = authorTime | 0;
  for (let index = 0; index < subject.length; index++) {
    hash = Math.imul(hash, 31) + subject.charCodeAt(index) | 0;
  }
  return hash >> 2;
}
