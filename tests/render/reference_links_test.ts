import assert from "node:assert/strict";
import * as annotag from "../../src/mod.ts";
import { plainChange } from "../../src/model.ts";
import { markdownToHtml } from "../../src/render/markdown/to_html.ts";
import { updateMarkdown } from "../../src/update/update.ts";
import { changelogOf, releaseOf } from "../support/model.ts";

const linking = (version: string, page: string) =>
  releaseOf(version, {
    notes: `[Guide]: https://example.org/${page}`,
    changes: [plainChange("added", "See [the manual][guide], not `x[guide]` or [this]")],
  });

Deno.test("a change's reference link works in every format", () => {
  const changelog = changelogOf([linking("1.0.0", "a")]);
  for (
    const [render, link] of [
      [annotag.renderHtml, '<a href="https://example.org/a">the manual</a>'],
      [annotag.renderAtom, "&gt;the manual&lt;/a&gt;"],
      [annotag.renderSlack, "<https://example.org/a|the manual>"],
      [annotag.renderAppStream, "the manual (example.org/a)"],
      [annotag.renderText, "the manual (https://example.org/a)"],
      [annotag.renderDebian, "the manual (https://example.org/a)"],
      [annotag.renderRpm, "the manual (https://example.org/a)"],
    ] as const
  ) {
    const text = render(changelog);
    for (const part of [link, "x[guide]", "[this]"]) assert.ok(text.includes(part), text);
    assert.doesNotMatch(text, /\[Guide\]:/);
  }
});

Deno.test("two releases may give one label different addresses", () => {
  const text = annotag.renderMarkdown(changelogOf([linking("2.0.0", "b"), linking("1.0.0", "a")]));
  assert.match(text, /\[Guide\]: \S+\/b\n[^]*\[the manual\]\[guide\][^]*\[the manual\]\(\S+\/a\)/);
});

Deno.test("no release's definitions repoint another's links, wherever they stand", () => {
  const forge = { type: "github", url: "https://example.org/o/r" } as const;
  const older = releaseOf("1.0.0", { notes: "See [1] and [plain].\n\n[1]: /good" });
  const kept = annotag.renderMarkdown(changelogOf([older], { forge }));
  const linksOfOlder = (markdown: string) =>
    markdownToHtml(markdown).split("<h2>").at(-1)!.match(/href="[^"]*"/g);
  for (const label of ["1", "1.0.0", "PLAIN"]) {
    for (const form of ["[L]: /bad", "> [L]: /bad", "- [L]: </bad>", "[L]:\n  /bad 'title'"]) {
      const newer = releaseOf("2.0.0", { notes: `Text\n\n${form.replace("L", label)}` });
      const changelog = changelogOf([newer, older], { forge });
      for (
        const text of [annotag.renderMarkdown(changelog), updateMarkdown(kept, changelog).text]
      ) assert.deepEqual(linksOfOlder(text), linksOfOlder(kept), text);
    }
  }
});
