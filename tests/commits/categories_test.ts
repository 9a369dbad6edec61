import assert from "node:assert/strict";
import { adviceOnCommits } from "../../src/adopt/commit_advice.ts";
import { doubtsAbout } from "../../src/commits/advice/doubts.ts";
import { commitsOf, entriesOf, linesOf, optionsOf, type Written } from "../support/commits.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("keyword knows plurals, longer forms and verbs after an area", () => {
  const cases: [subject: string, category?: string, bump?: string][] = [
    ["new features: a", "added", "minor"],
    ["Bug fixes: a", "fixed", "patch"],
    ["security fixes: a", "security", "patch"],
    ["improvements: a", "changed", "none"],
    ["chg: a", "changed", "none"],
    ["Adding a", "added", "minor"],
    ["Add test case", "other", "none"],
    ["io: Added more unit tests for a", "other", "none"],
    ["Fix flaky test (#12)", "other", "none"],
    ["Add test command", "added", "minor"],
    ["Add a, and tests", "added", "minor"],
    ["Fixing a", "fixed", "patch"],
    ["Remove a", "removed", "patch"],
    ["net/http: fix a", "fixed", "patch"],
    ["docs/api: add a", "documentation", "none"],
    ["ignore: a"],
  ];
  for (const [subject, ...expected] of cases) {
    const entries = entriesOf([subject], "keyword");
    assert.deepEqual(entries.flatMap((e) => [e.change.category, e.bump]), expected, subject);
  }
  for (const word of ["tests", "chores", "experiment", "miscellaneous", "initial commit"]) {
    assert.deepEqual(linesOf([`${word}: add a`], "keyword"), ["other: add a"]);
  }
});

Deno.test("types, scopes and advisories decide the category", () => {
  const cases = [
    ["feature(ui): a", "added(ui): a", "minor"],
    ["deps(ui): a", "other(ui): a", "none"],
    ["fix: close CVE-2024-12345", "security: close CVE-2024-12345", "patch"],
    ["chore: a\n\nFor GHSA-2c4v-9xq7-hm3p.", "security: a", "patch"],
    ["feat: block CVE-2024-12345", "security: block CVE-2024-12345", "minor"],
    ["fix!: close CVE-2024-12345", "breaking: close CVE-2024-12345", "major"],
    ["chore: a\n\n<details>\nCVE-2024-12345\n</details>", "other: a", "none"],
  ];
  for (const [message, line, bump] of cases) {
    assert.deepEqual([...linesOf([message]), entriesOf([message])[0].bump], [line, bump]);
  }
});

Deno.test("a package that is called ignore keeps its fixes", () => {
  const messages = ["cli: Add a", "ignore: Fix b"];
  const advice = adviceOnCommits(commitsOf(messages), ["cli", "ignore"]);
  assert.deepEqual(advice.find(({ key }) => key === "commits.types")?.value, { ignore: "area" });
  assert.deepEqual(linesOf(messages, "keyword", "types: { ignore: area }"), [
    "added(cli): Add a",
    "fixed(ignore): Fix b",
  ]);
});

Deno.test("marked reads merges, and lists each marked line once", () => {
  const messages = ["Work\n\n* fix: a", "Unmarked", "Merge branch 'x'\n\n* fix: a\n* feat: b"];
  assert.deepEqual(linesOf(messages, "marked"), ["fixed: a", "added: b"]);
});

Deno.test("a rule may match the author", () => {
  const rules = "rules: [{ match: ^robot, in: author, category: skip }, " +
    "{ match: ^translator, in: author, category: translations }]";
  const messages = [
    { message: "fix: a", by: "Robot" },
    { message: "fix!: b", by: "Robot" },
    { message: "fix: c", by: "Translator" },
    "fix: robot",
  ];
  assert.deepEqual(linesOf(messages, "conventional", rules), [
    "breaking: b",
    "translations: c",
    "fixed: robot",
  ]);
});

Deno.test("a bot's updates of one dependency fold into one change", () => {
  const messages = [
    "fix(deps): bump left from 1.0.0 to 1.1.0 (#1)",
    "Bump left from 3.0 to 3.1 in /site (#2)",
    "chore(deps): update dependency right to v2 (#3)",
    "chore(deps): bump left from 1.1.0 to 1.2.0 (#4)",
    "chore(deps): update dependency right to v3 (#5)",
  ];
  const byBot = messages.map((message) => ({ message, by: "updater[bot]" }));
  assert.deepEqual(linesOf(byBot), [
    "changed: Bump left from 3.0 to 3.1 in /site",
    "fixed(deps): bump left from 1.0.0 to 1.2.0",
    "other(deps): update dependency right to v3",
  ]);
  assert.deepEqual(entriesOf(byBot)[1].change.refs, ["#1", "#4"]);
  assert.equal(linesOf(messages).length, 5);
  const terse = ["Bumps [left](a) from 1.0 to 1.1.", "Updates `left` from 1.1 to 1.2"]
    .map((body) => ({ message: `Bump left in /site\n\n${body}`, by: "updater[bot]" }));
  assert.deepEqual(linesOf(terse), ["changed: Bump left from 1.0 to 1.2 in /site"]);
});

Deno.test("what looks like a break or a feature and was not counted is doubted", () => {
  const cases: [message: Written, doubt?: RegExp, settings?: string][] = [
    ["fix: a\n\nBreaking change: b is gone", /^break: .*capitals/],
    ["fix: a\n\n## Breaking changes\n\nb is gone", /^break: /],
    ["feat!(api): a", /^break: the form/],
    ["feat (api): a", /^feature: the form/],
    ["feat:a", /^feature: /],
    ["Work (#1)\n\n* feat!: a\n\n* fix: b", /^break: .*expandSquashed/],
    ["Work (#1)\n\n* feat: a\n\n* fix: b", /^feature: .*expandSquashed/],
    [{ message: "feat!: a (#1)", isMerge: true }, /^break: commits.merges is skip/],
    ["Work (#1)\n\n* feat!: a", undefined, "expandSquashed: true"],
    ["feat!(api): a", undefined, "ignore: [api]"],
    ["feat: a (#1)\n\n* feat: b"],
    ["fix: a\n\nBreaking changes: none"],
    ["fix: a\n\nThis is not a\nbreaking change: b still works."],
    ["fix: a\n\n> Breaking change: theirs"],
    ["feat!: a\n\nBreaking change: b is gone"],
  ];
  for (const [message, doubt, settings] of cases) {
    const entries = entriesOf([message], "conventional", settings);
    const doubts = doubtsAbout(commitsOf([message]), entries, optionsOf("conventional", settings));
    const said = doubts.map(({ kind, cause }) => `${kind}: ${cause}`).join();
    assert.match(said, doubt ?? /^$/, JSON.stringify(message));
  }
});

Deno.test("next and release warn of a doubt, even with nothing to release", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start");
  await repo.release("v1.0.0");
  await repo.commit("feat!(api): drop xml");
  for (const command of ["next", "release"]) {
    assert.match(
      await repo.fails(4, command),
      /looks like a break, but "feat!\(api\): drop xml" was not counted/,
    );
  }
});

Deno.test("init's advice follows how the commits are written", () => {
  const requests = [1, 2, 3].map((n) => `Merge pull request #${n} from a/b\n\nfix: a`);
  const adviceOn = (history: ReturnType<typeof commitsOf>) =>
    Object.fromEntries(adviceOnCommits(history).map(({ key, value }) => [key.slice(8), value]));
  const cases: [string[], object][] = [
    [["feat: a", "fix: b"], { convention: "conventional" }],
    [["io: Fix a", "cli: Add b", "tests: Add c"], { convention: "keyword" }],
    [["io: Fix a", "cli: Add b"], { convention: "keyword" }],
    [["Work", "More work"], {}],
    [["Work", "More", "Again", ...requests], {}],
  ];
  for (const [messages, settings] of cases) {
    assert.deepEqual(adviceOn(commitsOf(messages)), settings, messages.join());
  }
  const rough = commitsOf(["wip", "more"]).map((commit) => ({ ...commit, id: "b", parents: [] }));
  assert.deepEqual(adviceOn([...commitsOf(requests), ...rough]), {
    convention: "conventional",
    merges: "pull-requests",
  });
});
