// Runs of one piece, near the size limit. A reader that is quadratic in one takes many minutes.
import assert from "node:assert/strict";
import { parseAnnotation } from "../../src/annotation/parse.ts";
import { classify } from "../../src/commits/classify/classify.ts";
import { combine } from "../../src/config/layer.ts";
import { readChangelogFile } from "../../src/import/read.ts";
import { bumpVersion, parseVersion } from "../../src/mod.ts";
import { DEFAULT_CATEGORIES } from "../../src/model.ts";
import { commitOptionsOf } from "../../src/plan/commits/options.ts";
import { inlineMarkdown } from "../../src/render/markdown/inline.ts";
import { ecosystemsOf } from "../../src/workspace/modules.ts";

const run = (piece: string) => piece.repeat(1_000_000 / piece.length);
// assert.equal would print megabytes when it fails.
const same = (actual: unknown, expected: string) => assert.ok(actual === expected);

Deno.test("a plain annotation with a long run is read", () => {
  for (const gap of [run("\n"), run("\n  "), run("<!--"), run(" ")]) {
    const { summary, notes } = parseAnnotation(`Title\n\nOne${gap}\ntwo`).annotation;
    assert.equal(summary, "Title");
    same(notes, `One${gap}\ntwo`);
  }
  for (const lines of [`### ${run("<!--")}`, `${run("~")}\u2028x\n~~~`]) {
    const { changes } = parseAnnotation(`Title\n\n### Fixed\n- a\n\n${lines}`).annotation;
    assert.deepEqual(changes.map(({ text }) => text), ["a"]);
  }
});

Deno.test("a line of Markdown with a long run is rendered", () => {
  for (const line of [`[a]:${run(" ")}b`, run("`|` ")]) same(inlineMarkdown(line), line);
  assert.equal(inlineMarkdown(`${run("`|` ")}<b>`).slice(-6), "&lt;b>");
});

Deno.test("a commit with a long run is classified", () => {
  const categoriesOf = (convention: "conventional" | "bracket", subject: string) => {
    const author = { name: "A", email: "a@example.org" };
    const commit = { id: "1", parents: [], author, authorTime: 0, commitTime: 0, body: "" };
    const options = { ...commitOptionsOf(combine([]).settings, convention), scope: "b" };
    return classify({ ...commit, subject }, options).map(({ change }) => change.category);
  };
  assert.deepEqual(categoriesOf("conventional", `fix(a${run(" ")}a, b): c`), ["fixed"]);
  assert.deepEqual(categoriesOf("bracket", `[bug]${run(" ")}\tc`), ["other"]);
});

Deno.test("a changelog with a long run is imported", () => {
  const debian = "app (1.0) unstable; urgency=low\n\n";
  for (
    const text of [
      `## 1.0 a${run("/")}b`,
      `## 1.0 ${run("](")}`,
      `${debian} --${run("\t")}A`,
      `${debian} -- A ${run("<")}`,
      `${debian}  * a\n${run("    1\n")}`,
      `* Tue Jan 02 2024 A${run(" ")}<a@example.org> - 1.0\n- b`,
    ]
  ) {
    const { entries } = readChangelogFile(text, DEFAULT_CATEGORIES);
    assert.deepEqual(entries.map(({ version }) => version), ["1.0"]);
  }
});

Deno.test("each of many entries takes along its own link definition", () => {
  const numbers = Array.from({ length: 20_000 }, (_, index) => index);
  const text = numbers.map((n) => `## 1.${n}\n\n- See [d${n}]\n\n`).join("") +
    numbers.map((n) => `[D${n}]: /${n}\n`).join("");
  const { entries } = readChangelogFile(text, DEFAULT_CATEGORIES);
  assert.equal(entries[12_345].annotation.notes, "- See [d12345]\n\n[D12345]: /12345");
});

Deno.test("a build file with a long run is read or refused", () => {
  const versionsIn = (path: string, text: string) =>
    ecosystemsOf(path)[0]
      .modulesAround(path, { read: (wanted) => wanted === path ? text : undefined, find: () => [] })
      .flatMap(({ places }) => places)
      .map(({ start, end }) => text.slice(start, end));
  for (const piece of ["<a", "<!--", "<?", "<![CDATA["]) {
    const text = `<project><version>1</version></project>${run(piece)}`;
    assert.deepEqual(versionsIn("pom.xml", text), ["1"]);
  }
  assert.deepEqual(versionsIn("VERSION", `${run(" ")}a b`), []);
  assert.throws(() => versionsIn("pom.xml", run("<a>")), /pom.xml: .* limit of 200 levels/);
  assert.throws(() => versionsIn("package.json", run("[")), /package.json: .* too deeply/);
});

Deno.test("a version with a long run is bumped", () => {
  same(bumpVersion(parseVersion(`1.0.0+${run("0")}x1`), "build").text, `1.0.0+${run("0")}x2`);
  same(bumpVersion(parseVersion(`1.0.0-${run("1")}x`), "pre").text, `1.0.0-${run("1")}x.1`);
});
