import type { Announced, Twins } from "./cherry_picks.ts";
import type { Commit } from "../message/commit.ts";
import { type History, leadsTo } from "./history.ts";
import { withoutCancelled } from "../message/reverts.ts";

/** What the users of one line of releases already have. */
export interface Shipped {
  /** The commits that may be asked about, and those between. */
  history: History;
  twins: Twins;
  has(commit: Commit): boolean;
}

/** Those of `commits`, newest first, that repeat a shipped change or an older one of themselves. */
export function repeatsAmong(commits: readonly Commit[], shipped: Shipped): Announced {
  const { twins, history } = shipped;
  const stands = (twin: Commit): boolean =>
    shipped.has(twin) && !twins.revertsOf(twin).some(shipped.has);
  // Only a merge can bring in a change for the second time.
  const hasMerge = commits.some(({ parents }) => parents.length > 1);
  let places: Map<Commit, number> | undefined;
  const isOlder = (twin: Commit, commit: Commit): boolean => {
    places ??= new Map(withoutCancelled(commits).map((each, place) => [each, place]));
    return (places.get(twin) ?? -1) > (places.get(commit) ?? Infinity);
  };
  return {
    has(commit) {
      const counts = (twin: Commit): boolean =>
        stands(twin) || hasMerge && !shipped.has(twin) && isOlder(twin, commit);
      // Without `-x`, a pick is known by keeping its author, time and subject on another branch.
      return twins.namedWith(commit).some(counts) ||
        twins.lookalikesOf(commit).some((twin) =>
          counts(twin) && !leadsTo(history, commit.id, twin)
        );
    },
  };
}
