import { printable } from "../../text/printable.ts";
import type { CommitOptions } from "./options.ts";

const LONGEST_TEXT = 4000;
const TRAILING_MARK = / (?:\((?:[#!]\d+(?:, ?)?)+\)|\{@?([A-Za-z\d][\w-]*)\})$/;

/** A change's text, cleaned up, and the `{handle}` marks that were taken off its end. */
export function wordingOf(
  raw: string,
  options: CommitOptions,
): { text: string; handles: string[] } {
  let text = shortened(printable(raw).trim());
  const handles: string[] = [];
  for (let mark; (text.endsWith(")") || text.endsWith("}")) && (mark = TRAILING_MARK.exec(text));) {
    if (mark[1]) handles.unshift(`@${mark[1]}`);
    text = text.slice(0, mark.index).trimEnd();
  }
  for (const rule of options.replace) text = rule.pattern.replace(text, rule.with).trim();
  // `iOS` and `parse_args` are names, not words to capitalise.
  if (options.capitalise) {
    text = text.replace(/^\p{Ll}(?=[\p{Ll}'-]*(?:[\s,:]|\.?$))/u, (letter) => letter.toUpperCase());
  }
  if (options.finalStop === "add" && !/[.!?…。]$/.test(text)) text += ".";
  if (options.finalStop === "remove") text = text.replace(/(?<!\.)\.$/, "");
  return { text: text || "(no message)", handles };
}

/** `text`, cut down so that no one commit can take a draft past the size limit. */
export function shortened(text: string, longest: number = LONGEST_TEXT): string {
  return text.length > longest ? `${text.slice(0, longest).toWellFormed().trimEnd()}…` : text;
}

/** A commit's prose as further paragraphs of its change, with the blank line before them. */
export function paragraphsOf(prose: string, options: CommitOptions): string {
  let text = shortened(printable(prose));
  for (const rule of options.replace) text = rule.pattern.replace(text, rule.with);
  return text.trim() && `\n\n${text.trim()}`;
}
