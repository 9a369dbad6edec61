import assert from "node:assert/strict";
import { Listing } from "../../src/system/listing.ts";
import { escapeRegExp } from "../../src/text/glob.ts";
import { ROOT } from "../../tools/run.ts";
import { textOf } from "../support/pages.ts";

Deno.test("every error that Troubleshooting quotes in a heading is in the source", () => {
  // Comments are left out, and a string that is split over lines is joined.
  const source = ["src/*.ts", "src/*/*.ts", "src/*/*/*.ts"]
    .flatMap((glob) => new Listing(ROOT).find(glob)).map(textOf).join("\n")
    .replace(/^ *(?:\/\/|\/?\*).*/gm, "").replace(/["'`] \+\s+["'`]/g, "");
  // `…` stands for any text, and a word may be one of the choices in a `${…}`.
  const isInSource = (quote: string) =>
    new RegExp(escapeRegExp(quote).replaceAll("…", ".*").replaceAll(" ", ' (?:\\$\\{.*")?'))
      .test(source);
  const quotes = [...textOf("docs/troubleshooting.md").matchAll(/^#+ `(.*)`$/gm)]
    .map(([, quote]) => quote);
  assert.ok(quotes.length > 0);
  assert.deepEqual(quotes.filter((quote) => !isInSource(quote)), []);
});
