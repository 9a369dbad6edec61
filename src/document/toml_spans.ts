import { LIMITS, type Path, pathKey, type Span, tooDeep } from "./document.ts";

// Only a line feed ends a comment, while "." also stops at U+2028.
const BLANK = /(?:\s|#[^\n]*)*/y;
const KEY = /"(?:[^"\\]|\\.)*"|'[^']*'|[\w-]+/y;
const STRING = /"""(?:[^"\\]|\\[^]|"(?!""))*"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\]|\\.)*"|'[^']*'/y;
const BARE = /\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s,\]}#]+/y;

/** Finds every key and value of a valid TOML text. The parser itself keeps no positions. */
export function findTomlSpans(text: string, unquote: (key: string) => string): Map<string, Span> {
  const spans = new Map<string, Span>();
  const tableCounts = new Map<string, number>();
  let at = 0;

  function take(pattern: RegExp): string {
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0] ?? "";
    at += token.length;
    return token;
  }

  function skip(punctuation: string): boolean {
    take(BLANK);
    if (!text.startsWith(punctuation, at)) return false;
    at += punctuation.length;
    return true;
  }

  /** Reads a dotted key. Steps through an array of tables lead into its latest table. */
  function readKey(parent: Path): { path: Path; offset: number } {
    let path = parent;
    let offset: number;
    do {
      const count = path === parent ? undefined : tableCounts.get(pathKey(path));
      if (count) path = [...path, count - 1];
      take(BLANK);
      offset = at;
      const token = take(KEY);
      path = [...path, /^["']/.test(token) ? unquote(token) : token];
      if (path.length > LIMITS.depth) throw tooDeep(offset);
      if (!spans.has(pathKey(path))) record(path, offset, offset, offset);
    } while (skip("."));
    return { path, offset };
  }

  function record(path: Path, key: number, start: number, end: number, bare = false): void {
    spans.set(pathKey(path), { key, start, end, bare });
  }

  function readPair(parent: Path): void {
    const { path, offset } = readKey(parent);
    skip("=");
    readValue(path, offset);
  }

  function readValue(path: Path, keyOffset?: number): void {
    take(BLANK);
    const start = at;
    let bare = false;
    if (skip("[")) {
      for (let index = 0; !skip("]"); index++, skip(",")) readValue([...path, index]);
    } else if (skip("{")) {
      for (; !skip("}"); skip(",")) readPair(path);
    } else if (!take(STRING)) {
      bare = take(BARE) !== "";
      if (!bare) throw new Error(`Cannot find the TOML value at offset ${at}`);
    }
    record(path, keyOffset ?? start, start, at, bare);
  }

  let table: Path = [];
  for (take(BLANK); at < text.length; take(BLANK)) {
    if (skip("[[")) {
      const { path, offset } = readKey([]);
      const index = tableCounts.get(pathKey(path)) ?? 0;
      tableCounts.set(pathKey(path), index + 1);
      record(table = [...path, index], offset, offset, offset);
      skip("]]");
    } else if (skip("[")) {
      table = readKey([]).path;
      skip("]");
    } else {
      readPair(table);
    }
  }
  return spans;
}
