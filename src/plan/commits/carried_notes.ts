import type { CommitGraph } from "../../commits/graph/commit_graph.ts";
import type { Commit } from "../../commits/message/commit.ts";
import {
  alreadyReleased,
  bulletKey,
  CANCELLED,
  folded,
  gatherOmissions,
  type Omissions,
} from "../../commits/message/omission.ts";
import { withoutCancelled } from "../../commits/graph/cancelled.ts";
import { revertedIds } from "../../commits/message/reverts.ts";
import type { Change, Release } from "../../model.ts";
import type { ReleaseTag } from "../../release/catalog.ts";
import type { Project } from "../../release/project.ts";
import { writerAmong } from "../notes/batches.ts";
import type { NoteChanges } from "../notes/corrections.ts";
import { loadCorrections } from "../notes/lazy.ts";
import type { Work } from "../notes/work.ts";

/** What is new to the users of a release. */
export interface News {
  /** The prereleases and yanked releases whose notes it includes, oldest first. */
  carried: Release[];
  /** The work that their notes do not cover. */
  work: Work;
  /** Why some unreleased commits, and some changes of the carried releases, are not listed. */
  omitted?: Omissions;
}

/** Everything since the last release that those users have. */
interface SinceLastRelease {
  base: ReleaseTag | undefined;
  all: Work;
  /** The commits, whichever package they are about. */
  history: CommitGraph<Commit>;
  /** Whether those users lack a commit that a carried change names. */
  isNew(id: string): boolean;
}

/** A carried change today: its latest wording, and the commits that made it. */
interface Traced {
  text: string;
  ids: readonly string[];
}

/** `news` with its carried notes as they were corrected, and without what is old, reverted or a revert. */
export async function broughtUpToDate(
  project: Project,
  news: News,
  { base, all, history, isNew }: SinceLastRelease,
): Promise<News> {
  const { commits } = history;
  const noteChanges = all.sources && news.carried.length
    ? await (await loadCorrections()).readCorrections(project, { base, commits })
    : { corrections: [] };
  const isOld = ({ commits }: Change): boolean => commits.length > 0 && !commits.some(isNew);
  const traced = new Map(news.carried.flatMap(({ commit, changes }) => {
    const tagged = history.reach([commit]);
    return changes.filter((change) => !isOld(change))
      .map((change) => [change, trace(change, noteChanges, tagged.has)]);
  }));
  const gone = cancelledCommits(commits, all, [...traced.values()]);
  const isGone = (ids: readonly string[]): boolean =>
    ids.length > 0 && ids.every((short) => gone.some(({ id }) => isSameCommit(id, short)));
  const currentNotes = new Map(
    all.entries.flatMap(({ note, change }) => note ? [[change.text, change]] : []),
  );
  const { omitted, onOmit } = gatherOmissions(news.omitted);
  for (const commit of gone) onOmit(commit, CANCELLED);

  function upToDate(change: Change, tag: string): Change[] {
    const key = bulletKey(tag, change.text);
    if (isOld(change)) {
      onOmit(key, alreadyReleased(`${base?.name} has it`));
      return [];
    }
    const { text, ids } = traced.get(change)!;
    if (isGone(ids) && !currentNotes.has(text)) {
      onOmit(key, CANCELLED);
      return [];
    }
    if (text === change.text) return [change];
    onOmit(key, folded("it is listed as it was corrected"));
    return [{ ...change, text, category: (currentNotes.get(text) ?? change).category }];
  }

  const carried = news.carried.map((release) => ({
    ...release,
    changes: release.changes.flatMap((change) => upToDate(change, release.tag)),
  }));
  const entries = news.work.entries.filter(({ note, commit }) => note || !isGone([commit.id]));
  return { omitted, carried, work: { ...news.work, entries } };
}

/** Applies the corrections that came after a change was tagged. One that was edited in its tag matches none. */
function trace(
  change: Change,
  { corrections, writersOf }: NoteChanges,
  wasTagged: (id: string) => boolean,
): Traced {
  const isOwn = ({ id }: Commit): boolean => change.commits.some((short) => id.startsWith(short));
  let { text } = change;
  for (const { commit, from, to, addedBy } of corrections) {
    const isSameNote = from === text && (addedBy?.some(isOwn) ?? change.commits.length === 0);
    if (isSameNote && !wasTagged(commit.id)) text = to;
  }
  if (change.commits.length) return { text, ids: change.commits };
  const writers = [change.text, text].flatMap((each) => writersOf?.(each) ?? []);
  const writer = writerAmong(writers.filter(({ id }) => wasTagged(id)));
  return { text, ids: writer ? [writer.id] : [] };
}

/** The commits that were reverted, and their reverts. */
function cancelledCommits(commits: readonly Commit[], all: Work, carried: Traced[]): Commit[] {
  const standing = new Set([
    ...withoutCancelled(commits),
    ...all.entries.flatMap(({ note, commit }) => note ? [] : commit),
  ].map(({ id }) => id));
  const named = carried.flatMap(({ ids }) => ids);
  // A change that names no commit cannot be taken out, so a revert that may be its own stays.
  const canBeDropped = (commit: Commit): boolean =>
    carried.every(({ ids }) => ids.length > 0) ||
    revertedIds(commit).every((id) => named.some((own) => isSameCommit(id, own)));
  return commits.filter((commit) => !standing.has(commit.id) && canBeDropped(commit));
}

function isSameCommit(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}
