import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseAnnotation } from "../../src/annotation/parse.ts";
import { withinLimit, writeAnnotation } from "../../src/annotation/write.ts";
import { decidingEntry } from "../../src/commits/classify/collect.ts";
import { splitMessage } from "../../src/commits/message/commit.ts";
import type { ConventionName } from "../../src/commits/classify/conventions.ts";
import { lintMessage } from "../../src/commits/advice/lint.ts";
import { detectConvention } from "../../src/commits/advice/detect.ts";
import { plainChange, plainNotes } from "../../src/model.ts";
import { encode } from "../../src/text/decode.ts";
import { entriesOf, idOf, linesOf, optionsOf } from "../support/commits.ts";
import { hostileText, seeded } from "../support/hostile.ts";

Deno.test("each convention sorts its messages", () => {
  const cases: [ConventionName, string, ...string[]][] = [
    ["conventional", "feat(api): add x", "added(api): add x"],
    ["conventional", "FIX: shout", "fixed: shout"],
    ["conventional", "perf!: drop cache", "breaking: drop cache"],
    ["conventional", "custom(x)!: own type", "breaking(x): own type"],
    [
      "conventional",
      "feat!: a\n\nbody\n\nBREAKING-CHANGE: b\nmore\n\nstill\nRefs: #1",
      "added: a",
      "breaking: b\nmore\n\nstill",
    ],
    [
      "conventional",
      "Reword\n\nBREAKING CHANGE:\n\nall of it",
      "other: Reword",
      "breaking: all of it",
    ],
    ["conventional", "fix: a\n\nNot a BREAKING CHANGE: at all", "fixed: a"],
    ["conventional", "parser: keep the area", "other: parser: keep the area"],
    ["conventional", "feat:no space", "other: feat:no space"],
    [
      "marked",
      "feat: subject\n\n* fix: [io] one\n* gui: two\n* prose",
      "fixed(io): one",
      "changed: two",
    ],
    ["marked", "Nothing marked"],
    ["bracket", "[Feature] New thing", "added: New thing"],
    ["bracket", "[bug][io] Old thing", "fixed(io): Old thing"],
    ["bracket", "[security] Hole", "security: Hole"],
    ["keyword", "Bug fix: leak", "fixed: leak"],
    ["keyword", "new: thing", "added: thing"],
    ["keyword", "skip: noise"],
    ["keyword", "Removed the flag", "removed: Removed the flag"],
    ["keyword", "Update docs", "changed: Update docs"],
    ["keyword", "Address review", "other: Address review"],
    ["keyword", "feat!: stray", "breaking: stray"],
    ["trailer", "Do a thing\n\nChangelog: added", "added: Do a thing"],
    ["trailer", "Do nothing\n\nChangelog: none"],
  ];
  for (const [convention, message, ...expected] of cases) {
    assert.deepEqual(linesOf([message], convention), expected, message);
  }
});

Deno.test("auto picks the convention that the history follows", () => {
  const detect = (...messages: string[]) => detectConvention(messages.map(splitMessage));
  assert.equal(detect("feat: a", "Update readme", "Add x", "Fix y"), "conventional");
  assert.equal(detect("new: a", "docs: b", "bug fix: c"), "keyword");
  assert.equal(detect("Add a", "Fix b", "Tidy"), "keyword");
  assert.equal(detect("[bug] a", "Add b"), "bracket");
  assert.equal(detect("Work\n\n* feat: a", "Fix b"), "marked");
  assert.equal(detect("Add a\n\nChangelog: added", "Fix b"), "trailer");
  assert.equal(detect(), "conventional");
});

Deno.test("settings leave out, reword and extend", () => {
  const cases: [string, string[], string[]][] = [
    [
      "ignore: ['\\[skip\\]'], ignoreTypes: [chore]",
      ["fix: a\n\n[skip]", "chore: b", "chore!: c"],
      ["breaking: c"],
    ],
    ["minWords: 2, unmatched: skip", ["fix: typo", "fix: two words", "Three more words"], [
      "fixed: two words",
    ]],
    ["capitalise: true, finalStop: add", ["fix: été", "fix: iOS!"], ["fixed: Été.", "fixed: iOS!"]],
    ["finalStop: remove, replace: [{ match: 'colou?r', with: hue }]", ["fix: color."], [
      "fixed: hue",
    ]],
    ["scopes: { UI: Interface }, footers: { Reviewed-by: Reviewer }", [
      "fix(ui): a\n\nreviewed-by: B",
    ], ["fixed(Interface): a (Reviewer: B)"]],
    ["scope: api", ["fix(api): a", "fix(ui): b", "fix: c", "fix(ui, api): d"], [
      "fixed(api): a",
      "fixed: c",
      "fixed(ui, api): d",
    ]],
    ["types: { gui: interface }, rules: [{ match: '^CVE (?<text>.*)', category: security }]", [
      "gui: a",
      "CVE b",
    ], ["interface: a", "security: b"]],
    ["expandSquashed: true", ["feat: a (#5)\n\n* feat: a\n\n* fix: b\n* wip"], [
      "added: a",
      "fixed: b",
    ]],
  ];
  for (const [settings, messages, expected] of cases) {
    assert.deepEqual(linesOf(messages, "conventional", settings), expected);
  }
  const bumpOf = (message: string, settings = "") =>
    decidingEntry(entriesOf([message], "conventional", settings))?.bump;
  assert.deepEqual(
    ["feat!: a", "feat: a", "fix: a", "perf: a", "docs: a"].map((message) => bumpOf(message)),
    ["major", "minor", "patch", "patch", undefined],
  );
  assert.equal(bumpOf("docs: a", "bump: { documentation: patch }"), "patch");
  assert.equal(bumpOf("API x", "rules: [{ match: ^API, bump: major }]"), "major");
});

Deno.test("merges are skipped, included, or the only thing listed", () => {
  const messages = [
    "fix: inner",
    "Merge pull request #7 from a/b\n\nfeat: from GitHub",
    "Merge branch 'x'",
    "Merge branch 'y' into 'main'\n\nfix: from GitLab\n\nSee merge request group/app!8",
    "fix: squashed (#9)",
  ];
  assert.deepEqual(linesOf(messages), ["fixed: inner", "fixed: squashed"]);
  assert.equal(linesOf(messages, "conventional", "merges: include").length, 5);
  assert.deepEqual(
    entriesOf(messages, "conventional", "merges: pull-requests").map((
      { change },
    ) => [change.text, ...change.refs]),
    [["from GitHub", "#7"], ["from GitLab", "!8"], ["squashed", "#9"]],
  );
});

Deno.test("references, co-authors and handles become fields", () => {
  const message =
    "fix: crash in #7 {builder} (!8)\n\nSee owner/repo#9, issue-10, JIRA-11 and a.html#12.\n\n    #0 0xdead\n\nCo-authored-by: B <b@example.org>";
  const [{ change }] = entriesOf([message], "conventional", "references: ['JIRA-\\d+']");
  assert.equal(change.text, "crash in #7");
  assert.deepEqual(change.refs, ["#7", "!8", "owner/repo#9", "issue-10", "JIRA-11"]);
  assert.deepEqual(change.authors, ["A <a@example.org>", "B <b@example.org>", "@builder"]);
});

Deno.test("a revert cancels its commit, and a revert of that brings it back", () => {
  const revert = (subject: string, index: number) =>
    `Revert "${subject}"\n\nThis reverts commit ${idOf(index)}.`;
  assert.deepEqual(linesOf(["feat!: a", "fix: b", revert("feat!: a", 0)]), ["fixed: b"]);
  assert.deepEqual(linesOf(["feat: a", revert("feat: a", 0), revert(`Revert "feat: a"`, 1)]), [
    "added: a",
  ]);
  assert.deepEqual(linesOf(["feat: a", `revert: never again\n\nRefs: ${idOf(0).slice(0, 7)}`]), []);
  assert.deepEqual(linesOf(["feat: a (#1)", `Revert "feat: a (#1)" (#2)`]), []);
  assert.deepEqual(
    entriesOf([revert("feat: old", 8)]).map(({ change, bump }) => [change.text, bump]),
    [[`Revert "feat: old"`, "patch"]],
  );
});

Deno.test("lint explains what is wrong with a message", () => {
  const lint = (message: string, convention: ConventionName = "conventional") =>
    lintMessage(splitMessage(message), optionsOf(convention));
  for (const good of ["feat(a)!: b\n\nc", "deps: own type", `Revert "x"`]) {
    assert.equal(lint(good), undefined);
  }
  assert.match(lint("feta: b")!, /did you mean "feat"/);
  assert.match(lint("feats: b")!, /did you mean "feat"/);
  assert.match(lint("fix: a\nb")!, /blank line/);
  assert.match(lint("Just words")!, /type\(scope\): text/);
  assert.match(lint("Just words", "trailer")!, /Changelog: fixed/);
});

Deno.test("any annotation reads back as it was written, in YAML and TOML", async () => {
  const text = fc.oneof(
    hostileText,
    fc.string({ unit: "binary" }),
    fc.constantFrom("1.10", "no", "007", "true", "~", "a\u00a0b: c"),
  )
    .map((text) => text.trim()).filter(Boolean);
  const line = text.filter((text) => !text.includes("\n"));
  const change = fc.record({ text, scope: fc.option(line), refs: fc.array(line, { maxLength: 2 }) })
    .map((fields) => ({ ...plainChange("fixed", ""), ...fields }));
  const meta = fc.dictionary(line, fc.oneof(text, fc.array(text, { minLength: 1, maxLength: 2 })), {
    maxKeys: 2,
    noNullPrototype: true,
  });
  const fields = fc.record({
    summary: line,
    notes: text,
    changes: fc.array(change, { maxLength: 3 }),
    meta,
  });
  await fc.assert(
    fc.property(fields, fc.constantFrom("yaml" as const, "toml" as const), (fields, syntax) => {
      const annotation = { ...plainNotes(""), ...fields, syntax };
      const written = writeAnnotation(annotation, { syntax });
      const parsed = parseAnnotation(encode(written));
      assert.deepEqual([parsed.problems, parsed.annotation], [[], annotation], written);
      assert.doesNotMatch(written, /^-----BEGIN/m);
    }),
    seeded(1500),
  );
});

Deno.test("a draft that would pass the size limit is cut short, and says so", () => {
  const changes = Array.from(
    { length: 1000 },
    (_, index) => plainChange("fixed", `${index} ${"é".repeat(2000)}`),
  );
  const { problems, annotation } = parseAnnotation(
    encode(writeAnnotation(withinLimit({ ...plainNotes("s"), changes }))),
  );
  assert.deepEqual(problems, []);
  assert.equal(
    annotation.changes.at(-1)!.text,
    `…and ${1001 - annotation.changes.length} more changes`,
  );
});
