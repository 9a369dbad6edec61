import { parse, TomlError } from "smol-toml";
import {
  type Document,
  DocumentError,
  LIMITS,
  type Path,
  pathKey,
  type Span,
  type Table,
  tooDeep,
  type Value,
} from "./document.ts";
import { findTomlSpans } from "./toml_spans.ts";

/** Parses TOML, keeping every scalar as the text that was typed. */
export function parseToml(text: string): Document {
  const data = dataOf(text);
  let spans: Map<string, Span> | undefined;
  const spanOf = (path: Path): Span | undefined =>
    (spans ??= findTomlSpans(text, (key) => parse(`k=${key}`).k as string)).get(pathKey(path));

  function asTyped(value: unknown, path: (string | number)[]): Value {
    if (typeof value === "string") return value;
    if (typeof value !== "object" || value instanceof Date) {
      const span = spanOf(path);
      return span ? text.slice(span.start, span.end) : String(value);
    }
    if (path.length >= LIMITS.depth) throw tooDeep(spanOf(path)?.key ?? 0);
    if (Array.isArray(value)) return value.map((item, index) => asTyped(item, [...path, index]));
    const table: Table = Object.create(null);
    for (const [key, item] of Object.entries(value!)) table[key] = asTyped(item, [...path, key]);
    return table;
  }

  return { syntax: "toml", text, value: asTyped(data, []), cutByComment: [], spanOf };
}

// A key of thousands of parts would have the parser build as many tables before any check.
const DEEP_KEY = new RegExp(
  String.raw`^[ \t[]*(?:(?:[\w-]+|"[^"\n]*"|'[^'\n]*')[ \t]*\.[ \t]*){${LIMITS.depth * 8}}`,
  "m",
);

function dataOf(text: string): unknown {
  const deepKey = DEEP_KEY.exec(text);
  if (deepKey) throw tooDeep(deepKey.index);
  try {
    return parse(text, { maxDepth: LIMITS.depth + 1, integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesBefore = text.split("\n", error.line - 1);
    const offset = linesBefore.reduce((sum, line) => sum + line.length + 1, error.column - 1);
    const reason = error.message.split("\n", 1)[0].replace("Invalid TOML document: ", "");
    if (reason.includes("nested")) throw tooDeep(offset);
    const hint = /^invalid (?:value|number)/.test(reason) ? "; text goes in straight quotes" : "";
    throw new DocumentError(`not valid TOML: ${reason}${hint}`, Math.min(offset, text.length));
  }
}
