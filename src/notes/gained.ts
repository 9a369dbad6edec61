import { definitionFinder } from "../changelog/definitions.ts";
import { readChangelog } from "../changelog/read.ts";
import type { Section } from "../changelog/section.ts";
import { noteKey } from "../changelog/wording.ts";
import { readProseEntry } from "../import/prose.ts";
import type { Category, Change } from "../model.ts";
import { compareKeys, versionKey } from "../version/loose_key.ts";
import { correctionsOf } from "./corrections.ts";
import { revised, type Revisions } from "./revisions.ts";
import { type SectionNotes, sectionNotesOf } from "./section.ts";

/** A changelog as it is now and as it was at the last release, and what is known about it. */
export interface ChangelogStates {
  name: string;
  now: string;
  then: string;
  categories: readonly Category[];
  /** The versions that have tags, on any branch. */
  released: readonly string[];
  base: string | undefined;
  unreleasedLabel?: string;
  /** What the commits since the base did to its bullets. */
  revisions?: Revisions;
}

/** What a changelog says of the next release. */
export interface Gained {
  changes: Change[];
  /** Markdown, with the definitions of the links that it and the changes use. */
  prose: string;
  /** The version that its heading names. */
  version: string | undefined;
  /** The unreleased bullets that the base had too, perhaps before a correction. */
  old: string[];
  /** New bullets that no draft lists: above all sections, or under a version that is tagged. */
  misplaced: string[];
}

/** A changelog at one commit. Its sections are newest first. */
interface State {
  /** The lines above the first section, as a section. */
  preamble: Section[];
  unreleased: Section[];
  entries: Section[];
  notesOf(section: Section): SectionNotes;
}

/** What the Unreleased section has gained since the base, with the section of a version that is yet to be tagged. */
export function gainedIn(states: ChangelogStates): Gained {
  const [now, then] = [states.now, states.then].map((text) => stateOf(text, states));
  const tagged = new Set(states.released.map(versionKey));
  const isAhead = (version: string | undefined): boolean =>
    !!version && !tagged.has(versionKey(version)) && isAbove(version, states.base);
  const ahead = now.entries.filter(({ version }) => isAhead(version));
  const untaggedTop = now.entries[0] === ahead[0] ? ahead[0] : undefined;
  const old = leftUnreleased({ now, then, untaggedTop }, states.revisions);
  const written = now.unreleased.map(now.notesOf);
  const unreleased = without(written, [old]);
  // Several versions with no tag were released elsewhere, unless nothing else is new.
  const next = ahead.length === 1 || unreleased.changes.length === 0 ? untaggedTop : undefined;
  const all = next ? [now.notesOf(next), ...written] : written;
  const { changes, paragraphs } = next ? without(all, [old]) : unreleased;
  const gained = new Set(changes);
  const texts = [...paragraphs, ...changes.map(({ text }) => text)];
  return {
    changes,
    old: all.flatMap((each) => each.changes).filter((c) => !gained.has(c)).map(({ text }) => text),
    prose: [...paragraphs, definitionsUsedIn(texts, states.now)].filter(Boolean).join("\n\n"),
    version: texts.length
      ? [...now.unreleased, next].map((section) => section?.version).find(isAhead)
      : undefined,
    misplaced: misplacedBullets({ now, then, untaggedTop }, states.base),
  };
}

function isAbove(version: string, base: string | undefined): boolean {
  return !base || compareKeys(versionKey(version), versionKey(base)) > 0;
}

/** The two states, and the entry that is now at the top if its version is yet to be tagged. */
interface Comparison {
  now: State;
  then: State;
  untaggedTop: Section | undefined;
}

/**
 * The notes that the base had as unreleased, as they were corrected since. Those that have been
 * moved to a release's entry are left out, so that their words may be used again.
 */
function leftUnreleased(
  { now, then, untaggedTop }: Comparison,
  revisions: Revisions = new Map(),
): SectionNotes {
  const atBase = [...then.unreleased, ...entriesLike(untaggedTop, then)].map(then.notesOf);
  const existed = new Set(then.entries.map(({ version }) => versionKey(version)));
  const newEntries = now.entries
    .filter((entry) => !existed.has(versionKey(entry.version)) && entry !== untaggedTop);
  const moved = then.unreleased.length ? newEntries.map(now.notesOf) : [];
  const movedKeys = new Set(moved.flatMap(({ changes }) => changes.map((c) => noteKey(c.text))));
  const bullets = atBase.flatMap(({ changes }) => changes);
  const changes = revised(bullets.map(({ text }) => text), revisions).flatMap((text, at) => {
    // If a bullet was moved word for word, it is another with the same words that was corrected.
    if (movedKeys.has(noteKey(bullets[at].text))) return bullets[at];
    return text === undefined ? [] : { ...bullets[at], text };
  });
  return without([{ changes, paragraphs: atBase.flatMap(({ paragraphs }) => paragraphs) }], moved);
}

/** Bullets under an unknown heading are above all sections. A late merge puts them into the last release. */
function misplacedBullets(
  { now, then, untaggedTop }: Comparison,
  base: string | undefined,
): string[] {
  const [[latest], [top]] = [then.entries, now.entries];
  // Another branch may have tagged the version that this one is still writing. A date says it is done.
  const isOpen = top && !top.date && isAbove(top.version, base);
  const released = now.entries.filter((entry) =>
    entry !== untaggedTop && (entry.version === latest?.version || entry === top && isOpen)
  );
  const { changes } = without(
    [...now.preamble, ...released].map(now.notesOf),
    [...then.preamble, ...then.unreleased, ...entriesLike(latest, then)].map(then.notesOf),
  );
  // A link within the page belongs to a table of contents.
  return changes.map(({ text }) => text).filter((text) => !text.includes("](#"));
}

function entriesLike(model: Section | undefined, { entries }: State): Section[] {
  return entries.filter(({ version }) => version === model?.version);
}

/** The lines of `changelog` that define the Markdown links in `texts`. */
function definitionsUsedIn(texts: readonly string[], changelog: string): string {
  const lines = changelog.split("\n");
  return definitionFinder(lines)(texts.join("\n")).map(({ line }) => lines[line])
    .filter((line) => /^ *\[/.test(line)).join("\n");
}

function stateOf(text: string, { released, ...clues }: ChangelogStates): State {
  const { categories } = clues;
  const file = readChangelog(text, { ...clues, known: released });
  const isProse = file.format === "markdown";
  const sections = isProse ? file.sections : [];
  const newestFirst = file.isAscending ? sections.toReversed() : sections;
  const above = { start: 0, body: 0, notes: 0, end: sections[0]?.start ?? file.lines.length };
  return {
    preamble: isProse ? [{ kind: "unreleased", version: "", heading: "", ...above }] : [],
    unreleased: newestFirst.filter(({ kind }) => kind === "unreleased"),
    entries: newestFirst.filter(({ kind }) => kind === "release"),
    notesOf: (section) =>
      sectionNotesOf(readProseEntry(file, section, { categories }).annotation, categories),
  };
}

/** The notes of `sections` that `others` lack, even in corrected form. A note in `others` cancels only one. */
function without(sections: readonly SectionNotes[], others: readonly SectionNotes[]): SectionNotes {
  const left = Map.groupBy(
    others.flatMap(({ changes, paragraphs }) => [...changes.map((c) => c.text), ...paragraphs]),
    noteKey,
  );
  const isNew = (text: string): boolean => left.get(noteKey(text))?.pop() === undefined;
  const changes = sections.flatMap((each) => each.changes).filter(({ text }) => isNew(text));
  const paragraphs = sections.flatMap((each) => each.paragraphs).filter(isNew);
  const corrected = correctionsOf(
    [...changes.map(({ text }) => text), ...paragraphs],
    [...left.values()].flat(),
  );
  return {
    changes: changes.filter((_, at) => corrected[at] === undefined),
    paragraphs: paragraphs.filter((_, at) => corrected[changes.length + at] === undefined),
  };
}
