import type { Release } from "../model.ts";
import { Version } from "../version/version.ts";
import type { Changelog } from "../render/changelog.ts";
import { isNote, type KeptBlock } from "./blocks.ts";
import { blocksIn, type KeptLayout, keptLayoutOf } from "./layout.ts";
import { alsoIn } from "./match.ts";
import { commitsCitedBy, tellers } from "./notes.ts";

/** What the repository knows of a changelog that someone keeps. */
export interface KeptHistory {
  /** By tag, the file as that release had it. */
  texts: ReadonlyMap<string, string>;
  /** By short id, the messages of the commits that the unreleased section cites. */
  messages: ReadonlyMap<string, string>;
}

/**
 * For each of `releases`, highest first, the notes among `blocks` that are its own: those that the
 * unreleased section held at that release, and not at the one before.
 */
export function claimsOf(
  blocks: readonly KeptBlock[],
  releases: readonly Release[],
  { layout, changelog, history }: {
    layout: KeptLayout;
    changelog: Changelog;
    history: KeptHistory;
  },
): Map<Release, KeptBlock[]> {
  let free = blocks.filter(isNote);
  const claims = new Map<Release, KeptBlock[]>();
  if (free.length === 0 || releases.length === 0) return claims;
  const notesAt = (tag: string): KeptBlock[] | undefined => {
    const then = history.texts.has(tag)
      ? keptLayoutOf(history.texts.get(tag)!, changelog)
      : undefined;
    return then && blocksIn(then, then.unreleased).filter(isNote);
  };

  // What the release before left behind is not the next one's. What it took may be written again.
  const previous = changelog.previousTags?.get(releases.at(-1)!.tag);
  const version = changelog.releases.find(({ tag }) => tag === previous)?.version;
  const entry = layout.entries.find((each) =>
    version && each.version.compare(Version.parse(version, changelog.scheme)) === 0
  );
  const before = previous && notesAt(previous) || [];
  const taken = alsoIn(before, blocksIn(layout, entry).filter(isNote));
  const stale = alsoIn(free, before.filter((block) => !taken.has(block)), { exactly: true });

  for (const release of releases.toReversed()) {
    const then = notesAt(release.tag);
    const held = alsoIn(free, then ?? []);
    // A line that was rendered from a commit goes with that commit, whenever it was put in.
    const others = free.filter((block) =>
      !held.has(block) && (!then || commitsCitedBy(block).length)
    );
    const told = new Set(tellers(release.changes, others).values());
    const isOwn = (block: KeptBlock): boolean =>
      (held.has(block) && !stale.has(block)) || told.has(block) || told.has(block.parent!);
    claims.set(release, free.filter(isOwn));
    free = free.filter((block) => !isOwn(block));
  }
  return claims;
}
