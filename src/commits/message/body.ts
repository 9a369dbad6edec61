import { FOOTER } from "./commit.ts";
import { ownLines, ownText, quotationsIn } from "./quoted.ts";

/** Text that was written for the release notes. */
export interface ReleaseNote {
  text: string;
  /** The word after `release-note:` on a fence, or after `/kind` in the body. */
  kind?: string;
}

/** A footer or a block, and the lines that it takes up. */
interface Passage extends ReleaseNote {
  first: number;
  end: number;
}

const BREAKING = /^ {0,3}(?:[*-] +)?(?:\*\*)?BREAKING[ -]CHANGES?(?::\*\*|\*\*:|:)/;
const RELEASE_NOTE = /^Release-Notes?:/i;
const NOTE_FENCE = /^release-notes?(?:[:-]([\w-]+))?$/i;
const NO_NOTE = /^\W{0,2}(?:none|n\/?a)\W{0,2}$/i;
// GitHub draws a rule above the co-authors of a squash.
const RULE = /^-{3,}\s*$/;
const NOTHING =
  /^[\s"*_`(-]{0,8}(?:none|n\/?a|no|nil|nothing|not applicable|no breaking changes?)["*_`)]{0,2} ?(?:$|[.,;!(]|[-–—] )|^-$/i;
const TRAILER =
  /^(?:\w+(?:-\w+)+: |(?:changelog|tag|refs?|cc|link|bug|related work items): |(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?):? \S*[#!/]\d+(?:,? \S+){0,9}$|\(cherry picked from |See merge request |-{3,}$)/i;
const MOST_NOTES = 20;

/** Whether a note only says that there is nothing to tell. */
export function saysNothing(note: string): boolean {
  return NOTHING.test(note.split("\n", 1)[0].trim());
}

/** The text of each `BREAKING CHANGE` footer, which runs until the next footer. */
export function breakingNotes(body: string): string[] {
  if (!body.includes("BREAKING")) return [];
  return breaksIn(body).map(({ text }) => text).filter((text) => !saysNothing(text))
    .slice(0, MOST_NOTES);
}

/**
 * Each `Release-Note:` footer and `release-note` block. It is an empty list where they
 * all say `NONE`, and there is no list where the body has neither.
 */
export function releaseNotes(body: string): ReleaseNote[] | undefined {
  if (!/release-note/i.test(body)) return undefined;
  const notes = releaseNotesIn(body).filter(({ text, kind }) => text || kind === "none");
  if (notes.length === 0) return undefined;
  const label = /^\/kind ([\w-]+)/m.exec(ownText(body))?.[1].toLowerCase();
  return [...new Map(notes.map((note) => [note.text, note])).values()]
    .filter(({ text, kind }) => kind !== "none" && !NO_NOTE.test(text)).slice(0, MOST_NOTES)
    .map(({ text, kind = label }) =>
      BREAKING.test(text) && !saysNothing(text.replace(BREAKING, ""))
        ? { text: text.replace(BREAKING, "").trim() || text, kind: "breaking" }
        : { text, kind }
    );
}

/** What a body has for readers of the notes: no footers, and nothing that is folded away. */
export function proseOf(body: string): string {
  const [lines, own] = [body.split("\n"), ownLines(body)];
  const kept = own.map((line) => !TRAILER.test(line));
  for (const { first, last } of quotationsIn(lines)) {
    if (/^\s*<(?!blockquote)/i.test(lines[first])) kept.fill(false, first, last + 1);
  }
  for (const { first, end } of [...breaksIn(body), ...releaseNotesIn(body)]) {
    kept.fill(false, first, end);
  }
  return lines.filter((_, index) => kept[index]).map((line) => line.trimEnd()).join("\n")
    .replace(/\n{3,}/g, "\n\n").trim();
}

function breaksIn(body: string): Passage[] {
  return footersIn(body, BREAKING, (line, opening) =>
    // As an item of a list, it ends with the item.
    /^[*-] /.test(opening) && /^[*-] /.test(line));
}

function releaseNotesIn(body: string): Passage[] {
  const lines = body.split("\n");
  const blocks = quotationsIn(lines)
    .filter(({ language }) => NOTE_FENCE.test(language ?? ""))
    .map(({ first, last, language }) => ({
      kind: NOTE_FENCE.exec(language!)![1]?.toLowerCase(),
      text: lines.slice(first + 1, last).join("\n").trim(),
      first,
      end: last + 1,
    }));
  const footers = footersIn(body, RELEASE_NOTE, (line) => !line.trim())
    .map((footer) => ({ ...footer, text: footer.text.replace(/\n[ \t]+/g, "\n") }));
  return [...footers, ...blocks];
}

function footersIn(
  body: string,
  token: RegExp,
  endsAt: (line: string, opening: string) => boolean,
): Passage[] {
  const [lines, own] = [body.split("\n"), ownLines(body)];
  const footers: Passage[] = [];
  for (let first = 0; first < own.length; first++) {
    const opening = token.exec(own[first])?.[0];
    if (!opening) continue;
    const text = [lines[first].slice(opening.length)];
    let [end, hasText] = [first + 1, text[0].trim() !== ""];
    for (; end < own.length && !token.test(own[end]); end++) {
      const line = own[end];
      const isFooter = FOOTER.test(line) || RULE.test(line);
      // The text may start on a later line, and look like a footer there.
      if (hasText ? isFooter || endsAt(line, opening) : TRAILER.test(line)) break;
      if (/^\s*(?:```|~~~) ?release-note/i.test(lines[end])) break;
      text.push(lines[end]);
      hasText ||= lines[end].trim() !== "";
    }
    footers.push({ text: text.join("\n").trim(), first, end });
    first = end - 1;
  }
  return footers;
}
