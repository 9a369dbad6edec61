import type { Json } from "../model.ts";

/** YAML or TOML data with every scalar as it was typed. `null` is a key with no value. */
export type Value = string | null | Value[] | Table;

/** A mapping. It has no prototype, so any key is safe. */
export interface Table {
  [key: string]: Value;
}

/** The keys and indexes that lead to a value. */
export type Path = readonly (string | number)[];

/** Where a value stands in the text. */
export interface Span {
  /** Where its key starts, or the value itself in a list. */
  key: number;
  start: number;
  end: number;
  /** A scalar without quotes, which a schema may ask to read as a number or boolean. */
  bare: boolean;
}

/** A parsed YAML or TOML text. */
export interface Document {
  syntax: "yaml" | "toml";
  text: string;
  value: Value;
  /** Scalars that YAML would have cut at a `#`, and that were kept whole. */
  cutByComment: Path[];
  /** TOML's dates that no calendar has, such as 30 February, and that were kept as text. */
  impossibleDates?: Path[];
  spanOf(path: Path): Span | undefined;
}

/** What annotag accepts in one document. */
export const LIMITS = { bytes: 1024 * 1024, depth: 32, aliases: 100 } as const;

/** The text is not a document. */
export class DocumentError extends Error {
  constructor(message: string, readonly offset: number, readonly overLimit = false) {
    super(message);
  }
}

/** The refusal of a document that is nested too deeply. */
export function tooDeep(offset: number): DocumentError {
  const message = `nested deeper than the limit of ${LIMITS.depth} levels; flatten it`;
  return new DocumentError(message, offset, true);
}

/** Whether `value` is a mapping. */
export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A path as a key of a `Map`. */
export function pathKey(path: Path): string {
  return path.join("\0");
}

/** A path as people write it: `changes.fixed[0].text`. */
export function pathName(path: Path): string {
  return path.map((step, index) =>
    typeof step === "number" ? `[${step}]` : index ? `.${step}` : step
  ).join("");
}

/** The number, boolean or null that an unquoted scalar spells, or `undefined`. */
export function typedScalar(text: string): Json | undefined {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (text === "null" || text === "~") return null;
  if (!/^[+-]?(?:\d[\d_]*(?:\.[\d_]+)?(?:e[+-]?\d+)?|0x[\da-f]+|0o[0-7]+)$/i.test(text)) {
    return undefined;
  }
  const number = Number(text.replaceAll("_", ""));
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}

/** The value at `path` with its unquoted numbers and booleans typed, as a JSON Schema needs. */
export function typedValue(document: Document, value: Value, path: Path): Json {
  if (typeof value === "string") {
    const typed = document.spanOf(path)?.bare ? typedScalar(value) : undefined;
    return typed ?? value;
  }
  if (value === null) return null;
  return mapItems(value, (item, step) => typedValue(document, item as Value, [...path, step]));
}

/** A list or a mapping with each item replaced. `step` is the item's index or key. */
export function mapItems(
  items: Json[] | Record<string, Json>,
  replace: (item: Json, step: string | number) => Json,
): Json {
  if (Array.isArray(items)) return items.map(replace);
  return Object.fromEntries(Object.entries(items).map(([key, item]) => [key, replace(item, key)]));
}

/** The value that `path` leads to: a list of steps, or dotted text such as `changes.0.text`. */
export function valueAt(root: unknown, path: string | Path): unknown {
  const steps = typeof path === "string" ? path.replace(/\[(\d+)\]/g, ".$1").split(".") : path;
  let value = root;
  for (const step of steps) {
    if (typeof value !== "object" || !value || !Object.hasOwn(value, step)) return undefined;
    value = (value as Record<string, unknown>)[step];
  }
  return value;
}

/** A top-level key in the letter case that the document has it. */
export function keyAsWritten({ value }: Document, name: string): string {
  return Object.keys(value ?? {}).find((key) => key.toLowerCase() === name) ?? name;
}
