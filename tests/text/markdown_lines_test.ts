import assert from "node:assert/strict";
import { definitionIn, definitionsIn } from "../../src/text/link_definitions.ts";
import { scanMarkdown, type ScanOptions } from "../../src/text/markdown_lines.ts";

/** The first and last line of each fenced block in `text`, where `|` ends a line. */
function fencesIn(text: string, options?: ScanOptions): number[][] {
  return [...scanMarkdown(text.split("|"), options)].filter(({ fence }) => fence)
    .map(({ line, next }) => [line, next - 1]);
}

Deno.test("a fence ends at a bare marker of its own kind that is at least as long", () => {
  assert.deepEqual(fencesIn("a|````md|```|~~~~|````sh|`````|b"), [[1, 5]]);
  assert.deepEqual(fencesIn("```a``` b|- c|  ~~~|d"), [[2, 3]]);
  assert.deepEqual(fencesIn("Title|~~~~~|~~~|a|~~~", { closedOnly: true }), [[2, 4]]);
  assert.deepEqual(fencesIn("```|```|```", { mayOpenFence: (line) => line > 0 }), [[1, 2]]);
});

Deno.test("a line defines a link or a footnote only where Markdown says so", () => {
  const lines = {
    "[Some  Label]: /a": { label: "some label", address: "/a" },
    '   [a]:</b> "Title"\r': { label: "a", address: "/b" },
    "[^1]: Some words": { label: "^1", address: "Some" },
    "[Fix]: some words": undefined,
    "    [a]: /b": undefined,
    "- [a]: /b": undefined,
  };
  for (const [line, expected] of Object.entries(lines)) {
    const found = definitionIn(line);
    assert.deepEqual(found && { label: found.label, address: found.address }, expected, line);
  }
});

Deno.test("a text's definitions may be in a quote or on two lines, but not in code", () => {
  const text = "```a``` b\n[a]: /a\n```\n[b]: /b\n```\n> [c]: /c\n\n[d]:\n  /d";
  assert.deepEqual(
    definitionsIn(text).map(({ label, address, standsAlone }) => [label, address, standsAlone]),
    [["a", "/a", true], ["c", "/c", false], ["d", "/d", false]],
  );
});
