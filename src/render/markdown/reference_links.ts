import type { Notes } from "../../model.ts";

/** The parts of a release that can hold links. */
export type Texts = Pick<Notes, "summary" | "notes" | "changes">;

/** Code, where nothing is a link. Its one group is a fence. */
export const CODE = /^ *(`{3,}|~{3,})[^]*?(?:^ *\1|(?![^]))|`[^`\n]+`/;
const DEFINITION = /^ {0,3}\[([^[\]\n]+)\]: *<?([^\s<>]+)>?(?: +["'(][^\n]*)? *(?:\n|$)/;
const REFERENCE = /(?<!\\)\[([^[\]]{1,999})\](?:\[([^[\]]{0,999})\])?(?!\()/;
/** A web or mail address, or one with no scheme. Any other is no link, and stays text. */
const SAFE_ADDRESS = /^(?:https?:|mailto:|[^:&]*(?:[/?#]|$))/i;
const DEFINITIONS = new RegExp(`${CODE.source}|${DEFINITION.source}`, "gm");
const REFERENCES = new RegExp(`${CODE.source}|^ {0,3}\\[[^[\\]\\n]+\\]:|${REFERENCE.source}`, "gm");

/** `notes` with each reference link written in place, for the formats that take a release's texts one at a time. */
export function withInlineLinks<T extends Texts>(
  notes: T,
): T {
  const texts = [notes.notes, ...notes.changes.map(({ text }) => text)];
  const addresses = definitionsIn(notes);
  if (addresses.size === 0) return notes;
  const used = new Set<string>();
  // A long address that is named very often must not swell the text without bound.
  let room = 100_000 + 20 * texts.reduce((sum, { length }) => sum + length, 0);
  const linked = (text: string): string =>
    text.replace(REFERENCES, (whole, _fence, words?: string, label?: string) => {
      const key = keyOf(label || words || "");
      const address = addresses.get(key);
      if (!address || (room -= address.length) < 0) return whole;
      used.add(key);
      return `[${words}](${address.replaceAll("(", "%28").replaceAll(")", "%29")})`;
    });
  const [summary, ...all] = [notes.summary, ...texts].map(linked);
  const [prose, ...items] = all.map((text) =>
    text.replace(DEFINITIONS, (whole, _fence, label = "") => used.has(keyOf(label)) ? "" : whole)
      .trimEnd()
  );
  const changes = notes.changes.map((change, index) => ({ ...change, text: items[index] }));
  return { ...notes, summary, notes: prose, changes };
}

/** The labels that the links in `text` may refer to. */
export function labelsUsedIn(text: string): string[] {
  return [...text.matchAll(REFERENCES)].map(([, , words, label]) => keyOf(label || words || ""))
    .filter(Boolean);
}

function definitionsIn({ notes, changes }: Texts): Map<string, string> {
  const addresses = new Map<string, string>();
  for (const text of [notes, ...changes.map(({ text }) => text)]) {
    if (!text.includes("]:")) continue;
    for (const [, , label, address] of text.matchAll(DEFINITIONS)) {
      if (!label || !SAFE_ADDRESS.test(address)) continue;
      if (!addresses.has(keyOf(label))) addresses.set(keyOf(label), address);
    }
  }
  return addresses;
}

/** A label as Markdown compares it. */
export function keyOf(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase();
}
