import assert from "node:assert/strict";
import { DEFAULT_CATEGORIES } from "../../src/model.ts";
import { readWrittenNotes } from "../../src/publish/written_notes.ts";
import { needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";

function typing(repo: TestRepo, text: string) {
  repo.write(".git/typed", text);
  return { env: { GIT_EDITOR: `cp ${repo.path}/.git/typed` } };
}

Deno.test("a title and prose from the editor are stored as an annotation", async () => {
  await using repo = await TestRepo.create();
  for (
    const [summary, notes] of [
      ["Faster: twice", "It starts sooner.\n\nNote: caches are rebuilt."],
      ["myapp: spring", "Some words.\n\nChanges:\n- one\n- two\n\nAuthor: the team"],
      ["Settings", "Write this:\n\n```\nnotes: here\n```"],
      ["Only a title", ""],
    ]
  ) {
    await repo.commit("feat: a");
    const text = `${summary}\r\n\r\n${notes}\r\n`;
    await repo.out("release --edit --set meta.ticket=R-1", typing(repo, text));
    const made = await repo.json("show");
    assert.deepEqual(
      [made.syntax, made.summary, made.notes.trim(), made.meta],
      ["yaml", summary, notes, { ticket: "R-1" }],
    );
  }
});

Deno.test("mistyped YAML is not taken for prose, and is kept", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: a");
  for (
    const text of [
      "sumary: One\n",
      "summary:One\n",
      "summary: One\nchanges:\n  fixd: [a]\n",
      "One\n\nchagnes:\n  fixed: [a]\n",
      "One\n\nChanges:\n  fixd:\n    - a\n",
      "One\n\n  added:\n    - text: a\n",
      "title: One\nbody: Two\n",
    ]
  ) {
    const error = await repo.fails(1, "release --edit", typing(repo, text));
    assert.equal(Deno.readTextFileSync(/--file (\S+)/.exec(error)![1]), text);
  }
  assert.equal(await repo.git("tag"), "");
});

/** The summary, the prose and the changes that `text` gives for version 1.2.0. */
function read(text: string, hasSummary = false) {
  const { summary, notes, changes } = readWrittenNotes(text, DEFAULT_CATEGORIES, {
    version: "1.2.0",
    hasSummary,
  });
  return [summary, notes, ...changes.map(({ category, text }) => `${category}: ${text}`)];
}

Deno.test("only a title is taken for the summary", () => {
  for (
    const [text, ...expected] of [
      ["- a\n- b", "", "- a\n- b"],
      ["A sentence that\nis wrapped.", "", "A sentence that\nis wrapped."],
      ["## What's Changed\n* a", "", "## What's Changed\n* a"],
      ["### Fixed\n- a", "", "", "fixed: a"],
      ["# Python 3.12\n\nIt works.", "Python 3.12", "It works."],
      ["## [Unreleased]\n\n- a", "", "- a"],
      ["## Unreleased tags are kept\n\nAlways.", "Unreleased tags are kept", "Always."],
      ["## v1.2.0 - Faster (2024-01-02)\n\n- a", "Faster", "- a"],
      ["# [1.2.0](https://example.org/a...b) (2024-01-02)\n\nFaster\n\n- a", "Faster", "- a"],
      ["# Changelog\n\nAll notable changes to it.\n\nRead me.\n\n## 1.2.0\n- a", "Read me.", "- a"],
    ]
  ) assert.deepEqual(read(text), expected, text);
  assert.deepEqual(read("Node 16 is gone.\n\n- a", true), ["", "Node 16 is gone.\n\n- a"]);
});

Deno.test("notes that would lose a word are kept as they came", () => {
  const text = "Features\n--------\n\n- See :ref:`the guide <upgrading>`.";
  assert.deepEqual(read(`1.2.0\n=====\n\n${text}`), ["", text]);
});

Deno.test("a section that is no category stays below those above it", () => {
  assert.deepEqual(
    read("### Highlights\n- h\n\n### Features\n- a\n\n### Testing\n- t\n\n### Thanks\n\nTo all."),
    [
      "",
      "### Highlights\n- h",
      "added: a",
      "other: **Testing**\n- t",
      "other: **Thanks**\n\nTo all.",
    ],
  );
});

Deno.test("a list and JSON are piped to release, and notes of another version are refused", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: a");
  const refusal = (input: string) => repo.fails(1, "release 1.0.0 -F -", { input });
  assert.match(await refusal("## 2.0.0\n\n- a\n"), /To release 2\.0\.0, name that version/);
  assert.match(await refusal("## 1.0.0\n\n- a\n\n## 0.9.0\n\n- b\n"), /one release only/);
  assert.match(await refusal('[{"commits": []}]'), /JSON, but not an annotation/);
  assert.match(await refusal('// Notes\n{"summary": "A"}'), /write it as YAML/);
  assert.match(await refusal('{"summary": "A", '), /not valid JSON/);

  await repo.out("release 1.0.0 -m Two -F -", { input: "- a\r\n- b\r\n" });
  const list = await repo.json("show");
  assert.deepEqual([list.summary, list.notes], ["Two", "- a\n- b"]);

  const input = '{"summary": "J", "notes": null, "yanked": false, "changes": {"fixed": ["a: #1"]}}';
  assert.match(await repo.fails(1, "check -F -", { input }), /is JSON/);
  await repo.out("release 1.0.0 -F -", { input });
  const { summary, notes, yanked, changes } = await repo.json("show");
  assert.deepEqual([summary, notes, yanked, changes[0].text], ["J", "", null, "a: #1"]);

  await repo.commit("fix: b");
  await repo.out("release 1.0.1 -F -", { input: '{"changes": {"fixed": ["b"]}}' });
  assert.equal(await repo.out("show --get summary"), "Release 1.0.1");
  assert.equal(await repo.out("notes"), "### Fixed\n\n- b");
});

Deno.test("git-cliff and towncrier feed a release", needs("git-cliff", "towncrier"), async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: greet", {
    "towncrier.toml": '[tool.towncrier]\ndirectory = "news"\nname = "widget"\n',
    "news/7.bugfix": "Mend ``parse``.\n",
  });
  await repo.commit("test: add a fixture");
  await repo.out("release 1.0.0 -F -", {
    input: await repo.run(["git-cliff", "--offline", "--unreleased"]),
  });
  assert.equal(
    await repo.out("notes"),
    "### Added\n\n- Greet\n\n### Other\n\n- **🧪 Testing**\n  - Add a fixture",
  );
  await repo.commit("fix: parse");
  await repo.out("release -F -", {
    input: await repo.run(["towncrier", "build", "--draft", "--version", "1.0.1"]),
  });
  assert.equal((await repo.json("show")).summary, "Release 1.0.1");
  assert.equal(await repo.out("notes"), "### Fixed\n\n- Mend `parse`. (#7)");
});
