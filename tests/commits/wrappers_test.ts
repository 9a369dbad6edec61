import assert from "node:assert/strict";
import { splitMessage } from "../../src/commits/message/commit.ts";
import type { ConventionName } from "../../src/commits/classify/conventions.ts";
import { lintMessage } from "../../src/commits/advice/lint.ts";
import { entriesOf, idOf, linesOf, optionsOf } from "../support/commits.ts";

const logged = (...messages: string[]) =>
  messages.map((message, index) =>
    `commit ${idOf(index)}\nAuthor: A <a@example.org>\nDate:   Tue Jan 2 10:00:00 2024 +0000\n\n${
      message.replace(/^/gm, "    ")
    }\n`
  ).join("\n");

const WRAPPERS: [wrap: (title: string) => string, ...refs: string[]][] = [
  [(title) => `Merged PR 11: ${title}`, "!11"],
  [(title) => `Merged PR 11: ${title}\n\nRelated work items: #4`, "!11", "#4"],
  [(title) => `Merged in topic/a (pull request #12)\n\n${title}\n\nApproved-by: B`, "!12"],
  [(title) => `${title} (pull request #12)`, "!12"],
  [(title) => `Pull request #12: ${title}\n\nMerge in APP/app from a to main`, "!12"],
  [(title) => `Merge branch 'a' into 'main'\n\n${title}\n\nSee merge request our/app!8`, "!8"],
  [(title) => `Merge pull request #7 from a/b\n\n${title}`, "#7"],
  [(title) => `Merge pull request '${title}' (#7) from a into main`, "#7"],
  [(title) => `${title} (#7)`, "#7"],
  [(title) => `Squashed commit of the following:\n\n${logged(title)}`],
  [(title) => `APP-12 ${title}`, "APP-12"],
  [(title) => `[APP-12] ${title}`, "APP-12"],
  [(title) => `APP-12: ${title}`, "APP-12"],
  [(title) => `✨ ${title}`],
  [(title) => `♻️ ${title}`],
  [(title) => `🧑‍💻 ${title}`],
  [(title) => `:sparkles: ${title}`],
  [(title) => `Merged PR 11: [APP-12] 🐛 ${title}`, "APP-12", "!11"],
  [(title) => title.replace(" export", "\u2028export")],
];

Deno.test("a wrapper changes neither a change nor the verdict of lint", () => {
  const titles: [ConventionName, string, string][] = [
    ["conventional", "feat(api)!: drop the export", "breaking(api): drop the export"],
    ["conventional", "fix: mend the export", "fixed: mend the export"],
    ["bracket", "[ Bug ] Mend the export", "fixed: Mend the export"],
    ["keyword", "new features: an export", "added: an export"],
    ["keyword", "Add an export", "added: Add an export"],
    ["keyword", "csv: Fix the export", "fixed(csv): Fix the export"],
  ];
  for (const [wrap, ...refs] of WRAPPERS) {
    for (const [convention, title, line] of titles) {
      const message = wrap(title);
      const args: Parameters<typeof linesOf> = [[message], convention, "merges: include"];
      assert.deepEqual(linesOf(...args), [line], message);
      assert.deepEqual(entriesOf(...args)[0].change.refs, refs, message);
      assert.equal(lintMessage(splitMessage(message), optionsOf(convention)), undefined, message);
    }
    const loose = splitMessage(wrap("Just an export"));
    assert.match(lintMessage(loose, optionsOf("conventional"))!, /does not follow/, loose.subject);
  }
});

Deno.test("a pull request is known as a merge and as a squash", () => {
  for (const isMerge of [true, false]) {
    const messages = [
      "feat: titled (#5)",
      "Merged in a (pull request #6)\n\nfix: in the body",
      "Merged PR 7: fix: after the number",
      "fix: no request",
    ].map((message) => ({ message, isMerge }));
    assert.deepEqual(linesOf(messages, "conventional", "merges: pull-requests"), [
      "added: titled",
      "fixed: in the body",
      "fixed: after the number",
    ]);
  }
});

Deno.test("a subject that wraps is read whole, and a body that starts early is not", () => {
  const cases = [
    ["Add a flag that stops the widget when the lid is\nopened by hand.", 2],
    ["Add a flag for\nWindows", 2],
    ["Add a flag\nIt stops the widget.", 1],
    ["Add a flag\n- one\n- two", 1],
    ["Add a flag\nSigned-off-by: A <a@example.org>", 1],
  ] as const;
  for (const [message, count] of cases) {
    const subject = message.split("\n").slice(0, count).join(" ");
    assert.deepEqual(linesOf([message], "keyword"), [`added: ${subject}`]);
  }
});

Deno.test("squashed messages are listed when asked for, and their breaks count always", () => {
  const parts = ["feat: csv\n\nBREAKING CHANGE: xml is gone", "fix: a typo"];
  const bodies = [parts.map((part) => `* ${part}`).join("\n\n"), logged(...parts.toReversed())];
  for (const body of bodies) {
    const message = `chore: exports (#5)\n\n${body}`;
    assert.deepEqual(linesOf([message]), ["other: exports", "breaking: xml is gone"]);
    assert.deepEqual(linesOf([message], "conventional", "expandSquashed: true"), [
      "other: exports",
      "added: csv",
      "breaking: xml is gone",
      "fixed: a typo",
    ]);
  }
  assert.deepEqual(linesOf([`Squashed commit of the following:\n\n${bodies[1]}`]), [
    "added: csv",
    "breaking: xml is gone",
    "fixed: a typo",
  ]);
});

Deno.test("a revert cancels its commit through any wrapper", () => {
  const reverts = [
    `revert: back out\n\nThis reverts commit ${idOf(0)}, reversing\nchanges made to ${idOf(5)}.`,
    `Merged PR 2: Revert "feat: a"\n\nReverted commit \`${idOf(0).slice(0, 8)}\`.`,
    `Revert "Merged PR 1: feat: a"`,
    `⏪ Revert "feat: a"`,
  ];
  for (const revert of reverts) {
    assert.deepEqual(linesOf(["Merged PR 1: feat: a", "fix: b", revert]), ["fixed: b"], revert);
  }
});
