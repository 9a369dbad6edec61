import assert from "node:assert/strict";
import { plainNotes } from "../../src/model.ts";
import { FORMATS, render } from "../../src/source/answers/render.ts";
import { semver } from "../../src/version/schemes/semver.ts";

const release = {
  ...plainNotes("Faster start", ""),
  version: "1.2.0",
  tag: "v1.2.0",
  commit: "a".repeat(40),
  date: "2024-05-06T07:08:09Z",
  tagger: { name: "Test", email: "test@example.org" },
  signed: false,
  prerelease: false,
};
const changelog = { name: "app", scheme: semver, categories: [], releases: [release] };

Deno.test("every format is rendered from data alone, with no source", async () => {
  for (const format of FORMATS) {
    assert.match(await render({ format, changelog }), /Faster start/, format);
  }
  assert.match(
    await render({ format: "debian", changelog, debian: { overrides: { revision: "7" } } }),
    /^app \(1\.2\.0-7\)/,
  );
  assert.match(
    await render({ format: "rpm", changelog, rpm: { overrides: { release: "7" } } }),
    / 1\.2\.0-7$/m,
  );
});
