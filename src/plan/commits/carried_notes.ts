import type { Entry } from "../../commits/classify/classify.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { gatherOmissions, leftOut, type Omissions } from "../../commits/message/omission.ts";
import { revertedIds, withoutCancelled } from "../../commits/message/reverts.ts";
import { attempt } from "../../errors.ts";
import { TAGS } from "../../git/refs.ts";
import type { Change, Release } from "../../model.ts";
import type { ReleaseTag } from "../../release/catalog.ts";
import type { Project } from "../../release/project.ts";
import type { Work } from "../notes/work.ts";
import { workSince } from "./unreleased.ts";

/** What is new to the users of a release. */
export interface News {
  /** The prereleases and yanked releases whose notes it includes, oldest first. */
  carried: Release[];
  /** The work that their notes do not cover. */
  work: Work;
  /** The unreleased commits that are no news to these users. */
  omitted?: Omissions;
}

/** Everything since the release that those users have. */
interface Stretch {
  base: ReleaseTag | undefined;
  all: Work;
  /** Newest first, whichever package they are about. */
  commits: readonly Commit[];
}

/** `news` with its carried notes as they were corrected, and without what was reverted or the reverts. */
export async function broughtUpToDate(
  project: Project,
  news: News,
  stretch: Stretch,
): Promise<News> {
  const notes = await traceNotes(project, news, stretch);
  const current = new Set(notesIn(stretch.all).map(textOf));
  const standing = new Set([
    ...withoutCancelled(stretch.commits),
    ...stretch.all.entries.flatMap(({ note, commit }) => note ? [] : commit),
  ].map(({ id }) => id));
  const cancelled = stretch.commits.filter(({ id }) => !standing.has(id));
  const idsOf = (change: Change): string[] =>
    change.commits.length ? change.commits : [notes.get(change)?.commit.id ?? []].flat();
  const ids = news.carried.flatMap(({ changes }) => changes).map(idsOf);
  // A change that names no commit cannot be taken out, so a revert that may be its own stays.
  const isExplained = (commit: Commit): boolean =>
    ids.every(({ length }) => length) ||
    revertedIds(commit).every((id) => ids.flat().some((own) => isSameCommit(id, own)));
  const gone = cancelled.filter(isExplained);
  const isGone = (own: readonly string[]): boolean =>
    own.length > 0 && own.every((short) => gone.some(({ id }) => isSameCommit(id, short)));
  const upToDate = (change: Change): Change | [] => {
    const { text, category } = notes.get(change)?.change ?? change;
    if (!current.has(text) && isGone(idsOf(change))) return [];
    return text === change.text ? change : { ...change, text, category };
  };
  const { omitted, onOmit } = gatherOmissions(news.omitted);
  for (const commit of gone) onOmit(commit, leftOut("a change and its revert cancel out"));
  return {
    omitted,
    carried: news.carried.map((each) => ({ ...each, changes: each.changes.flatMap(upToDate) })),
    work: {
      ...news.work,
      entries: news.work.entries.filter(({ note, commit }) => note || !isGone([commit.id])),
    },
  };
}

/** The last wording of the note behind each carried change. One that was edited in its tag has none. */
async function traceNotes(
  project: Project,
  { carried, work }: News,
  { base, all }: Stretch,
): Promise<Map<Change, Entry>> {
  const traced = new Map<Change, Entry>();
  if (!all.sources) return traced;
  const current = new Set(all.entries.map(textOf));
  const mayHaveChanged = ({ text, commits }: Change): boolean =>
    !current.has(text) && (commits.length > 0 || all.sources!.includes("unreleased"));
  // Reading a release's notes takes git processes, so it starts at the first that needs it.
  const first = carried.findIndex(({ changes }) => changes.some(mayHaveChanged));
  if (first < 0) return traced;
  const listed = new Set([
    ...carried.flatMap(({ changes }) => changes.map(({ text }) => text)),
    ...work.entries.map(textOf),
  ]);
  let before: Entry[] = [];
  const follow = (notes: Entry[]): void => {
    const corrections = correctionsBetween(before, notes, listed);
    for (const [change, note] of traced) traced.set(change, corrections.get(textOf(note)) ?? note);
    before = notes;
  };
  for (const { tag, commit, changes } of carried.slice(first)) {
    const then = await attempt(() => workSince(project.at(TAGS + tag, commit).quietly(), base));
    if (!then) continue;
    follow(notesIn(then));
    const byText = new Map(before.map((note) => [textOf(note), note]));
    for (const change of changes) {
      if (byText.has(change.text)) traced.set(change, byText.get(change.text)!);
    }
  }
  follow(notesIn(all));
  return traced;
}

/** By its old text, what each note became. New words that were never `listed` as news are a correction. */
function correctionsBetween(
  before: readonly Entry[],
  after: readonly Entry[],
  listed: ReadonlySet<string>,
): Map<string, Entry> {
  const [was, is] = [before, after].map((notes) => new Set(notes.map(textOf)));
  const writers = new Set(before.map(({ commit }) => commit.id));
  const isNews = (note: Entry): boolean => listed.has(textOf(note)) && !writers.has(note.commit.id);
  const reworded = after.filter((note) => !was.has(textOf(note)) && !isNews(note));
  const pairs = before.filter((old) => !is.has(textOf(old)))
    .flatMap((old) => reworded.map((note) => ({ old, note, likeness: likenessOf(old, note) })))
    .filter(({ likeness }) => likeness > 0).sort((a, b) => b.likeness - a.likeness);
  const corrections = new Map<string, Entry>();
  const taken = new Set<Entry>();
  for (const { old, note } of pairs) {
    if (corrections.has(textOf(old)) || taken.has(note)) continue;
    corrections.set(textOf(old), note);
    taken.add(note);
  }
  return corrections;
}

/** A file is known by its commit and its name, and a bullet only by its words. */
function likenessOf(a: Entry, b: Entry): number {
  const [ours, theirs] = [a, b].map((note) => new Set(textOf(note).split(/\s+/)));
  const words = [...ours].filter((word) => theirs.has(word)).length / (ours.size + theirs.size);
  const isSameFile = a.note!.file === b.note!.file;
  if (a.note!.source === "unreleased") return isSameFile ? words + Number.EPSILON : 0;
  return a.commit.id === b.commit.id ? words + (isSameFile ? 2 : 1) : 0;
}

function notesIn({ entries }: Work): Entry[] {
  return entries.filter(({ note }) => note);
}

function textOf({ change }: Entry): string {
  return change.text;
}

function isSameCommit(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}
