import assert from "node:assert/strict";
import { renderDebian, renderMarkdown, renderRpm } from "../../src/mod.ts";
import { changelogOf, releaseOf } from "../support/model.ts";

const releases = [
  releaseOf("2.0.0", { date: "2024-06-03T12:00:00+00:00" }),
  releaseOf("1.0.0", { date: "2024-01-01T12:00:00+00:00" }),
];

Deno.test("legacy Markdown is merged by version, at the changelog's level, without Unreleased", () => {
  const markdown = "# Unreleased\n- Soon\n\n# 0.9\n- Old\n\n1.5.0\n=====\n## Fixed\n- Between\n";
  const headings = (reverse: boolean) =>
    renderMarkdown(changelogOf(releases, { legacy: { markdown }, reverse })).match(/^##.*|Soon/gm);
  const [newest, oldest] = ["## [2.0.0] - 2024-06-03", "## [1.0.0] - 2024-01-01"];
  assert.deepEqual(headings(false), [newest, "## 1.5.0", "### Fixed", oldest, "## 0.9"]);
  assert.deepEqual(headings(true), ["## 0.9", oldest, "## 1.5.0", "### Fixed", newest]);
});

Deno.test("legacy package entries are merged too, but never take the top", () => {
  const debian = ["3.0-1", "1.5-1", "0.9-1"].map((version) =>
    `myapp (${version}) unstable; urgency=low\n\n  * Old\n\n -- Release Team <team@example.org>  Mon, 01 Jan 2024 00:00:00 +0000\n`
  ).join("\n");
  assert.deepEqual(
    renderDebian(changelogOf(releases, { legacy: { debian } })).match(/(?<=^myapp \()[^)]+/gm),
    ["2.0.0-1", "3.0-1", "1.5-1", "1.0.0-1", "0.9-1"],
  );
  const rpm = "* Fri Mar 01 2024 Release Team <team@example.org> - 1.5-1\n- Old\n";
  assert.deepEqual(
    renderRpm(changelogOf(releases, { legacy: { rpm } })).match(/(?<=> - ).*/g),
    ["2.0.0-1", "1.5-1", "1.0.0-1"],
  );
});

Deno.test("a whole old changelog tells of the releases whose tags are plain, once each", () => {
  const markdown = "# Changelog\n\n## 1.0.0\n\n- The start\n";
  const tagged = [releases[0], { ...releases[1], syntax: "plain" as const }];
  assert.deepEqual(
    renderMarkdown(changelogOf(tagged, { legacy: { markdown } })).match(/^#.*|The start/gm),
    ["# Changelog", "## [2.0.0] - 2024-06-03", "## 1.0.0", "The start"],
  );
});
