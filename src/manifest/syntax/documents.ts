import {
  type Document,
  DocumentError,
  isTable,
  type Path,
  pathName,
  type Table,
  type Value,
} from "../../document/document.ts";
import type { Style } from "../../version/spell/styles.ts";
import type { Written } from "../model/located_text.ts";
import { explaining, type Slot } from "../model/slot.ts";

/** The inside of the scalar at `path`, if there is one. */
export function scalarSlots(document: Document, path: Path, style: Style): Slot[] {
  const span = document.spanOf(path);
  const value = path.reduce<unknown>(
    (table, step) => (table as Record<string, unknown> | undefined)?.[step],
    document.value,
  );
  if (!span || typeof value !== "string") return [];
  const quotes = /^(?:"""|'''|"|'|)/.exec(document.text.slice(span.start, span.end))![0].length;
  return [{ start: span.start + quotes, end: span.end - quotes, holds: { style } }];
}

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
export function scalarsAt(file: DataFile | undefined, keys: Path): Written[] {
  if (!file || textAt(file, keys) === undefined) return [];
  const { path, document } = file;
  return scalarSlots(document, keys, "semver").map(({ start, end }) => ({
    path,
    start,
    text: document.text.slice(start, end),
  }));
}
