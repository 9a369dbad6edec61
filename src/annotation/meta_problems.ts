import { dereference, type OutputUnit, validate } from "@cfworker/json-schema";
import { type Path, pathName } from "../document/document.ts";
import { Overrun } from "../errors.ts";
import type { Json } from "../model.ts";
import { quoted } from "../text/printable.ts";
import type { Limiter } from "../text/watch.ts";
import { pointerSteps, resolveReference, type Schema } from "./meta_types.ts";
import { WatchedSchema } from "./watched_schema.ts";

/** A way in which `meta` misses the project's schema. */
export interface MetaProblem {
  /** From `meta` down. */
  path: Path;
  /** Whether the key is at fault, rather than its value. */
  atKey: boolean;
  message: string;
}

// These only say that something inside them failed, which has its own report.
const CONTAINERS =
  /^(?:\$ref|allOf|if|(?:|pattern|additional|unevaluated)properties|(?:|prefix|additional|unevaluated)items)$/i;

/** Prepares `schema` once, for checking any number of `meta` values. */
export function metaChecker(schema: Schema, limiter: Limiter): (meta: Json) => MetaProblem[] {
  const draft = /draft-0([47])/.exec(String(schema.$schema))?.[1] as "4" | "7" | undefined;
  const copy = structuredClone(schema);
  const lookup = dereference(copy);
  const parts = [...new Set(Object.values(lookup))].filter((part) => typeof part === "object");
  const watched = new WatchedSchema(parts as Schema[]);
  const load = { ...watched.culprit, items: 10, checksItself: watched.checksItself };
  const problemsIn = (meta: Json): MetaProblem[] => {
    const all = limiter.run(load, (watch) => {
      watched.watch = watch;
      return validate(meta, copy, draft ?? "2020-12", lookup, false).errors;
    });
    const errors = all.values().filter(({ keyword, keywordLocation }) =>
      !CONTAINERS.test(keyword) && !/\/(?:anyOf|oneOf)\/\d+/.test(keywordLocation)
    ).take(100).toArray();
    // The library takes a property that failed its own schema for an additional one as well.
    const isEcho = (error: OutputUnit): boolean =>
      error.keyword === "false" &&
      errors.some((other) =>
        other.keyword !== "false" &&
        `${other.instanceLocation}/`.startsWith(`${error.instanceLocation}/`)
      );
    return errors.filter((error) => !isEcho(error)).map((error) => problemOf(error, meta, schema));
  };
  return (meta) => {
    try {
      return problemsIn(meta);
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
      const message = `meta cannot be checked: ${error.message}. ${error.details[0]}`;
      return [{ path: [], atKey: true, message }];
    }
  };
}

function problemOf(
  { keyword, keywordLocation, instanceLocation, error }: OutputUnit,
  meta: Json,
  schema: Schema,
): MetaProblem {
  let value = meta;
  const path = pointerSteps(instanceLocation).map((step) => {
    const key = Array.isArray(value) ? Number(step) : step;
    value = (value as Schema)[key];
    return key;
  });
  const name = pathName(["meta", ...path]);
  if (keyword === "false") {
    return { path, atKey: true, message: `${name} is not a field of this repository` };
  }
  if (keyword === "required") {
    const message = `${name}.${/"(.*)"/.exec(error)?.[1]} is required by this repository`;
    return { path, atKey: true, message };
  }
  const pattern = keyword === "pattern" && keywordAt(schema, keywordLocation);
  const reworded = error.replace(/^(?:Instance|String)/, "it").replace(/^it type/, "its type");
  const reason = pattern ? `it must match ${pattern}` : reworded.replace(/\.$/, "");
  const found = typeof value === "object" ? "" : ` is ${quoted(String(value))}, which`;
  const message = `${name}${found} does not fit this repository's schema: ${reason}`;
  return { path, atKey: false, message };
}

/** Follows a keyword's location, which passes through each `$ref` on the way. */
function keywordAt(root: Schema, location: string): Json | undefined {
  return pointerSteps(location).reduce<Json | undefined>((schema, step) => {
    const next = (schema as Schema | undefined)?.[step];
    return step === "$ref" ? resolveReference(root, String(next)) : next;
  }, root);
}
