import { resolveReference, type Schema } from "../annotation/meta_types.ts";
import { isTable, typedValue } from "../document/document.ts";
import type { Json } from "../model.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import { mismatch, type Place, type Shape, within } from "./shape.ts";

const TYPES = ["object", "array", "string", "number", "integer", "boolean", "null"];
const SCHEMA_MAPS = ["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"];
const NOT_SCHEMAS = ["enum", "const", "default", "examples", "dependentRequired"];
const LISTS = ["required", "enum", "allOf", "anyOf", "oneOf", "prefixItems"];

/** A JSON Schema written in place, or the name of a file that holds one. */
export const jsonSchema: Shape<Schema | string> = {
  read(value, place): Schema | string | undefined {
    if (typeof value === "string") return value;
    if (!isTable(value) || !place.document) {
      return mismatch(value, place, "a JSON Schema, or a file's name");
    }
    const schema = typedValue(place.document, value, place.path) as Schema;
    checkSchema(schema, schema, place);
    return schema;
  },
  schema: { type: ["object", "string"] },
};

// A fault found here names its line; left to the validator, it would be a crash or a rule that never fails.
function checkSchema(schema: Json, root: Schema, place: Place): void {
  if (typeof schema !== "object" || schema === null) return;
  if (Array.isArray(schema)) {
    return schema.forEach((item, index) => checkSchema(item, root, within(place, index)));
  }
  for (const [keyword, value] of Object.entries(schema)) {
    const here = within(place, keyword);
    const fault = faultIn(keyword, value, root);
    if (fault) place.report(here.path, fault);
    else if (SCHEMA_MAPS.includes(keyword)) {
      for (const [name, item] of Object.entries(value ?? {})) {
        checkSchema(item, root, within(here, name));
      }
    } else if (!NOT_SCHEMAS.includes(keyword)) checkSchema(value, root, here);
  }
}

function faultIn(keyword: string, value: Json, root: Schema): string | undefined {
  if (keyword === "$ref" && resolveReference(root, String(value)) === undefined) {
    return `$ref ${
      quoted(String(value))
    } is not a place in this schema; nothing is fetched, so copy it under $defs`;
  }
  if (LISTS.includes(keyword) && !Array.isArray(value)) return `${keyword} must be a list`;
  if (keyword === "type") {
    const unknown = [value].flat().map(String).find((type) => !TYPES.includes(type));
    return unknown && `unknown type ${quoted(unknown)}${suggestOrList(unknown, TYPES)}`;
  }
  const patterns = keyword === "pattern"
    ? [String(value)]
    : keyword === "patternProperties"
    ? Object.keys(value ?? {})
    : [];
  try {
    for (const pattern of patterns) new RegExp(pattern, "u");
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
    throw error;
  }
}
