import { isTable, LIMITS } from "../document/document.ts";
import { writeToml, writeYaml } from "../document/write.ts";
import { badUsage } from "../errors.ts";
import { type Change, type Json, plainChange } from "../model.ts";
import { encode } from "../text/decode.ts";
import { formatPerson } from "../text/person.ts";
import { counted, quoted } from "../text/printable.ts";
import type { Annotation } from "./annotation.ts";

export interface WriteOptions {
  syntax?: "yaml" | "toml";
  /** Fields to set on the way, each `path=value`, such as `meta.ticket=REL-42`. */
  assignments?: readonly string[];
}

/** The text of an annotation. It reads back as the same annotation. */
export function writeAnnotation(
  annotation: Annotation,
  { syntax = "yaml", assignments = [] }: WriteOptions = {},
): string {
  const { summary, date, author, yanked, notes, changes, debian, rpm, meta } = annotation;
  const byCategory = [...Map.groupBy(changes, ({ category }) => category)];
  const data = withoutEmpty({
    summary,
    date,
    author: author && formatPerson(author),
    yanked,
    notes,
    changes: Object.fromEntries(byCategory.map(([name, members]) => [name, members.map(dataOf)])),
    debian: { ...debian },
    rpm: { ...rpm },
    meta: structuredClone(meta),
  });
  for (const assignment of assignments) assign(data, assignment);
  return syntax === "yaml" ? writeYaml(data) : writeToml(data);
}

/** `annotation`, with its last changes and then the end of its notes cut until it is within the size limit. */
export function withinLimit(annotation: Annotation): Annotation {
  const fits = (candidate: Annotation): boolean =>
    (["yaml", "toml"] as const).every((syntax) =>
      encode(writeAnnotation(candidate, { syntax })).length < LIMITS.bytes * 0.95
    );
  let result = annotation;
  for (let kept = annotation.changes.length; !fits(result);) {
    if (kept === 0) {
      const half = result.notes.slice(0, result.notes.length >> 1).toWellFormed();
      result = { ...result, notes: `${half}…` };
    } else {
      kept = Math.min(Math.floor(kept * 0.7), 20_000);
      const count = counted(annotation.changes.length - kept, "more change");
      const rest = plainChange("other", `…and ${count}`);
      result = { ...annotation, changes: [...annotation.changes.slice(0, kept), rest] };
    }
  }
  return result;
}

function dataOf({ text, scope, refs, commits, authors }: Change): Json {
  const details = withoutEmpty({ scope, refs, commits, authors });
  return Object.keys(details).length ? { text, ...details } : text;
}

function withoutEmpty(fields: Record<string, Json | undefined>): Record<string, Json> {
  const isThere = (entry: [string, Json | undefined]): entry is [string, Json] =>
    !!entry[1] && (typeof entry[1] !== "object" || Object.keys(entry[1]).length > 0);
  return Object.fromEntries(Object.entries(fields).filter(isThere));
}

function assign(data: Record<string, Json>, assignment: string): void {
  const [, path, value] = /^([^=.]+(?:\.[^=.]+){0,30})=([^]*)$/.exec(assignment) ?? [];
  if (!path || path.includes("__proto__")) {
    throw badUsage(`--set takes KEY=VALUE, such as meta.ticket=REL-42, not ${quoted(assignment)}`);
  }
  const keys = path.split(".");
  const last = keys.pop()!;
  let table = data;
  for (const key of keys) {
    if (!Object.hasOwn(table, key)) table[key] = {};
    if (!isTable(table[key])) throw badUsage(`--set ${path}: ${key} holds a value, not keys`);
    table = table[key] as Record<string, Json>;
  }
  // A category and `closes` are lists, which grow. Setting the same item again adds nothing.
  const isList = /^changes\.[^.]+$|^debian\.closes$/.test(path);
  const items = [Object.hasOwn(table, last) ? table[last] : []].flat();
  table[last] = !isList ? value : items.map(String).includes(value) ? items : [...items, value];
}
