import type { Person } from "../../model.ts";

/** A commit, as far as release notes care. */
export interface Commit {
  id: string;
  parents: string[];
  /** The id of its files. */
  tree?: string;
  author: Person;
  /** Seconds since 1970. A cherry-pick keeps it. */
  authorTime: number;
  commitTime: number;
  /** The first line of the message. */
  subject: string;
  /** All the other lines. */
  body: string;
}

/** What a commit says. */
export type Message = Pick<Commit, "subject" | "body">;

/** The start of a line that is a footer. */
export const FOOTER = /^(?:BREAKING[ -]CHANGES?:|[\w-]+(?:: | #)|\(cherry picked from )/;

/** Whether two commits have the same author, time and subject, as a cherry-pick and its original do. */
export function looksLike(a: Commit, b: Commit): boolean {
  return a.authorTime === b.authorTime && a.subject === b.subject &&
    a.author.email === b.author.email;
}

/** Splits a commit message. */
export function splitMessage(message: string): Message {
  const text = message.trim();
  const newline = text.indexOf("\n");
  if (newline === -1) return { subject: text, body: "" };
  return { subject: text.slice(0, newline).trimEnd(), body: text.slice(newline + 1) };
}

/** The first line of the value of each footer called `token`, in any letter case. */
export function footerPattern(token: string): RegExp {
  return new RegExp(`^(?:${token})(?::[ \\t]*| (?=#))(\\S.*)`, "gim");
}

/** What `pattern`, from {@linkcode footerPattern}, finds in `body`. */
export function footerValues(body: string, pattern: RegExp): string[] {
  const values: string[] = [];
  // A run that was stopped may have left it anywhere.
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(body));) values.push(match[1].trim());
  return values;
}
