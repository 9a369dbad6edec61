import { badUsage } from "../errors.ts";
import { FORMATS, type Output } from "../source/answers/render.ts";
import type { Flag, FlagValues } from "./command.ts";
import { JSON_FLAG, OUTPUT_FLAG } from "./flags.ts";

/** The flags that choose a format for notes and changelogs, and shape it. */
export const FORMAT_FLAGS = {
  "format": { choices: FORMATS, brief: "The format; the default is markdown" },
  "template": { value: "FILE", brief: "Render a Liquid template instead" },
  "name": { value: "NAME", brief: "The project's or package's name", sets: ["name"] },
  "heading-level": {
    value: "N",
    brief: "The Markdown level of a release's heading",
    sets: ["changelog.headingLevel"],
  },
  "group-by-scope": {
    brief: "Group each category's changes by scope",
    sets: ["changelog.groupByScope"],
  },
  "authors": { brief: "Show each change's authors", sets: ["changelog.authors"] },
  "indent": {
    value: "N",
    brief: "Indent nested Markdown by N; MkDocs needs 4",
    sets: ["changelog.indent"],
  },
  ...JSON_FLAG,
  ...OUTPUT_FLAG,
} as const satisfies Record<string, Flag>;

/** The format or template that the flags ask for. */
export function outputOf({ format, template, json }: FlagValues<typeof FORMAT_FLAGS>): Output {
  if (template !== undefined && (format || json) || json && format && format !== "json") {
    throw badUsage("give only one of --format, --json and --template");
  }
  return template !== undefined ? { template } : json ? "json" : format ?? "markdown";
}
