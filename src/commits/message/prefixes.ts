/** Something that stands in front of a subject proper. */
export interface Prefix {
  length: number;
  ticket?: string;
  area?: string;
}

// The blocks of symbols and pictographs, with joiners. A Unicode property takes long to compile.
const EMOJI =
  /^(?::[a-z\d_+-]{1,40}:|[\u200d\u203c-\u2bff\ufe0f]|[\ud83c-\ud83e][\udc00-\udfff]){1,16} {0,8}/;
// Standards and advisories are named like tickets, but are part of what is said.
const TICKET =
  /^[[(]?(?:(?!(?:AES|CVE|GHSA|ISO|PEP|RFC|SHA|UCS|UTF)-)([A-Z][A-Z\d_]{1,15}-\d{1,9})|(?:[A-Z]{2})?#\d{1,9}|(?:gh|issue)-\d{1,9})(?:[\])][:,]? {0,8}|[:,]? {1,8})(?:[-|:] )?/;
const AREA = /^([\w@.][\w@./*+-]{0,59}(?:, ?[\w@./*+-]{1,60}){0,3}): {1,8}/;
const LABEL = /^\[ ?([^[\]]{1,40}?) ?\]:? {0,8}/;

/** The emoji, ticket key, `area:` or `[label]` that `subject` starts with. */
export function leadingPrefix(subject: string): Prefix | undefined {
  const decoration = leadingDecoration(subject);
  if (decoration) return decoration;
  const found = (subject.startsWith("[") ? LABEL : AREA).exec(subject);
  if (!found) return undefined;
  // `[skip ci]` and `[1.x]` name no area.
  const isArea = !subject.startsWith("[") || /^[a-z][^ ]*$/i.test(found[1]);
  return { length: found[0].length, area: isArea ? found[1] : undefined };
}

/** `subject` without the emoji and ticket keys in front. */
export function withoutDecoration(subject: string): string {
  let rest = subject;
  for (let prefix; (prefix = leadingDecoration(rest));) rest = rest.slice(prefix.length);
  return rest;
}

function leadingDecoration(subject: string): Prefix | undefined {
  const found = TICKET.exec(subject) ?? EMOJI.exec(subject);
  return found ? { length: found[0].length, ticket: found[1] } : undefined;
}
