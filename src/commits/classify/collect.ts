import { mapWithinLimits } from "./batches.ts";
import { classify, type Entry, RANKS } from "./classify.ts";
import type { Commit } from "../message/commit.ts";
import { foldUpdates } from "./dependency_updates.ts";
import type { CommitOptions } from "./options.ts";
import { alreadyReleased, CANCELLED, folded, type OnOmit } from "../message/omission.ts";
import { withoutCancelled } from "../graph/cancelled.ts";
import { repeatsAmong, type Shipped } from "../graph/shipped.ts";

const REPEATED = alreadyReleased("it is a cherry-pick, or the original of one");

/** The changes of one release's `commits`. Those come newest first, and the changes oldest first. */
export function collectEntries(
  commits: readonly Commit[],
  options: CommitOptions,
  shipped?: Shipped,
): Entry[] {
  const { onOmit } = options;
  const standing = withoutCancelled(commits, shipped).reverse();
  if (onOmit && standing.length < commits.length) {
    const kept = new Set(standing);
    for (const commit of commits) if (!kept.has(commit)) onOmit(commit, CANCELLED);
  }
  const repeats = new Set(shipped && repeatsAmong(standing, shipped));
  for (const commit of repeats) onOmit?.(commit, REPEATED);
  const news = standing.filter((commit) => !repeats.has(commit));
  const entries = mapWithinLimits(news, options, (commit) => classify(commit, options)).flat();
  const distinct = options.convention.marksOnly ? withoutRepeatsInMerges(entries, onOmit) : entries;
  return foldUpdates(distinct, onOmit);
}

/** A merge's message may repeat the marked lines of the commits that it brings in. */
function withoutRepeatsInMerges(entries: readonly Entry[], onOmit?: OnOmit): Entry[] {
  const keyOf = ({ change }: Entry): string => `${change.category} ${change.scope} ${change.text}`;
  const isMerged = ({ commit }: Entry): boolean => commit.parents.length > 1;
  const own = new Set(entries.filter((entry) => !isMerged(entry)).map(keyOf));
  return entries.filter((entry) => {
    const isRepeat = isMerged(entry) && own.has(keyOf(entry));
    if (isRepeat) onOmit?.(entry.commit, folded("it repeats a commit that it merged"));
    return !isRepeat;
  });
}

/** The first entry that raises the version furthest; none if nothing raises it. */
export function decidingEntry(entries: readonly Entry[]): Entry | undefined {
  return entries.reduce<Entry | undefined>(
    (best, entry) => RANKS[entry.bump] > RANKS[best?.bump ?? "none"] ? entry : best,
    undefined,
  );
}
