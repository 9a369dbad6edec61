import { definitionsIn, labelKey, replaceDefinitions } from "../../text/link_definitions.ts";
import {
  addressesOf,
  labelsUsedIn,
  type Texts,
  textsOf,
  withInlineLinks,
} from "./reference_links.ts";

/**
 * `releases` for one Markdown document, where a label has one meaning. A release whose label means
 * something else elsewhere gets its links written in place. It may define the label of its own heading.
 * `around` is the rest of the document, and `headings` are the labels of its headings.
 */
export function withoutClashingLinks<T extends Texts & { version?: string }>(
  releases: readonly T[],
  { around = "", headings = [] }: { around?: string; headings?: readonly string[] } = {},
): T[] {
  const definitions = releases.map((release) =>
    addressesOf(textsOf(release).flatMap(definitionsIn))
  );
  if (definitions.every(({ size }) => size === 0)) return [...releases];
  const defined = addressesOf(definitionsIn(around));
  // Brackets that are plain text must stay so.
  const taken = new Set([
    ...headings.map(labelKey),
    ...labelsUsedIn(around).filter((label) => !defined.has(label)),
    ...releases.flatMap((release, index) =>
      [release.summary, ...textsOf(release)].flatMap(labelsUsedIn)
        .filter((label) => !definitions[index].has(label))
    ),
  ]);
  return releases.map((release, index) => {
    const heading = labelKey(release.version ?? "");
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
  return definitionsIn(notes).some((each) => each.label === labelKey(label));
}

function withoutDefinitions<T extends Texts>(release: T, spared: string): T {
  const without = (whole: string): string =>
    replaceDefinitions(whole, ({ label, lead, text }) => {
      if (label === spared) return text;
      // A quote, a list item or a change may hold nothing else, so there it stays as text.
      return lead || text === whole ? `${lead}\\${text.slice(lead.length)}` : "\n";
    }).trimEnd();
  const changes = release.changes.map((change) => ({ ...change, text: without(change.text) }));
  return { ...release, notes: without(release.notes), changes };
}
