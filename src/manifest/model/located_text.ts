import { explaining, type Tree } from "./slot.ts";

/** Gives what a file says; `undefined` if it is not there. */
export type Reader<T> = (path: string) => T | undefined;

/** A text without its quotes, and where in which file it starts. */
export interface LocatedText {
  path: string;
  start: number;
  text: string;
}

/** A reader that parses each file once. A fault becomes an error that names the file and line. */
export function readerOf<T>(tree: Tree, parse: (text: string, path: string) => T): Reader<T> {
  const known = new Map<string, T | undefined>();
  return (path) => {
    if (!known.has(path)) {
      const text = tree.read(path);
      known.set(path, text === undefined ? text : explaining(path, text, () => parse(text, path)));
    }
    return known.get(path);
  };
}

/** The whole of a file, if it is there. */
export function wholeFile(tree: Tree, path: string | undefined): LocatedText | undefined {
  const text = path === undefined ? undefined : tree.read(path);
  return text === undefined ? undefined : { path: path!, start: 0, text };
}

/** A script with its comment lines blanked, and all else where it was. */
export function withoutComments(script: LocatedText): LocatedText {
  const text = script.text.replace(/^[ \t]*#.*/gm, (line) => " ".repeat(line.length));
  return { ...script, text };
}

/** The part of `written` from `start` up to `end`. */
export function partOf(written: LocatedText, start: number, end?: number): LocatedText {
  return { path: written.path, start: written.start + start, text: written.text.slice(start, end) };
}

/** What the first group of `pattern` matches in `written`. */
export function groupIn(
  written: LocatedText | undefined,
  pattern: RegExp,
): LocatedText | undefined {
  const span = written && new RegExp(pattern, `d${pattern.flags}`).exec(written.text)?.indices?.[1];
  return span && partOf(written, ...span);
}

/** What the first group matches, for each match of `pattern`. */
export function groupsIn(written: LocatedText, pattern: RegExp): LocatedText[] {
  const matches = written.text.matchAll(new RegExp(pattern, `dg${pattern.flags}`));
  return [...matches].flatMap(({ indices }) => indices![1] ? partOf(written, ...indices![1]) : []);
}
