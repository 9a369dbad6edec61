import { printable } from "../text/printable.ts";
import type { Document, Path } from "./document.ts";

/** Something wrong with a text, and where. */
export interface Problem {
  message: string;
  line?: number;
  column?: number;
  /** The line itself, cut down to the part around the column when it is long. */
  source?: string;
}

const SOURCE_WIDTH = 100;

export function problemAt(text: string, offset: number, message: string): Problem {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    start = at + 1;
  }
  const newline = text.indexOf("\n", start);
  const end = newline === -1 ? text.length : newline;
  const from = offset - start < SOURCE_WIDTH - 20 ? start : offset - 20;
  const to = Math.min(end, from + SOURCE_WIDTH);
  const source = (from > start ? "…" : "") + text.slice(from, to) + (to < end ? "…" : "");
  return { message, line, column: offset - start + 1, source: printable(source) };
}

/** A problem with the key at `path`, or with its nearest ancestor that is in the text. */
export function problemWithKey(document: Document, path: Path, message: string): Problem {
  for (let length = path.length; length > 0; length--) {
    const span = document.spanOf(path.slice(0, length));
    if (span) return problemAt(document.text, span.key, message);
  }
  return { message };
}

export function problemWithValue(document: Document, path: Path, message: string): Problem {
  const span = document.spanOf(path);
  return span && span.end > span.start
    ? problemAt(document.text, span.start, message)
    : problemWithKey(document, path, message);
}

/** The problem on one line: `line 3, column 3: …`. */
export function summariseProblem({ message, line, column }: Problem): string {
  return line === undefined ? message : `line ${line}, column ${column}: ${message}`;
}

/** The lines that show problems to a person. */
export function describeProblems(problems: readonly Problem[]): string[] {
  return problems.flatMap((problem) => [
    `  ${summariseProblem(problem)}`,
    ...problem.source?.trim() ? [`    ${problem.line} | ${problem.source}`] : [],
  ]);
}
