import type { Json } from "../model.ts";
import { unicodeEscape } from "../text/printable.ts";
import { isTable } from "./document.ts";

// The libraries' writers would quote `2` and lose it as a number, and put prose on one line.

type Data = Record<string, Json>;

const UNSAFE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/;
const NUMBER_OR_BOOLEAN = /^(?:-?(?:0|[1-9]\d{0,14})(?:\.\d{1,15})?|true|false)$/;

/** A double-quoted string, which YAML and TOML spell alike. */
function inQuotes(text: string): string {
  return JSON.stringify(text.toWellFormed())
    .replace(new RegExp(UNSAFE, "g"), unicodeEscape);
}

function keyOf(key: string): string {
  return /^[A-Za-z_][\w-]*$/.test(key) ? key : inQuotes(key);
}

/** Whether a scalar is written as a number or boolean, which a schema for `meta` may ask for. */
function isBare(value: Json, inMeta: boolean): boolean {
  return typeof value !== "string" || inMeta && NUMBER_OR_BOOLEAN.test(value);
}

function isProse(value: Json): value is string {
  return typeof value === "string" && /^\S/.test(value) && /\S$/.test(value) &&
    value.includes("\n") && !UNSAFE.test(value);
}

/** `data` as YAML, in block style. */
export function writeYaml(data: Data): string {
  const entries = Object.entries(data);
  return entries.map(([key, value]) => yamlEntry(key, value, "", key === "meta")).join("");
}

function yamlEntry(key: string, value: Json, indent: string, inMeta: boolean): string {
  const inner = `${indent}  `;
  const start = `${indent}${keyOf(key)}:`;
  const entriesOf = (table: Data, indent: string): string =>
    Object.entries(table).map(([name, item]) => yamlEntry(name, item, indent, inMeta)).join("");
  if (isTable(value) && Object.keys(value).length) return `${start}\n${entriesOf(value, inner)}`;
  const isBlockList = Array.isArray(value) && value.length > 0 && !inMeta && indent.length === 2 &&
    key !== "closes";
  if (!isBlockList) return `${start} ${yamlValue(value, inner, inMeta)}\n`;
  return `${start}\n` +
    value.map((item) =>
      isTable(item)
        ? `${inner}- ${entriesOf(item, `${inner}  `).slice(inner.length + 2)}`
        : `${inner}- ${yamlValue(item, `${inner}  `, inMeta)}\n`
    ).join("");
}

function yamlValue(value: Json, indent: string, inMeta: boolean): string {
  if (isProse(value)) {
    return `|-\n${value.split("\n").map((line) => line && indent + line).join("\n")}`;
  }
  return typeof value === "string" && isPlainYaml(value) ? value : yamlFlow(value, inMeta);
}

/** `value` as YAML on one line. */
export function yamlFlow(value: Json, inMeta: boolean): string {
  if (Array.isArray(value)) return `[${value.map((item) => yamlFlow(item, inMeta)).join(", ")}]`;
  if (isTable(value)) {
    const pairs = Object.entries(value).map(([key, item]) =>
      `${keyOf(key)}: ${yamlFlow(item, inMeta)}`
    );
    return pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
  }
  const text = String(value ?? "");
  return value !== null && isBare(value, inMeta) || isPlainYaml(text) && !/[,[\]{}:?]/.test(text)
    ? text
    : inQuotes(text);
}

// Text that other YAML readers would type, such as `no` or `1e10`, is quoted for their sake.
function isPlainYaml(text: string): boolean {
  return /^[A-Za-z\u00c0-\ud7ff]/.test(text) &&
    !/: | #|[:\s]$|[\n\t]|^(?:y|n|yes|no|on|off|true|false|null)$/i.test(text) &&
    !UNSAFE.test(text) && text.isWellFormed();
}

/** `data` as TOML, with a section for each top-level table. */
export function writeToml(data: Data): string {
  const pairs = (entries: [string, Json][], section = ""): string =>
    entries.map(([key, value]) => `${keyOf(key)} = ${tomlValue(value, section)}\n`).join("");
  const entries = Object.entries(data);
  const sections = entries.filter(([, value]) => isTable(value))
    .map(([key, table]) => `\n[${keyOf(key)}]\n${pairs(Object.entries(table!), key)}`);
  return pairs(entries.filter(([, value]) => !isTable(value))) + sections.join("");
}

function tomlValue(value: Json, section: string): string {
  // In column 0, git would take a marker for the start of a signature.
  if (isProse(value) && !/'''|'$|^-----BEGIN |^.{500}/m.test(value)) return `'''\n${value}'''`;
  if (Array.isArray(value) && section === "changes") {
    return `[\n${value.map((item) => `  ${tomlInline(item, false)},\n`).join("")}]`;
  }
  return tomlInline(value, section === "meta");
}

function tomlInline(value: Json, inMeta: boolean): string {
  if (Array.isArray(value)) return `[${value.map((item) => tomlInline(item, inMeta)).join(", ")}]`;
  if (isTable(value)) {
    const pair = ([key, item]: [string, Json]): string =>
      ` ${keyOf(key)} = ${tomlInline(item, inMeta)}`;
    return `{${Object.entries(value).map(pair).join(",")} }`;
  }
  return value !== null && isBare(value, inMeta) ? String(value) : inQuotes(String(value ?? ""));
}
