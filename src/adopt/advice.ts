import { isTable } from "../document/document.ts";
import { yamlFlow } from "../document/write.ts";
import type { Json } from "../model.ts";
import { oneLine } from "../text/printable.ts";

/** A setting that this repository needs, and why. */
export interface Advice {
  key: string;
  value: Json;
  why: string;
}

/** It is not the default, since a script that is run from a terminal would start to wait. */
const CONFIRM: Advice = {
  key: "release.confirm",
  value: true,
  why: "On a terminal, ask before tagging. --yes skips the question.",
};

/** A short commented config that holds only what differs from the defaults. `offers` are comments. */
export function configFor(advice: readonly Advice[], offers: readonly Advice[] = []): string {
  const sections = Map.groupBy([...advice, CONFIRM], ({ key }) => key.split(".")[0]);
  const parts = [...sections].map(([section, own]) =>
    own[0].key === section
      ? `\n${blockOf(own[0], "")}`
      : `\n${section}:\n${own.map((each) => blockOf(each, "  ")).join("")}`
  );
  return `# Settings for annotag. \`annotag config --defaults\` lists them all.\n${parts.join("")}${
    offers.map(commentOf).join("")
  }`;
}

function blockOf({ key, value, why }: Advice, indent: string): string {
  const text = isTable(value) ? rowsOf(value, indent) : valueOf(value, indent);
  return `${why && `${indent}# ${oneLine(why)}\n`}${indent}${key.split(".").at(-1)}:${text}\n`;
}

function commentOf({ value, why }: Advice): string {
  return `\n# ${oneLine(why)}${itemsOf([value].flat(), "#")}\n`;
}

/** What follows a key. It is on the key's line, unless it has a list of mappings. */
function valueOf(value: Json, indent: string): string {
  const isLong = (item: Json): boolean => Array.isArray(item) && item.some(isTable);
  if (isTable(value) && Object.values(value).some(isLong)) return rowsOf(value, indent);
  return isLong(value) ? itemsOf(value as Json[], indent) : ` ${yamlFlow(value, false)}`;
}

function rowsOf(table: Record<string, Json>, indent: string): string {
  return Object.entries(table)
    .map(([name, item]) => `\n${indent}  ${yamlFlow(name, false)}:${valueOf(item, `${indent}  `)}`)
    .join("");
}

function itemsOf(items: readonly Json[], indent: string): string {
  return items.map((item) => `\n${indent}  - ${itemOf(item)}`).join("");
}

/** Single quotes spare a pattern a backslash before each of its own, and before each double quote. */
function itemOf(item: Json): string {
  if (!isTable(item)) return yamlFlow(item, false);
  const pairs = Object.entries(item).map(([key, value]) =>
    typeof value === "string" && /["\\]/.test(value) && /^[ -~]*$/.test(value)
      ? `${key}: '${value.replaceAll("'", "''")}'`
      : `${key}: ${yamlFlow(value, false)}`
  );
  return `{ ${pairs.join(", ")} }`;
}
