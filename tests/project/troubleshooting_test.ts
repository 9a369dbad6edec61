import assert from "node:assert/strict";
import { Listing } from "../../src/system/listing.ts";
import { ROOT } from "../../tools/run.ts";
import { textOf } from "../support/pages.ts";

Deno.test("every error that Troubleshooting quotes in a heading is in the source", () => {
  // Comments are left out, and a string that is split over lines is joined.
  const source = new Listing(ROOT).find("src/**/*.ts").map(textOf).join("\n")
    .replace(/^\s*(?:\/\/|\/?\*).*/gm, "").replace(/["'`] \+\s+["'`]/g, "");
  const quoted = [...textOf("docs/troubleshooting.md").matchAll(/^#+ `(.*)`$/gm)]
    .map(([, words]) => words);
  assert.ok(quoted.length > 0);
  const lines = source.split("\n");
  const isInSource = (words: string) =>
    lines.some((line) => words.split("…").every((part) => line.includes(part)));
  assert.deepEqual(quoted.filter((words) => !isInSource(words)), []);
});
