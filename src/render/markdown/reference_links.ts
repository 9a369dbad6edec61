import type { Notes } from "../../model.ts";
import {
  definitionsIn,
  labelKey,
  replaceDefinitions,
  type WrittenDefinition,
} from "../../text/link_definitions.ts";
import { replaceOutsideFences } from "../../text/markdown_lines.ts";

/** The parts of a release that can hold links. */
export type Texts = Pick<Notes, "summary" | "notes" | "changes">;

/** A code span and the start of a definition are matched too, with no groups, so as to pass over them. */
const REFERENCE =
  /`[^`\n]+`|^ {0,3}\[[^[\]\n]+\]:|(?<!\\)\[([^[\]]{1,999})\](?:\[([^[\]]{0,999})\])?(?!\()/gm;
/** A web or mail address, or one with no scheme. Any other is no link, and stays text. */
const SAFE_ADDRESS = /^(?:https?:|mailto:|[^:&]*(?:[/?#]|$))/i;

/** `notes` with each reference link written in place, for the formats that take a release's texts one at a time. */
export function withInlineLinks<T extends Texts>(notes: T): T {
  const texts = textsOf(notes);
  const addresses = addressesOf(texts.flatMap(definitionsIn).filter(canBeInlined));
  if (addresses.size === 0) return notes;
  const used = new Set<string>();
  // A long address that is named very often must not swell the text without bound.
  let room = 100_000 + 20 * texts.reduce((sum, { length }) => sum + length, 0);
  const linked = (text: string): string =>
    replaceOutsideFences(text, REFERENCE, (whole, words = "", label) => {
      const key = labelKey(label || words);
      const address = key && addresses.get(key);
      if (!address || (room -= address.length) < 0) return whole;
      used.add(key);
      return `[${words}](${address.replaceAll("(", "%28").replaceAll(")", "%29")})`;
    });
  const [summary, ...all] = [notes.summary, ...texts].map(linked);
  const [prose, ...items] = all.map((each) =>
    replaceDefinitions(
      each,
      ({ label, standsAlone, text }) => standsAlone && used.has(label) ? "" : text,
    ).trimEnd()
  );
  const changes = notes.changes.map((change, index) => ({ ...change, text: items[index] }));
  return { ...notes, summary, notes: prose, changes };
}

/** The labels that the links in `text` may refer to. */
export function labelsUsedIn(text: string): string[] {
  const labels: string[] = [];
  replaceOutsideFences(text, REFERENCE, (whole, words = "", label) => {
    labels.push(labelKey(label || words));
    return whole;
  });
  return labels.filter(Boolean);
}

/** The texts of a release that can define links. */
export function textsOf({ notes, changes }: Texts): string[] {
  return [notes, ...changes.map(({ text }) => text)];
}

/** The address of each label, which is that of its first definition. */
export function addressesOf(definitions: readonly WrittenDefinition[]): Map<string, string> {
  return new Map(definitions.toReversed().map(({ label, address }) => [label, address]));
}

function canBeInlined({ standsAlone, address }: WrittenDefinition): boolean {
  return standsAlone && /^[^\s<>]+$/.test(address) && SAFE_ADDRESS.test(address);
}
