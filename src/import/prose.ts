import type { ChangelogFile, Section } from "../changelog/section.ts";
import { type Category, plainNotes } from "../model.ts";
import { readBody } from "./body.ts";
import type { EntryContent } from "./entry.ts";

/** What comes before a heading only to set it apart, or to be linked to. */
const SEPARATOR = /^(?:<a (?:name|id)="[^"]*"> ?<\/a>|\.\. _[^:]*:| *([-*_=])(?: ?\1){2,} *|\s*)$/;

/** What one section of a changelog in prose says. `definitions` are lines to add to its text. */
export function readProseEntry(
  { lines, markup }: ChangelogFile,
  { kind, heading, notes, end, date, title, isYanked, isSince }: Section,
  { categories, definitions = [], keepOrder }: {
    categories: readonly Category[];
    definitions?: string[];
    keepOrder?: boolean;
  },
): EntryContent {
  const body = lines.slice(notes, end);
  while (body.length && SEPARATOR.test(body.at(-1)!) && !isUnderline(body)) body.pop();
  const text = paragraphs(body, definitions);
  const reason = isYanked ? /^\s*\*\*Yanked:\*\* (.+)(?:\n\n|$)/.exec(text) : null;
  return {
    annotation: {
      ...plainNotes(""),
      ...readBody(
        text.slice(reason?.[0].length),
        markup,
        categories,
        { title: kind === "release" ? title : "", keepOrder },
      ),
      yanked: isYanked ? reason?.[1] ?? "Withdrawn" : null,
    },
    remarks: [
      ...date && !date.day
        ? [`the date ${date.written} is ambiguous, so the tag's own date stands`]
        : [],
      ...isSince ? [`its heading names only the release before: ${heading}`] : [],
    ],
  };
}

/** Groups of lines as one text, with a blank line between them. */
export function paragraphs(...groups: readonly string[][]): string {
  return groups.map((lines) => lines.join("\n").trimEnd()).filter(Boolean).join("\n\n");
}

/** Whether the last of `lines` is a rule directly under some text. */
function isUnderline(lines: readonly string[]): boolean {
  return /^[-=]+$/.test(lines.at(-1)!) && /^\w/.test(lines.at(-2) ?? "");
}
