import { badUsage } from "../../errors.ts";
import { quoted } from "../../text/printable.ts";
import { suggestOrList } from "../../text/suggest.ts";
import { withLength } from "../parts.ts";
import { fieldsOf } from "./fields.ts";
import { labelled } from "../stage.ts";
import type { Version } from "../version.ts";

/** More placeholders for a template, each worked out only if it is used. */
export type Placeholders = Readonly<Record<string, () => string>>;

const SHORT_STAGES: Record<string, string> = { dev: "d", alpha: "a", beta: "b", preview: "pre" };
const TOKEN = /\{\{|\}\}|\[\[|\]\]|\{([^{}:]*)(?::([^{}]*))?\}|\[([^[\]]*)\]/g;

/** Fills a template such as `{major}.{minor}[.{patch}]`. A part in brackets goes if its fields are all zero or empty. */
export function format(version: Version, template: string, more: Placeholders = {}): string {
  const fields = fieldsOf(version);
  const { numbers, pre } = version.parts;
  const placeholders: Placeholders = {
    ...Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [name, () => String(value ?? "")]),
    ),
    stage: () => fields.stage === "final" ? "" : String(fields.stage ?? ""),
    version: () => version.text,
    numbers: () => numbers.join("."),
    prerelease: () => pre.join("."),
    ...more,
  };

  function valueOf(name: string, option?: string): string {
    if (!Object.hasOwn(placeholders, name)) {
      throw badUsage(
        `unknown placeholder ${quoted(name)}${suggestOrList(name, Object.keys(placeholders))}`,
      );
    }
    const value = placeholders[name]();
    if (option === undefined || name === "stage" && option === "long") return value;
    if (name === "stage" && option === "short") {
      return Object.hasOwn(SHORT_STAGES, value) ? SHORT_STAGES[value] : value;
    }
    if (name === "date" && option === "day") return value.slice(0, 10);
    if (name === "date" && option === "digits") return value.slice(0, 10).replaceAll("-", "");
    if (name === "pre" && option === "number") return labelled(pre)?.numbers.join(".") ?? "";
    if (name === "numbers" && /^[1-9]$/.test(option)) {
      const length = Math.max(Number(option), numbers.findLastIndex(Boolean) + 1);
      return withLength(numbers, length).join(".");
    }
    if (/^0[1-9]$/.test(option)) return value.padStart(Number(option), "0");
    throw badUsage(
      `{${name}:${option}} is not known`,
      "There are {stage:short}, {stage:long}, {pre:number}, {numbers:3}, {minor:02}, {date:day} and {date:digits}.",
    );
  }

  const fill = (text: string, seen: string[] = []): string =>
    text.replace(TOKEN, (token, name?: string, option?: string, optional?: string) => {
      if (name !== undefined) return seen[seen.push(valueOf(name, option)) - 1];
      if (optional === undefined) return token[0];
      const values: string[] = [];
      const filled = fill(optional, values);
      if (values.length === 0) return token;
      return values.every((value) => /^0*$/.test(value)) ? "" : filled;
    });
  return fill(template);
}
