import assert from "node:assert/strict";
import { ROOT } from "../../tools/run.ts";

/** A file of the project, by its path from the top. */
export function textOf(page: string) {
  return Deno.readTextFileSync(`${ROOT}/${page}`);
}

/** The fenced blocks of one language in some Markdown. */
export function blocksOf(text: string, language: string) {
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))]
    .map((match) => match[1]);
}

/** The blocks of one language under a heading of the recipes. */
export function recipes(heading: string, language = "sh", page = "docs/reference/recipes.md") {
  const section = textOf(page).split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  const blocks = blocksOf(section ?? "", language);
  assert.ok(blocks.length, `the recipe for ${heading} has no ${language}`);
  return blocks;
}
