import type { Notes } from "../../model.ts";
import {
  definitionsIn,
  labelKey,
  matchesOutsideFences,
  type PlacedDefinition,
} from "../../text/link_definitions.ts";

/** The parts of a release that can hold links. */
export type Texts = Pick<Notes, "summary" | "notes" | "changes">;

/** A code span and the start of a definition are matched too, with no groups, so as to pass over them. */
const REFERENCE =
  /`[^`\n]+`|^ {0,3}\[[^[\]\n]+\]:|(?<!\\)\[([^[\]]{1,999})\](?:\[([^[\]]{0,999})\])?(?!\()/gm;
/** A web or mail address, or one with no scheme. Any other is no link, and stays text. */
const SAFE_ADDRESS = /^(?:https?:|mailto:|[^:&]*(?:[/?#]|$))/i;

/** What is to stand in place of the text from `start` up to `end`. */
interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** `notes` with each reference link written in place, for the formats that take a release's texts one at a time. */
export function withInlineLinks<T extends Texts>(notes: T): T {
  const texts = textsOf(notes);
  const addresses = addressesOf(texts.flatMap(definitionsIn).filter(canBeInlined));
  if (addresses.size === 0) return notes;
  const used = new Set<string>();
  // A long address that is named very often must not swell the text without bound.
  let room = 100_000 + 20 * texts.reduce((sum, { length }) => sum + length, 0);
  const linked = (text: string): string =>
    replaced(
      text,
      referencesIn(text).flatMap(({ words, label, start, end }) => {
        const address = addresses.get(label);
        if (!address || (room -= address.length) < 0) return [];
        used.add(label);
        const target = address.replaceAll("(", "%28").replaceAll(")", "%29");
        return { start, end, text: `[${words}](${target})` };
      }),
    );
  const [summary, ...all] = [notes.summary, ...texts].map(linked);
  const [prose, ...items] = all.map((text) =>
    replaced(
      text,
      definitionsIn(text).filter(({ label, standsAlone }) => standsAlone && used.has(label))
        .map(({ start, text }) => ({ start, end: start + text.length + 1, text: "" })),
    ).trimEnd()
  );
  const changes = notes.changes.map((change, index) => ({ ...change, text: items[index] }));
  return { ...notes, summary, notes: prose, changes };
}

/** The labels that the links in `text` may refer to. */
export function labelsUsedIn(text: string): string[] {
  return referencesIn(text).map(({ label }) => label);
}

/** The texts of a release that can define links. */
export function textsOf({ notes, changes }: Texts): string[] {
  return [notes, ...changes.map(({ text }) => text)];
}

/** The address of each label, which is that of its first definition. */
export function addressesOf(definitions: readonly PlacedDefinition[]): Map<string, string> {
  return new Map(definitions.toReversed().map(({ label, address }) => [label, address]));
}

/** `text` with `replacements`, which are in order. */
export function replaced(text: string, replacements: readonly Replacement[]): string {
  return replacements.map((each, index) =>
    text.slice(replacements[index - 1]?.end, each.start) + each.text
  )
    .join("") + text.slice(replacements.at(-1)?.end);
}

function canBeInlined({ standsAlone, address }: PlacedDefinition): boolean {
  return standsAlone && /^[^\s<>]+$/.test(address) && SAFE_ADDRESS.test(address);
}

function referencesIn(
  text: string,
): { words: string; label: string; start: number; end: number }[] {
  if (!text.includes("[")) return [];
  return [...matchesOutsideFences(text, REFERENCE)].map((
    { 0: whole, 1: words = "", 2: label, index },
  ) => ({
    words,
    label: labelKey(label || words),
    start: index,
    end: index + whole.length,
  })).filter(({ label }) => label);
}
