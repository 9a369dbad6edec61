import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseAnnotation } from "../../src/annotation/parse.ts";
import { encode } from "../../src/text/decode.ts";
import { latin1 } from "../support/files.ts";
import { hostileText, seeded } from "../support/hostile.ts";
import { TestRepo } from "../support/repo.ts";

const textsOf = ({ changes }: { changes: { text: string }[] }) => changes.map(({ text }) => text);

Deno.test("a misspelt category in the config is warned of, unless it is given a level", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("fix: a");
  await repo.commit("feat: b");
  const nextWith = async (settings: string) => {
    repo.write(".annotag.yaml", `commits: { ${settings} }\n`);
    const { stdout, stderr } = await repo.annotag("next");
    return stdout + stderr;
  };
  assert.match(await nextWith("types: { feat: Addded }"), /^1\.0\.1\n.*did you mean "added"/);
  assert.equal(await nextWith("types: { feat: Addded }, bump: { addded: minor }"), "1.1.0\n");
  assert.equal(await nextWith("types: { feat: Hardware }"), "1.0.1\n");
});

Deno.test("the command line's level and flags reach the next version", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("chore: start");
  const cases: [base: string, commit: string, args: string, expected: string | number][] = [
    ["1.2.10", "fix!: a", "", "2.0.0"],
    ["1.2.10", "docs: a", "", 4],
    ["1.2.10", "", "m", 2],
    ["1.2.10", "feat: a", "--pre", "1.3.0-beta.1"],
    ["1.2.10", "fix: a", "--pre minor", "1.3.0-beta.1"],
    ["1.2.10", "fix: a", "major --pre rc", "2.0.0-rc.1"],
    ["1.3.0-beta.10", "", "--pre", 4],
    ["1.3.0-rc.1", "fix: a", "--pre alpha", 1],
    ["1.3.0+old", "fix: a", "--build b.7", "1.3.1+b.7"],
    ["", "feat!: a", "", "0.1.0"],
  ];
  for (const [base, commit, args, expected] of cases) {
    if (base) await repo.tag(`v${base}`);
    if (commit) await repo.commit(commit);
    const { code, stdout } = await repo.annotag(`next ${args}`.trim());
    assert.equal(code || stdout.trim(), expected, `${base}, "${commit}", ${args}`);
    if (base) await repo.git("tag", "-d", `v${base}`);
  }
});

Deno.test("--explain names the commit that decided, after reverts have cancelled", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  const feature = await repo.commit("feat: the one", { "a": "1" });
  await repo.onBranch("topic", () => repo.commit("feat!: too much", { "b": "1" }));
  await repo.merge("topic");
  assert.equal(await repo.out("next"), "2.0.0");
  await repo.git("revert", "--no-edit", "-m", "1", "HEAD");
  const { stdout, stderr } = await repo.annotag("next --explain");
  assert.equal(stdout, "1.1.0\n");
  assert.match(
    stderr,
    new RegExp(`convention: conventional\n.*minor release\n  ${feature.slice(0, 8)} feat: the one`),
  );
});

Deno.test("a released cherry-pick is not announced again, but a backport is", async () => {
  for (const flags of [["-x"], []]) {
    await using repo = await TestRepo.create();
    await repo.release("v1.0.0");
    await repo.commit("feat: new", { "new": "1" });
    const fix = await repo.commit("fix: shared", { "fix": "1" });
    await repo.onBranch(
      "1.0.x",
      () => repo.git("cherry-pick", ...flags, fix).then(() => repo.out("release")),
      "v1.0.0",
    );
    assert.deepEqual(textsOf(await repo.json("draft")), ["new"]);
    const later = await repo.commit("fix: later", { "later": "1" });
    await repo.out("release");
    await repo.git("checkout", "-q", "1.0.x");
    await repo.git("cherry-pick", ...flags, later);
    assert.deepEqual(textsOf(await repo.json("draft")), ["later"]);
  }
});

Deno.test("a final gathers its prereleases as they were edited, less what was reverted", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("feat: raw wording");
  await repo.out("release --pre -F -", {
    input: "summary: Beta\nnotes: Read this.\nchanges: { added: [Edited wording] }\n",
  });
  await repo.commit("feat: regretted", { "a": "1" });
  assert.equal(await repo.out("release --pre"), "v1.1.0-beta.2");
  await repo.git("revert", "--no-edit", "HEAD");
  await repo.commit("fix: after");
  const draft = await repo.json("draft");
  assert.deepEqual([draft.summary, draft.notes, textsOf(draft)], ["Release 1.1.0", "Read this.", [
    "Edited wording",
    "after",
  ]]);
});

Deno.test("folding prereleases into their final brings back nothing that was reverted", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("feat: kept");
  await repo.commit("feat: regretted", { "a": "1" });
  await repo.out("release --pre");
  await repo.git("revert", "--no-edit", "HEAD");
  await repo.out("release 1.1.0");
  const changelog = await repo.out("changelog --no-prereleases");
  assert.deepEqual(changelog.match(/kept|regretted/g), ["kept"]);

  // This final repeats nothing of its prerelease.
  await repo.commit("feat: regretted too", { "b": "1" });
  await repo.out("release --pre");
  await repo.git("revert", "--no-edit", "HEAD");
  await repo.out("release 1.2.0");
  assert.doesNotMatch(await repo.out("changelog --no-prereleases"), /regretted/);
  assert.match(await repo.out("changelog"), /regretted too/);
});

Deno.test("authors go through the repository's .mailmap, and no personal one", async () => {
  await using repo = await TestRepo.create();
  repo.write("../personal", "Personal <team@example.org>\n");
  await repo.git("config", "--global", "mailmap.file", `${repo.home}/personal`);
  await repo.commit("fix: a\n\nCo-authored-by: old <old@example.org>", {
    ".mailmap": "Docs Team <docs@example.org> <old@example.org>\n",
  });
  assert.deepEqual((await repo.json("draft")).changes[0].authors, ["Release Team", "Docs Team"]);
  repo.env.ANNOTAG_COMMITS_AUTHORS = "emails";
  assert.equal((await repo.json("draft")).changes[0].authors[1], "Docs Team <docs@example.org>");
});

Deno.test("a commit belongs to the lowest release that contains it, whatever its date", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: first");
  await repo.onBranch("slow", () => repo.commit("fix: old but merged late"));
  await repo.tag("v1.0.0");
  await repo.commit("fix: hidden by the tag's own list");
  await repo.tag("v1.0.1", "summary: s\nchanges: { fixed: [Own list] }\n");
  await repo.merge("slow");
  const tree = await repo.git("rev-parse", "HEAD^{tree}");
  const legacy = `tree ${tree}\nparent ${await repo.git(
    "rev-parse",
    "HEAD",
  )}\nauthor A <a@b> 1 +0000\ncommitter A <a@b> 1 +0000\n\nfix: caf\xe9\n`;
  const input = latin1(legacy);
  await repo.git(
    "reset",
    "-q",
    await repo.run(["git", "hash-object", "-t", "commit", "-w", "--stdin"], { input }),
  );
  await repo.tag("v1.1.0");
  await repo.commit("feat: to come");

  const releases = await repo.json("changelog --from-commits --unreleased");
  assert.deepEqual(releases.map(textsOf).map((texts: string[]) => texts.sort()), [
    ["to come"],
    ["café", "old but merged late"],
    ["Own list"],
    ["first"],
  ]);
  assert.match(
    await repo.out("changelog --unreleased"),
    /^# Changelog\n\n## \[Unreleased\]\n\n### Added\n\n- to come/,
  );
  assert.match(
    await repo.out("changelog --next 1.2.0"),
    /^# Changelog\n\n## \[1\.2\.0\] - 2024-01-02\n[^]*- to come/,
  );
  assert.match(
    await repo.out("changelog --next 1.2.0 --format debian"),
    /^myapp \(1\.2\.0-1\) unstable/,
  );
  assert.match(
    await repo.out("draft v1.0.0..v1.0.1 --format text"),
    /^Changes from v1\.0\.0 to v1\.0\.1\n\nFixed:\n {2}- hidden by/,
  );
  assert.deepEqual(
    await repo.json("draft --from v1.0.0 --to v1.0.1"),
    await repo.json("draft --to v1.0.1"),
  );
});

Deno.test("whatever the commits hold, their draft passes the gate and reads back unchanged", async () => {
  await using repo = await TestRepo.create();
  await repo.addServer("update");
  const prefix = fc.constantFrom(
    "",
    "feat: ",
    "fix(",
    "fix(a\t#1): ",
    "x!: ",
    "a\n\nBREAKING CHANGE: ",
    "a\n\nCo-authored-by: ",
    `Revert "`,
  );
  const messages = await fc.sample(
    fc.tuple(prefix, hostileText).map((parts) => parts.join("").replaceAll("\0", "")),
    seeded(400),
  );
  const input = ["", "x".repeat(2 << 20), ...messages].map((message, index) =>
    `commit refs/heads/main\ncommitter "A" #1 <a@b> ${1e9 + index} +0000\ndata ${
      encode(message).length
    }\n${message}\n`
  ).join("");
  await repo.run(["git", "fast-import", "--quiet"], { input });
  const drafts = [];
  for (const syntax of ["yaml", "toml"]) {
    const draft = parseAnnotation(
      await repo.out(`draft --convention conventional --syntax ${syntax}`),
    );
    assert.deepEqual([draft.problems, draft.annotation.syntax], [[], syntax]);
    drafts.push(draft.annotation.changes);
  }
  assert.ok(drafts[0].length > 400);
  assert.deepEqual(drafts[0], drafts[1]);
  await repo.out("release --convention conventional --syntax toml --push");
  assert.deepEqual((await repo.beside("server.git").json("show")).changes, drafts[0]);
});

Deno.test("where only packages have releases, lint checks what any of them has not released", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml":
      "commits: { convention: conventional }\npackages: { a: { paths: [a] }, b: { paths: [b] } }\n",
    "a/x": "",
    "b/x": "",
  });
  for (const name of ["a", "b"]) await repo.tag(`${name}/v1.0.0`);
  await repo.commit("fix: both", { "a/x": "1", "b/x": "1" });
  assert.deepEqual((await repo.json("lint")).map(({ subject }) => subject), ["fix: both"]);
  await repo.commit("whatever", { "b/x": "2" });
  assert.equal((await repo.annotag("lint")).code, 1);
});

Deno.test("lint and the commit-msg hook hold messages to the convention", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Old style", { ".annotag.yaml": "commits: { convention: conventional }\n" });
  await repo.tag("v1.0.0");
  await repo.commit("feat: good");
  await repo.out("lint");
  await repo.commit("bad one");
  assert.match(await repo.fails(1, "lint"), /^\w{8} bad one\n.*\n.*2 commits checked, 1 to reword/);
  await repo.out("lint v1.0.0..HEAD~");
  await repo.out("hook install commit-msg");
  await assert.rejects(repo.commit("fxi: slip"), /did you mean "fix"/);
  const commented = "# a comment\nfix: good\n# another";
  await assert.rejects(repo.commit(commented), /refused/);
  await repo.git("-c", "commit.cleanup=strip", "commit", "--allow-empty", "-m", commented);
  await repo.commit("fixup! anything");
});

Deno.test("a draft lists what many releases of a lower line brought in", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("chore: start");
  await repo.onBranch("old", async () => {
    await repo.commit("feat: released on a branch");
    for (let patch = 0; patch < 60; patch++) await repo.tag(`v0.1.${patch}`);
  });
  await repo.release("v1.0.0");
  await repo.merge("old");
  await repo.commit("fix: new");
  assert.deepEqual(textsOf(parseAnnotation(await repo.out("draft")).annotation), [
    "released on a branch",
    "new",
  ]);
  assert.equal(await repo.out("next"), "1.1.0");
});
