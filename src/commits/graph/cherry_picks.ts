import { type Commit, looksLike } from "../message/commit.ts";
import type { CommitGraph } from "./commit_graph.ts";
import { revertedIds } from "../message/reverts.ts";

// A generated history may give thousands of commits the same time and subject.
const MOST_LOOKALIKES = 32;

/** Which commits of a history are cherry-picks of each other, and which undo them. */
export class CherryPicks {
  #picks = new Map<string, Commit[]>();
  #reverts: Map<string, Commit[]> | undefined;
  #lookalikes = new Map<number, Commit[]>();

  constructor(private readonly history: CommitGraph<Commit>) {
    for (const commit of history.commits) {
      for (const id of pickedFrom(commit)) addTo(this.#picks, id, commit);
      addTo(this.#lookalikes, fingerprintOf(commit), commit);
    }
  }

  /** The originals that `commit` names, their other cherry-picks, and the cherry-picks of `commit`. */
  namedWith(commit: Commit): readonly Commit[] {
    const picks = this.#picks.get(commit.id) ?? [];
    const originals = pickedFrom(commit);
    if (originals.length === 0) return picks;
    return originals.flatMap((id) => [this.history.get(id) ?? [], this.#picks.get(id) ?? []].flat())
      .concat(picks).filter((other) => other !== commit);
  }

  /** The other commits with the same author, time and subject. */
  lookalikesOf(commit: Commit): Commit[] {
    const all = this.#lookalikes.get(fingerprintOf(commit)) ?? [];
    return all.length < 2 || all.length > MOST_LOOKALIKES
      ? []
      : all.filter((other) => other !== commit && looksLike(other, commit));
  }

  /** The commits that revert `commit`. */
  revertsOf({ id }: Commit): readonly Commit[] {
    // Most histories have no cherry-picks, and never ask.
    if (!this.#reverts) {
      this.#reverts = new Map();
      for (const commit of this.history.commits) {
        for (const reverted of revertedIds(commit)) addTo(this.#reverts, reverted, commit);
      }
    }
    return this.#reverts.get(id) ?? [];
  }
}

function addTo<Key>(groups: Map<Key, Commit[]>, key: Key, commit: Commit): void {
  const group = groups.get(key);
  if (group) group.push(commit);
  else groups.set(key, [commit]);
}

/** The commits that `git cherry-pick -x` named as the originals of `commit`. */
export function pickedFrom({ body }: Commit): string[] {
  if (!body.includes("(cherry picked from")) return [];
  return body.match(/(?<=^\(cherry picked from commit )[0-9a-f]+(?=\))/gm) ?? [];
}

function fingerprintOf({ authorTime, subject }: Commit): number {
  let hash = authorTime | 0;
  for (let index = 0; index < subject.length; index++) {
    hash = Math.imul(hash, 31) + subject.charCodeAt(index) | 0;
  }
  return hash >> 2;
}
