import {
  type Document,
  isTable,
  mapItems,
  type Path,
  typedScalar,
  valueAt,
} from "../document/document.ts";
import type { Json } from "../model.ts";
import { isPlainlyLinear, type Limiter, patternName } from "../text/watch.ts";

/** A JSON Schema, as data. */
export type Schema = { [keyword: string]: Json };

/** The part of `root` that a local `$ref` such as `#/$defs/ticket` names. */
export function resolveReference(root: Schema, reference: string): Json | undefined {
  if (!/^#(?:\/|$)/.test(reference)) return undefined;
  return valueAt(root, pointerSteps(reference)) as Json | undefined;
}

/** The steps of a JSON pointer such as `#/a~1b/0`. */
export function pointerSteps(pointer: string): string[] {
  const decoded = (step: string): string => step.replace(/(?:%[0-9a-f]{2})+/gi, decodeURIComponent);
  return pointer.split("/").slice(1)
    .map((step) => decoded(step).replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** `meta` with its unquoted scalars turned into numbers and booleans where the schema asks for them. */
export function typedMeta(
  meta: Record<string, Json>,
  root: Schema,
  place: { document: Document; path: Path; limiter?: Limiter },
): Record<string, Json> {
  function matches(pattern: string, key: string): boolean {
    const test = (): boolean => new RegExp(pattern, "u").test(key);
    if (!place.limiter || isPlainlyLinear(pattern)) return test();
    return place.limiter.run({ name: patternName(pattern, "annotation.meta"), items: 3 }, test);
  }

  /** `schemas` and all that they pull in, whichever of them turn out to apply. */
  function expand(schemas: readonly (Json | undefined)[], found = new Set<Schema>()): Set<Schema> {
    for (const schema of schemas) {
      if (!isTable(schema) || found.has(schema)) continue;
      found.add(schema);
      const { $ref, allOf, anyOf, oneOf, then, else: otherwise } = schema;
      const target = typeof $ref === "string" ? resolveReference(root, $ref) : undefined;
      expand([target, allOf, anyOf, oneOf, then, otherwise].flat(), found);
    }
    return found;
  }

  function propertySchemas(schema: Schema, key: string): Json[] {
    const found = [
      ...Object.entries(schema.properties ?? {}).filter(([name]) => name === key),
      ...Object.entries(schema.patternProperties ?? {}).filter(([name]) => matches(name, key)),
    ];
    return found.length ? found.map(([, inner]) => inner) : [schema.additionalProperties];
  }

  function convert(value: Json, applicable: readonly (Json | undefined)[], path: Path): Json {
    const schemas = [...expand(applicable)];
    if (schemas.length === 0 || value === null) return value;
    if (typeof value === "object") {
      return mapItems(value, (item, step) => {
        const inner = schemas.flatMap((schema) =>
          typeof step === "number" ? [itemSchema(schema, step)] : propertySchemas(schema, step)
        );
        return convert(item, inner, [...path, step]);
      });
    }
    const typed = typedScalar(String(value)) ?? value;
    const types = schemas.flatMap(typesOf);
    const isWanted = types.includes(typeof typed) && !types.includes("string");
    return isWanted && place.document.spanOf(path)?.bare !== false ? typed : value;
  }

  return convert(meta, [root], place.path) as Record<string, Json>;
}

function typesOf(schema: Schema): string[] {
  const values = [schema.enum ?? [], schema.const ?? []].flat();
  const types = [schema.type ?? []].flat().map((type) =>
    type === "integer" ? "number" : String(type)
  );
  return [...types, ...values.map((value) => typeof value)];
}

function itemSchema({ prefixItems, items }: Schema, index: number): Json | undefined {
  const tuple = prefixItems ?? items;
  return (Array.isArray(tuple) ? tuple[index] : undefined) ?? items;
}
