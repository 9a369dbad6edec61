import { oneLine } from "../../text/printable.ts";
import type { CommitOptions } from "./options.ts";
import { ownText } from "../message/quoted.ts";

const MOST_REFERENCES = 50;
// It looks for the rare character first, and back from there, which is many times faster.
const REFERENCE =
  /[#!-](?<=(?<![\w&/#!.-])((?:[\w.-]+(?:\/[\w.-]+)+)?[#!]|issue-))(\d{1,15})(?![\w-])/gi;
const LINK =
  /\[[^[\]\n]{1,200}\]\((https?:[^\s()]{1,500})\)|<a href="(https?:[^"\s]{1,500})"[^<>]{0,200}>.{0,200}?<\/a>/g;

/** The issues and requests that a text names, outside what it quotes and its links to elsewhere. */
export function referencesIn(text: string, options: CommitOptions): string[] {
  if (options.references.length === 0 && !/[#!]\d|issue-\d/i.test(text)) return [];
  const prose = withoutForeignLinks(text.includes("\n") ? ownText(text) : text, options);
  const found: string[] = [];
  REFERENCE.lastIndex = 0;
  for (let match; (match = REFERENCE.exec(prose));) found.push(match[1] + match[2]);
  for (const pattern of options.references) {
    found.push(...pattern.allIn(prose).slice(0, MOST_REFERENCES).map(oneLine));
  }
  return distinctRefs(found);
}

function withoutForeignLinks(text: string, { home }: CommitOptions): string {
  if (!text.includes("](http") && !text.includes("<a ")) return text;
  return text.replace(LINK, (link, markdown?: string, html?: string) => {
    const isOurs = home && (markdown ?? html)!.toLowerCase().startsWith(`${home.toLowerCase()}/`);
    return isOurs ? link : link.replace(/(?:[#!]|issue-)\d+/gi, "");
  });
}

/** As many of `references` as one change may have, each once. */
export function distinctRefs(references: string[]): string[] {
  const distinct = references.length > 1
    ? [...new Set(references)].slice(0, MOST_REFERENCES)
    : references;
  return distinct.filter(({ length }) => length > 0 && length <= 200);
}
