import { DocumentError } from "../../document/document.ts";
import { problemAt, summariseProblem } from "../../document/problem.ts";
import { refused } from "../../errors.ts";
import type { Style } from "../../version/spell/styles.ts";

/** What an RPM spec says of its own package. A field that a macro computes is missing. */
export interface SpecFields {
  epoch?: string;
  version?: string;
  release?: string;
}

/** A package's changelog, and the fields that its file gives it. */
export interface HeldChangelog {
  changelog: "debian" | "rpm";
  spec?: SpecFields;
}

/** A stretch of a file that holds the version, or a changelog. It is empty where one is to be added. */
export interface Slot {
  start: number;
  end: number;
  /** No style means the scheme's own spelling. */
  holds: { style?: Style } | HeldChangelog;
  /** Syntax to add round the value, where the file had no place for it. */
  before?: string;
  after?: string;
}

/** The tree that build files are read from. */
export interface Tree {
  /** A file's text; `undefined` if it is not there. */
  read(path: string): string | undefined;
  /** The paths that a glob matches. */
  find(pattern: string): string[];
}

/** `text` with each slot filled. Where two start together, the last is used. Nested ones are skipped. */
export function fill<S extends Slot>(
  text: string,
  slots: readonly S[],
  valueOf: (slot: S) => string,
): string {
  const pieces: string[] = [];
  let at = 0;
  for (const slot of inOrder(slots)) {
    if (slot.start < at) continue;
    pieces.push(text.slice(at, slot.start), slot.before ?? "", valueOf(slot), slot.after ?? "");
    at = slot.end;
  }
  return pieces.join("") + text.slice(at);
}

/** One slot for each start, from the first in the file to the last. */
export function inOrder<S extends Slot>(slots: readonly S[]): S[] {
  return [...new Map(slots.map((slot) => [slot.start, slot])).values()]
    .sort((a, b) => a.start - b.start);
}

/** The line end and indentation that come before the line holding `offset`, for adding one like it. */
export function lineStartAt(text: string, offset: number): string | undefined {
  return /(?:\r\n|\n)[ \t]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0];
}

/** `name` in the folder of `path`. */
export function sibling(path: string, name: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1) + name;
}

/** The folders above `path`, nearest first, each empty or ending in a slash. */
export function foldersAbove(path: string): string[] {
  const steps = path.split("/").slice(0, -1);
  return [...steps.map((_, index) => `${steps.slice(0, steps.length - index).join("/")}/`), ""];
}

/** Runs `read`, and turns a fault that it finds in `text` into an error that names the file and line. */
export function explaining<T>(path: string, text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw refused(
      `${path}: ${summariseProblem(problemAt(text, error.offset, error.message))}`,
      "Mend the file. Nothing was changed.",
    );
  }
}
