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

/** A changelog at the ref and at the base, and what is known about it. */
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
}

/** A changelog at one commit. */
interface State {
  upcoming: Section[];
  entries: Section[];
  notesOf(section: Section): SectionNotes;
}

/** What the Unreleased section has gained since the base, with the section of a version that is yet to be tagged. */
export function gainedIn(states: ChangelogStates): Gained {
  const [now, then] = [states.now, states.then].map((text) => stateOf(text, states));
  const tagged = new Set(states.released.map(versionKey));
  const isAhead = (version: string | undefined): boolean =>
    !!version && !tagged.has(versionKey(version)) &&
    (!states.base || compareKeys(versionKey(version), versionKey(states.base)) > 0);
  const ahead = now.entries.filter(({ version }) => isAhead(version));
  const top = now.entries[0] === ahead[0] ? ahead[0] : undefined;
  const existed = new Set(then.entries.map(({ version }) => versionKey(version)));
  // What was tagged as unreleased and moved afterwards is gone, so the same words may be news again.
  const moved = now.entries.filter((entry) =>
    !existed.has(versionKey(entry.version)) && entry !== top
  );
  const atBase = [
    ...then.upcoming,
    ...then.entries.filter(({ version }) => version === top?.version),
  ]
    .map(then.notesOf);
  const bullets = atBase.flatMap(({ changes }) => changes);
  const cleared = then.upcoming.length ? moved.map(now.notesOf) : [];
  // If a bullet was moved word for word, it is another with the same words that was corrected.
  const intact = new Set(cleared.flatMap(({ changes }) => changes.map((c) => noteKey(c.text))));
  const corrected = revised(bullets.map(({ text }) => text), states.revisions ?? new Map())
    .flatMap((text, at) => {
      if (intact.has(noteKey(bullets[at].text))) return bullets[at];
      return text === undefined ? [] : { ...bullets[at], text };
    });
  const old = without(
    [{ changes: corrected, paragraphs: atBase.flatMap(({ paragraphs }) => paragraphs) }],
    cleared,
  );
  const written = now.upcoming.map(now.notesOf);
  const upcoming = without(written, [old]);
  // Several versions with no tag were released elsewhere, unless nothing else is new.
  const headed = top && (ahead.length === 1 || upcoming.changes.length === 0) ? top : undefined;
  const { changes, paragraphs } = headed
    ? without([now.notesOf(headed), ...written], [old])
    : upcoming;
  const lines = states.now.split("\n");
  const used = definitionFinder(lines)([...paragraphs, ...changes.map((c) => c.text)].join("\n"));
  const definitions = used.map(({ line }) => lines[line]).filter((line) => /^ *\[/.test(line));
  return {
    changes,
    prose: [...paragraphs, definitions.join("\n")].filter(Boolean).join("\n\n"),
    version: changes.length || paragraphs.length
      ? [...now.upcoming, headed].map((each) => each?.version).find(isAhead)
      : undefined,
  };
}

function stateOf(text: string, { released, ...clues }: ChangelogStates): State {
  const { categories } = clues;
  const file = readChangelog(text, { ...clues, known: released });
  const sections = file.format === "markdown" ? file.sections : [];
  const newestFirst = file.isAscending ? sections.toReversed() : sections;
  return {
    upcoming: newestFirst.filter(({ kind }) => kind === "unreleased"),
    entries: newestFirst.filter(({ kind }) => kind === "release"),
    notesOf: (section) =>
      sectionNotesOf(readProseEntry(file, section, { categories }).annotation, categories),
  };
}

/** `sections` as one, less each piece as often as `others` have it, however it is wrapped, filed or corrected. */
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
