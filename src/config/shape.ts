import type { TextRule } from "../annotation/fields.ts";
import type { Schema } from "../annotation/meta_types.ts";
import { type Document, isTable, type Path, pathName, type Value } from "../document/document.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";

/** Where a value is being read, and where its problems go. */
export interface Place {
  path: Path;
  /** None for a flag or a variable. */
  document?: Document;
  report(path: Path, message: string, at?: "key"): void;
}

/** What a setting may hold: one definition gives both its validation and its JSON Schema. */
export interface Shape<T> {
  /** Gives `undefined` after reporting a problem. */
  read(value: Value, place: Place): T | undefined;
  schema: Schema;
}

/** The type that a shape reads. */
export type ValueOf<S> = S extends Shape<infer T> ? T : never;

/** Reports that the value is not `expected`. */
export function mismatch(value: Value, place: Place, expected: string): undefined {
  const found = typeof value === "string" ? `, not ${quoted(value)}` : "";
  place.report(place.path, `${pathName(place.path) || "it"} must be ${expected}${found}`);
}

/** The place of an entry inside the value at `place`. */
export function within(place: Place, step: string | number): Place {
  return { ...place, path: [...place.path, step] };
}

/** Text, held to `rule` if there is one. */
export function text(rule?: TextRule): Shape<string> {
  return {
    read: (value, place) =>
      typeof value === "string" && (rule?.accepts(value) ?? true)
        ? value
        : mismatch(value, place, rule?.expected ?? "text"),
    schema: { type: ["string", "number"] },
  };
}

export const boolean: Shape<boolean> = {
  read(value, place): boolean | undefined {
    const word = typeof value === "string" ? value : "";
    if (/^(?:true|yes|on|1)$/i.test(word)) return true;
    return /^(?:false|no|off|0)$/i.test(word) ? false : mismatch(value, place, "true or false");
  },
  schema: { type: "boolean" },
};

export function integer(minimum: number, maximum: number): Shape<number> {
  return {
    read(value, place): number | undefined {
      const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : NaN;
      if (number >= minimum && number <= maximum) return number;
      return mismatch(value, place, `a whole number from ${minimum} to ${maximum}`);
    },
    schema: { type: "integer", minimum, maximum },
  };
}

/** One of a fixed set of words. */
export function choice<const Word extends string>(...words: Word[]): Shape<Word> {
  return {
    read: (value, place) =>
      words.find((word) => typeof value === "string" && word === value.toLowerCase()) ??
        mismatch(value, place, `one of ${words.join(", ")}`),
    schema: { enum: words },
  };
}

/** A list. A single value is a list of one. */
export function list<T>(item: Shape<T>): Shape<T[]> {
  return {
    read(value, place): T[] {
      const items = Array.isArray(value)
        ? value.map((entry, index) => item.read(entry, within(place, index)))
        : [item.read(value, place)];
      return items.filter((entry) => entry !== undefined);
    },
    schema: { anyOf: [{ type: "array", items: item.schema }, item.schema] },
  };
}

/** A mapping whose keys the user chooses. */
export function mapOf<T>(item: Shape<T>): Shape<Record<string, T>> {
  return {
    read(value, place): Record<string, T> | undefined {
      if (!isTable(value)) return mismatch(value, place, "a mapping");
      const result: Record<string, T> = Object.create(null);
      for (const key in value) {
        const entry = item.read(value[key], within(place, key));
        if (entry !== undefined) result[key] = entry;
      }
      return result;
    },
    schema: { type: "object", additionalProperties: item.schema },
  };
}

type Fields = Record<string, Shape<unknown>>;
type RecordOf<F extends Fields, Needed extends keyof F> =
  & { [Key in keyof F]?: ValueOf<F[Key]> }
  & { [Key in Needed]: ValueOf<F[Key]> };

/** A mapping with fixed keys, of which only `required` must be there. */
export function record<F extends Fields, Needed extends keyof F & string = never>(
  fields: F,
  required: Needed[] = [],
): Shape<RecordOf<F, Needed>> {
  const names = Object.keys(fields);
  return {
    read(value, place): RecordOf<F, Needed> | undefined {
      if (value !== null && !isTable(value)) {
        const examples = names.slice(0, 3).join(", ");
        return mismatch(value, place, `a mapping with keys such as ${examples}`);
      }
      const result: Record<string, unknown> = {};
      for (const key in value) {
        const name = names.find((name) => name.toLowerCase() === key.toLowerCase());
        if (!name) reportUnknownKey(within(place, key), names);
        else if (value[key] !== null) {
          result[name] = fields[name].read(value[key], within(place, key));
        }
      }
      for (const name of required.filter((name) => !(name in result))) {
        place.report(place.path, `${pathName(place.path)} needs the key "${name}"`, "key");
      }
      const isComplete = required.every((name) => result[name] !== undefined);
      return isComplete ? result as RecordOf<F, Needed> : undefined;
    },
    schema: {
      type: "object",
      properties: Object.fromEntries(names.map((name) => [name, fields[name].schema])),
      ...required.length ? { required } : {},
      additionalProperties: false,
    },
  };
}

/** Reports the key at `place`, suggesting one of `known`. */
export function reportUnknownKey(place: Place, known: readonly string[]): void {
  const hint = suggestOrList(String(place.path.at(-1)), known);
  place.report(place.path, `unknown key ${quoted(pathName(place.path))}${hint}`, "key");
}

/** A mapping, or as a shorthand just the value of its key `main`. */
export function withShorthand<T>(main: string, shape: Shape<T>): Shape<T> {
  return {
    read: (value, place) =>
      shape.read(typeof value === "string" ? { [main]: value } : value, place),
    schema: { anyOf: [{ type: "string" }, shape.schema] },
  };
}

/** A mapping, or else a single value that stays as it is. */
export function mappingOr<M, S>(mapping: Shape<M>, single: Shape<S>): Shape<M | S> {
  return {
    read: (value, place) => (isTable(value) ? mapping : single).read(value, place),
    schema: { anyOf: [single.schema, mapping.schema] },
  };
}

/** Anything, as it was typed. */
export const anything: Shape<Value> = { read: (value) => value, schema: {} };
