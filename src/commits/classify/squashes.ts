import { type Message, splitMessage } from "../message/commit.ts";
import { CONVENTIONS } from "./conventions.ts";
import { matchSubject } from "./match.ts";
import type { CommitOptions } from "./options.ts";
import { ownLines } from "../message/quoted.ts";
import { unwrap } from "../message/unwrap.ts";

/** A body, taken apart into its own text and the messages that were squashed into it. */
export interface Squash {
  lead: string;
  /** Oldest first. */
  parts: Message[];
}

const GIT_SUBJECT = "Squashed commit of the following:";
const LOG_HEADER = /^commit [0-9a-f]{7,64}\b.*\n(Merge: .*\n)?Author: .*\n(?:\w+: .*\n){0,4}/m;
const MOST_PARTS = 500;

/** The message, or those in it if `git merge --squash` gathered them and nobody gave it a title. */
export function messagesIn(message: Message): Message[] {
  const parts = message.subject === GIT_SUBJECT ? splitLog(message.body)?.parts : undefined;
  return parts?.length ? parts : [message];
}

/** Finds the messages that git logged, or that a forge listed, in a squashed commit's body. */
export function splitSquash(body: string, options: CommitOptions): Squash {
  return splitLog(body) ?? splitList(body, options);
}

function splitLog(body: string): Squash | undefined {
  if (!body.includes("\nAuthor: ")) return undefined;
  const start = ownLines(body).findIndex((line) => /^commit [0-9a-f]{7}/.test(line));
  if (start === -1) return undefined;
  const lines = body.split("\n");
  const [before, ...pieces] = lines.slice(start).join("\n").split(LOG_HEADER);
  if (pieces.length === 0) return undefined;
  const parts: Message[] = [];
  for (let index = 0; index < pieces.length && parts.length < MOST_PARTS; index += 2) {
    const [isMerge, text] = [pieces[index], pieces[index + 1]];
    if (!isMerge) parts.unshift(unwrap(splitMessage(text.replace(/^ {4}/gm, ""))));
  }
  return { lead: [...lines.slice(0, start), before].join("\n").replace(GIT_SUBJECT, ""), parts };
}

function splitList(body: string, { convention, expandSquashed }: CommitOptions): Squash {
  const [lines, own] = [body.split("\n"), ownLines(body)];
  const isList = body.trimStart().startsWith("* ");
  const starts: { index: number; marker: string }[] = [];
  for (let index = 0; index < own.length && starts.length < MOST_PARTS; index++) {
    const [, marker, subject] = /^([*-] | {4})(\S.*)/.exec(own[index]) ?? [];
    if (!subject || marker[0] === " " && !expandSquashed) continue;
    if (/^\W{0,2}BREAKING[ -]CHANGE/.test(subject)) continue;
    // GitHub starts the body with the list, and sets each subject between blank lines.
    const isSetApart = isList && marker === "* " && !lines[index - 1] && !lines[index + 1];
    const match = matchSubject(subject, convention);
    const isSubject = isSetApart || match && (match.type || expandSquashed) ||
      matchSubject(subject, CONVENTIONS.conventional);
    if (isSubject) starts.push({ index, marker });
  }
  return {
    lead: lines.slice(0, starts[0]?.index).join("\n"),
    parts: starts.map(({ index, marker }, place) => {
      const rest = lines.slice(index + 1, starts[place + 1]?.index);
      const indent = " ".repeat(marker.length);
      // An item's text is indented as far as its subject, and code further.
      const isIndented = rest.find((line) => line.trim())?.search(/\S/) === indent.length;
      const text = rest.map((line) =>
        isIndented && line.startsWith(indent) ? line.slice(indent.length) : line
      );
      return { subject: lines[index].slice(marker.length).trimEnd(), body: text.join("\n") };
    }),
  };
}
