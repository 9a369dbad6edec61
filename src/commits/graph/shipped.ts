import type { CherryPicks } from "./cherry_picks.ts";
import type { Commit } from "../message/commit.ts";
import type { CommitGraph } from "./commit_graph.ts";

/** What the users of a branch's releases already have. */
export interface Shipped {
  /** The commits that may be asked about, and those between. */
  history: CommitGraph<Commit>;
  picks: CherryPicks;
  has(commit: Commit): boolean;
  /** Whether a commit came before the range. It need not be in `history`. */
  isReleased(id: string): boolean;
}

/** Those of the `standing` commits, oldest first, that repeat a shipped change or an older one of themselves. */
export function repeatsAmong(standing: readonly Commit[], shipped: Shipped): Commit[] {
  const { picks, history } = shipped;
  // Only a merge can bring in a change for the second time.
  const hasMerge = standing.some(({ parents }) => parents.length > 1);
  const older = new Set<Commit>();
  const counts = (copy: Commit): boolean =>
    older.has(copy) || shipped.has(copy) && !picks.revertsOf(copy).some(shipped.has);
  return standing.filter((commit) => {
    // Without `-x`, a cherry-pick is known by keeping its author, time and subject on another branch.
    const isRepeat = picks.namedWith(commit).some(counts) ||
      picks.lookalikesOf(commit).some((copy) =>
        counts(copy) && !history.leadsTo(commit.id, copy.id)
      );
    if (hasMerge) older.add(commit);
    return isRepeat;
  });
}
