import type { Release } from "../model.ts";
import type { Changelog } from "../render/changelog.ts";
import { isNote, type KeptBlock } from "./blocks.ts";
import { blocksIn, type KeptLayout, keptLayoutOf } from "./layout.ts";
import { alsoIn, survivorsOf } from "./match.ts";
import { commitsCitedBy, matchChangesToBlocks } from "./notes.ts";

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
export function assignNotes(
  blocks: readonly KeptBlock[],
  releases: readonly Release[],
  { layout, changelog, history, name }: {
    layout: KeptLayout;
    changelog: Changelog;
    history: KeptHistory;
    name?: string;
  },
): Map<Release, KeptBlock[]> {
  let free = blocks.filter(isNote);
  const assigned = new Map<Release, KeptBlock[]>();
  if (free.length === 0 || releases.length === 0) return assigned;
  const notesAt = (tag: string): KeptBlock[] | undefined => {
    const text = history.texts.get(tag);
    const then = text === undefined ? undefined : keptLayoutOf(text, changelog, name);
    return then && blocksIn(then, then.unreleased).filter(isNote);
  };

  // A note that was unreleased at the previous tag is stale, unless that release's entry has it:
  // then the same words have been written again.
  const previous = changelog.previousTags?.get(releases.at(-1)!.tag);
  const version = changelog.releases.find(({ tag }) => tag === previous)?.version;
  const entry = layout.entries.filter((each) => each.version === version);
  const before = previous && notesAt(previous) || [];
  const taken = survivorsOf(blocksIn(layout, entry).filter(isNote), before);
  const stale = alsoIn(free, before.filter((block) => !taken.has(block)));

  for (const release of releases.toReversed()) {
    const then = notesAt(release.tag);
    const held = survivorsOf(then ?? [], free);
    // A line that was rendered from a commit goes with that commit, whenever it was put in.
    const others = free.filter((block) =>
      !held.has(block) && (!then || commitsCitedBy(block).length)
    );
    const matched = new Set(matchChangesToBlocks(release.changes, others, changelog).values());
    const isOwn = (block: KeptBlock): boolean =>
      (held.has(block) && !stale.has(block)) || matched.has(block) || matched.has(block.parent!);
    assigned.set(release, free.filter(isOwn));
    free = free.filter((block) => !isOwn(block));
  }
  return assigned;
}
