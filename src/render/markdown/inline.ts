import { type Links, urlOf, withLinkedReferences } from "../forge/links.ts";

/** A stretch of a line: either a code span with its backticks, or the text between. */
interface Segment {
  code: boolean;
  text: string;
}

const AUTOLINK = String.raw`<(?:https?://[^\s<>\x60]+|[\w.+-]+@[\w.-]+)>`;
const HTML_START = new RegExp(String.raw`${AUTOLINK}|\\[^<]|\\?<(?=[A-Za-z/!?])`, "g");
// A link's target may be a web or mail address, or have no scheme at all. `&` may hide a colon.
const UNSAFE_TARGET = /\](?=[(:] *(?:< *)?(?!https?:|mailto:)[^\s/?#)]{0,200}?[:&])/gi;
const TARGET_ON_NEXT_LINE = /\](?=[(:] *$)/;
const BLOCK_START = /^(?:#{1,6}(?= |$)|[-*+](?= |$)|>|~~~|([-*_=])(?: *\1)* *$|\[(?=[^\]]*\]:))/;
const ALREADY_LINKED = /(\[[^[\]]*\](?:\([^()]*\)|\[[^[\]]*\]|:.*)?|<[^<>\s]+>|https?:\/\/\S+)/;

/** One line of users' Markdown, with raw HTML and script links disarmed and references linked. */
export function inlineMarkdown(line: string, links: Links = {}): string {
  if (!links.references && !/[`<\]#!%@]|ssue-\d/.test(line)) return line;
  let brackets = 0;
  return pairBackticks(line).segments.map(({ code, text }) => {
    if (code) return text;
    const safe = text
      .replace(HTML_START, (match) => match.endsWith("<") ? "&lt;" : match)
      .replace(UNSAFE_TARGET, "]\\");
    if (!links.forge && !links.references) return safe;
    return safe.split(ALREADY_LINKED).map((part, index) => {
      if (index % 2) return part;
      // A link's text may hold a code span, and so reach across segments.
      const insideLink = brackets > 0 || part.includes("[");
      brackets += part.split("[").length - part.split("]").length;
      return insideLink ? part : withLinkedReferences(part, links, markdownLink);
    }).join("");
  }).join("").replace(TARGET_ON_NEXT_LINE, "]\\");
}

/** A reference as a link, where it has a page. */
export function linkReference(reference: string, links: Links = {}): string {
  const url = urlOf(reference, links);
  return url ? markdownLink(url, inlineMarkdown(reference)) : inlineMarkdown(reference);
}

function markdownLink(url: string, label: string): string {
  return `[${label}](${url})`;
}

/** Whether a code span is still open at the end of `line`. */
export function endsInsideCode(line: string): boolean {
  return pairBackticks(line).unpaired;
}

// Backticks with no partner are escaped, so that a Markdown parser pairs the rest just as this does.
function pairBackticks(line: string): { segments: Segment[]; unpaired: boolean } {
  if (!line.includes("`")) return { segments: [{ code: false, text: line }], unpaired: false };
  const segments: Segment[] = [];
  const token = /\\[^]|`+|[^\\`]+|\\/y;
  const lengthsWithNoPartner = new Set<number>();
  let text = "";
  let inLinkTarget = false;
  let lastUnsafe: number | undefined;
  for (let match; (match = token.exec(line));) {
    const [run] = match;
    if (run[0] !== "`") {
      const targetStart = Math.max(run.lastIndexOf("]("), run.lastIndexOf("]:"));
      if (targetStart !== -1) inLinkTarget ||= !/^\]\([^\s"'()<]*\)/.test(run.slice(targetStart));
      text += run;
      continue;
    }
    const end = lengthsWithNoPartner.has(run.length) ? -1 : partnerEnd(line, run, token.lastIndex);
    if (end === -1) lengthsWithNoPartner.add(run.length);
    const span = end === -1 ? "" : line.slice(match.index, end);
    // A link's target or a table's cell border can break a span open and bare what is in it.
    if (
      !span ||
      (inLinkTarget || span.includes("|")) && match.index <= (lastUnsafe ??= lastUnsafeIn(line))
    ) {
      text += "\\`".repeat(run.length);
      continue;
    }
    segments.push({ code: false, text }, { code: true, text: span });
    text = "";
    token.lastIndex = end;
  }
  segments.push({ code: false, text });
  return { segments, unpaired: lengthsWithNoPartner.size > 0 };
}

/** The end of the next run of exactly as many backticks as `run`; -1 if there is none. */
function partnerEnd(line: string, run: string, from: number): number {
  for (let start, end = from; (start = line.indexOf("`", end)) !== -1;) {
    for (end = start; line[end] === "`";) end++;
    if (end - start === run.length) return end;
  }
  return -1;
}

/** Where the last thing is that would need disarming outside code; -1 if there is none. */
function lastUnsafeIn(line: string): number {
  const lastOf = (pattern: RegExp): number =>
    line.matchAll(pattern).reduce((_, { index }) => index, -1);
  return Math.max(lastOf(/<[A-Za-z/!?]/g), lastOf(UNSAFE_TARGET));
}

/** Text for the start of a line or list item, where it must not open a heading, list or quote. */
export function literalStart(text: string): string {
  return text.replace(BLOCK_START, "\\$&").replace(/^(\d{1,9})([.)](?: |$))/, "$1\\$2");
}
