import { COMMIT_ID, DEBIAN_RULES, FORMAT, RPM_RULES, type TextRule } from "../annotation/fields.ts";
import type { Schema } from "../annotation/meta_types.ts";
import type { Json } from "../model.ts";
import type { Config } from "./config.ts";
import { SETTING_KEYS, SETTINGS } from "./settings.ts";

const DRAFT = "https://json-schema.org/draft/2020-12/schema";
// An editor types `1.10` and `true`, which annotag reads as text.
const TEXT: Schema = { type: ["string", "number", "boolean"] };

function objectOf(properties: Record<string, Json>): Schema {
  return { type: "object", properties, additionalProperties: false };
}

function listOf(item: Schema): Schema {
  return { anyOf: [{ type: ["array", "null"], items: item }, item] };
}

function textOf({ expected, pattern }: TextRule): Schema {
  // JSON Schema's patterns cannot ignore case.
  const check = pattern && !pattern.ignoreCase && { pattern: pattern.source };
  return { ...TEXT, description: expected, ...check };
}

function fieldsOf(rules: Record<string, TextRule>): Record<string, Schema> {
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, textOf(rule)]));
}

/** A JSON Schema for the config file, for editors. */
export function configSchema(): Schema {
  const root = objectOf({ $schema: { type: "string" } });
  for (const key of SETTING_KEYS) {
    const { shape, fallback, about } = SETTINGS[key];
    const [first, second] = key.split(".");
    const sections = root.properties as Record<string, Schema>;
    const properties = second ? (sections[first] ??= objectOf({})).properties as Schema : sections;
    properties[second ?? first] = {
      description: about,
      ...shape.schema,
      ...fallback === undefined ? {} : { default: fallback as Json },
    };
  }
  return { $schema: DRAFT, title: "annotag configuration", ...root };
}

/** A JSON Schema for this project's annotations, with its categories, `meta` and required keys. */
export function annotationSchema({ categories, metaSchema, settings }: Config): Schema {
  const change = {
    ...objectOf({
      text: TEXT,
      scope: TEXT,
      refs: listOf(TEXT),
      commits: listOf(textOf(COMMIT_ID)),
      authors: listOf(TEXT),
    }),
    required: ["text"],
  };
  const { $schema: _draft, $id: _id, ...meta } = metaSchema ?? { type: "object" } as Schema;
  const required = ["summary", ...settings["annotation.require"], ...meta.required ? ["meta"] : []];
  return {
    $schema: DRAFT,
    title: "annotag annotation",
    ...objectOf({
      format: { const: FORMAT },
      summary: { ...TEXT, description: "One line that describes the release" },
      notes: { type: ["string", "null"], description: "Markdown prose" },
      changes: objectOf(
        Object.fromEntries(categories.map(({ name }) => [name, listOf({ anyOf: [TEXT, change] })])),
      ),
      date: { type: "string", description: "ISO 8601; replaces the tagger's date" },
      author: { type: "string", description: "Name <mail>; replaces the tagger" },
      debian: objectOf({ ...fieldsOf(DEBIAN_RULES), closes: listOf(TEXT) }),
      rpm: objectOf(fieldsOf(RPM_RULES)),
      meta: JSON.parse(JSON.stringify(meta), intoMeta),
      yanked: { ...TEXT, description: "Why the release was withdrawn" },
    }),
    allOf: [...new Set(required)].map((path) => requiring(path.split("."))),
  };
}

/** The schema of `meta` is no longer the root, so its references must lead down to it. */
function intoMeta(key: string, value: Json): Json {
  return key === "$ref" && typeof value === "string" ? `#/properties/meta${value.slice(1)}` : value;
}

function requiring([key, ...rest]: string[]): Schema {
  return { required: [key], ...rest.length ? { properties: { [key]: requiring(rest) } } : {} };
}
