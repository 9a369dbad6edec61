import type { Commit } from "./commit.ts";
import { revertedIds } from "./reverts.ts";

/** The commits that earlier releases announced, for knowing their cherry-picks. */
export class Announced {
  #ids = new Set<string>();
  #reverted = new Set<string>();
  #byAuthorTime = new Map<number, Commit[]>();

  /** `history` holds the commits that may be asked about, and those between, by id. */
  constructor(private readonly history: ReadonlyMap<string, Commit>) {}

  /** Notes that `commits` are released. */
  add(commits: readonly Commit[]): void {
    for (const commit of commits) {
      this.#ids.add(commit.id);
      for (const id of pickedFrom(commit)) this.#ids.add(id);
      for (const id of revertedIds(commit)) this.#reverted.add(id);
      const sameTime = this.#byAuthorTime.get(commit.authorTime);
      if (sameTime) sameTime.push(commit);
      else this.#byAuthorTime.set(commit.authorTime, [commit]);
    }
  }

  /** Whether `commit` is a cherry-pick of a released commit, or the original of a released pick. */
  has(commit: Commit): boolean {
    if (
      [commit.id, ...pickedFrom(commit)].some((id) => this.#ids.has(id) && !this.#reverted.has(id))
    ) return true;
    // Without `-x`, a pick is known by keeping its author, time and subject on another branch.
    return this.#byAuthorTime.get(commit.authorTime)?.some((other) =>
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
