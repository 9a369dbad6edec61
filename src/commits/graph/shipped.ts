import type { Announced, CherryPicks } from "./cherry_picks.ts";
import type { Commit } from "../message/commit.ts";
import type { CommitGraph } from "./commit_graph.ts";
import { withoutCancelled } from "./cancelled.ts";

/** What the users of a branch's releases already have. */
export interface Shipped {
  /** The commits that may be asked about, and those between. */
  history: CommitGraph<Commit>;
  picks: CherryPicks;
  has(commit: Commit): boolean;
}

/** Those of `commits`, newest first, that repeat a shipped change or an older one of themselves. */
export function repeatsAmong(commits: readonly Commit[], shipped: Shipped): Announced {
  const { picks, history } = shipped;
  const isStillShipped = (copy: Commit): boolean =>
    shipped.has(copy) && !picks.revertsOf(copy).some(shipped.has);
  // Only a merge can bring in a change for the second time.
  const hasMerge = commits.some(({ parents }) => parents.length > 1);
  let places: Map<Commit, number> | undefined;
  const isOlder = (copy: Commit, commit: Commit): boolean => {
    places ??= new Map(withoutCancelled(commits, { history }).map((each, place) => [each, place]));
    return (places.get(copy) ?? -1) > (places.get(commit) ?? Infinity);
  };
  return {
    has(commit) {
      const counts = (copy: Commit): boolean =>
        isStillShipped(copy) || hasMerge && !shipped.has(copy) && isOlder(copy, commit);
      // Without `-x`, a cherry-pick is known by keeping its author, time and subject on another branch.
      return picks.namedWith(commit).some(counts) ||
        picks.lookalikesOf(commit).some((copy) =>
          counts(copy) && !history.leadsTo(commit.id, copy.id)
        );
    },
  };
}
