import { CODE, keyOf, labelsUsedIn, type Texts, withInlineLinks } from "./reference_links.ts";

// In a quote or a list item, or over two lines, a definition still holds for the whole document.
const DEFINITION =
  /^((?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]){0,40})\[((?:\\.|[^\\[\]]){1,999})\]:[ \t]*(?:\n[ \t>]*)?(<[^<>\n]*>|\S+)(?:[ \t]+["'(].*|[ \t\r]*)$/;
const DEFINITIONS = new RegExp(`${CODE.source}|${DEFINITION.source}`, "gm");

/** What else is in the document. */
interface LinkContext {
  around?: string;
  /** The labels of its headings. */
  headings?: readonly string[];
}

/**
 * `releases` for one Markdown document, where a label has one meaning. One that defines a label
 * which means something else to another has its links in place. It may define its own heading's.
 */
export function withoutClashingLinks<T extends Texts & { version?: string }>(
  releases: readonly T[],
  { around = "", headings = [] }: LinkContext = {},
): T[] {
  const definitions = releases.map((release) => definitionsIn(textsOf(release)));
  if (definitions.every(({ size }) => size === 0)) return [...releases];
  const defined = definitionsIn([around]);
  // Brackets that are plain text must stay so.
  const taken = new Set([
    ...headings.map(keyOf),
    ...labelsUsedIn(around).filter((label) => !defined.has(label)),
    ...releases.flatMap((release, index) =>
      [release.summary, ...textsOf(release)].flatMap(labelsUsedIn)
        .filter((label) => !definitions[index].has(label))
    ),
  ]);
  return releases.map((release, index) => {
    const heading = keyOf(release.version ?? "");
    const own = [...definitions[index]].filter(([label]) => label !== heading);
    const clashes = own.some(([label, address]) =>
      taken.has(label) || (defined.get(label) ?? address) !== address
    );
    if (clashes) return withoutDefinitions(withInlineLinks(release), heading);
    for (const [label, address] of own) defined.set(label, address);
    return release;
  });
}

/** Whether the notes give `label` an address. */
export function definesLabel({ notes }: Texts, label: string): boolean {
  return definitionsIn([notes]).has(keyOf(label));
}

function withoutDefinitions<T extends Texts>(release: T, spared: string): T {
  const without = (text: string): string =>
    text.replace(DEFINITIONS, (whole, _fence, lead?: string, label?: string) => {
      if (label === undefined || keyOf(label) === spared) return whole;
      // One in a quote or a list item may be all that it has, so it stays as text.
      return lead || whole === text ? `${lead}\\${whole.slice(lead!.length)}` : "";
    }).trimEnd();
  const changes = release.changes.map((change) => ({ ...change, text: without(change.text) }));
  return { ...release, notes: without(release.notes), changes };
}

function textsOf({ notes, changes }: Texts): string[] {
  return [notes, ...changes.map(({ text }) => text)];
}

function definitionsIn(texts: readonly string[]): Map<string, string> {
  const addresses = new Map<string, string>();
  for (const text of texts.filter((text) => text.includes("]:"))) {
    for (const [, , , label, address] of text.matchAll(DEFINITIONS)) {
      if (label && !addresses.has(keyOf(label))) addresses.set(keyOf(label), address);
    }
  }
  return addresses;
}
