import {
  type Document,
  DocumentError,
  isTable,
  type Path,
  pathName,
  type Table,
  type Value,
} from "../../document/document.ts";
import { type LocatedText, partOf } from "../model/located_text.ts";
import { explaining } from "../model/slot.ts";

/** A YAML or TOML file. */
export interface DataFile {
  path: string;
  document: Document;
}

/** The value at `keys`. */
export function dataAt(file: DataFile | undefined, keys: Path): Value | undefined {
  return keys.reduce<Value | undefined>(
    (table, step) => typeof table === "object" ? (table as Table | null)?.[step] : undefined,
    file?.document.value,
  );
}

/** The text at `keys`. */
export function textAt(file: DataFile | undefined, keys: Path): string | undefined {
  const value = dataAt(file, keys);
  return typeof value === "string" ? value : undefined;
}

/** The paths to what the table or list at `keys` holds. */
export function pathsBelow(file: DataFile | undefined, keys: Path): Path[] {
  const value = dataAt(file, keys);
  const steps = Array.isArray(value) ? [...value.keys()] : isTable(value) ? Object.keys(value) : [];
  return steps.map((step) => [...keys, step]);
}

/** The texts in the list at `keys`. Anything but a list there is refused. */
export function textsAt(file: DataFile | undefined, keys: Path): string[] {
  const value = dataAt(file, keys) ?? [];
  if (Array.isArray(value)) return value.filter((item) => typeof item === "string");
  const { path, document } = file!;
  return explaining(path, document.text, () => {
    throw new DocumentError(`${pathName(keys)} must be a list`, document.spanOf(keys)?.key ?? 0);
  });
}

/** The inside of the scalar at `keys`, as it is written. */
export function scalarsAt(file: DataFile | undefined, keys: Path): LocatedText[] {
  if (!file || textAt(file, keys) === undefined) return [];
  const span = file.document.spanOf(keys);
  if (!span) return [];
  const text = file.document.text.slice(span.start, span.end);
  const quotes = /^(?:"""|'''|"|'|)/.exec(text)![0].length;
  return [partOf({ path: file.path, start: span.start, text }, quotes, text.length - quotes)];
}
