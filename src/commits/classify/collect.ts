import { mapWithinLimits } from "./batches.ts";
import type { Announced } from "../graph/cherry_picks.ts";
import { classify, type Entry, RANKS } from "./classify.ts";
import type { Commit } from "../message/commit.ts";
import { foldUpdates } from "./dependency_updates.ts";
import type { CommitOptions } from "./options.ts";
import { withoutCancelled } from "../message/reverts.ts";

/** The changes of one release's `commits`. Those come newest first, and the changes oldest first. */
export function collectEntries(
  commits: readonly Commit[],
  options: CommitOptions,
  announced?: Announced,
): Entry[] {
  const news = withoutCancelled(commits).reverse().filter((commit) => !announced?.has(commit));
  const entries = mapWithinLimits(news, options, (commit) => classify(commit, options)).flat();
  return foldUpdates(options.convention.marksOnly ? withoutRepeatsInMerges(entries) : entries);
}

/** A merge's message may repeat the marked lines of the commits that it brings in. */
function withoutRepeatsInMerges(entries: readonly Entry[]): Entry[] {
  const keyOf = ({ change }: Entry): string => `${change.category} ${change.scope} ${change.text}`;
  const isMerged = ({ commit }: Entry): boolean => commit.parents.length > 1;
  const own = new Set(entries.filter((entry) => !isMerged(entry)).map(keyOf));
  return entries.filter((entry) => !isMerged(entry) || !own.has(keyOf(entry)));
}

/** The first entry that raises the version furthest; none if nothing raises it. */
export function decidingEntry(entries: readonly Entry[]): Entry | undefined {
  return entries.reduce<Entry | undefined>(
    (best, entry) => RANKS[entry.bump] > RANKS[best?.bump ?? "none"] ? entry : best,
    undefined,
  );
}
