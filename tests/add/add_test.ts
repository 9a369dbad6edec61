import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";
import { CTRL_D, onTerminal } from "../support/terminal.ts";

async function released(from: string, files: Record<string, string> = {}) {
  const repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": `notes: { from: [${from}] }`, ...files });
  await repo.tag("v1.0.0");
  return repo;
}

async function draftedOnceCommitted(repo: TestRepo, flags = "") {
  await repo.git("add", ".");
  await repo.commit();
  const { changes } = await repo.json(`draft${flags}`);
  return changes.map((c: Record<string, string>) => `${c.category}: ${c.text}`).sort();
}

const WORKSPACE = {
  ".annotag.yaml": "notes: { from: [files] }\npackages: { a: { paths: [a] }, b: { paths: [b] } }",
  ".changeset/config.json": '{ "baseBranch": "main" }',
  "package.json": '{ "name": "top", "private": true, "workspaces": ["a", "b"] }',
  "package-lock.json": "{}",
  "a/package.json": '{ "name": "@x/a", "version": "1.0.0" }',
  "b/package.json": '{ "name": "@x/b", "version": "1.0.0" }',
};

async function workspaceOnBranch() {
  const repo = await TestRepo.create();
  await repo.commit("Start", WORKSPACE);
  await repo.git("switch", "-c", "topic");
  await repo.commit("Work", { "b/index.js": "" });
  return repo;
}

Deno.test("a changeset names packages as Changesets does", needs("changeset"), async () => {
  await using repo = await workspaceOnBranch();
  assert.match(await repo.fails(2, "add fixed -m Mended"), /branch changed: --package @x\/b$/m);
  await repo.out("add feature -m New --package a --package @x/b");
  await repo.run(["changeset", "status", "--output", "plan.json"]);
  const [{ summary, releases }] = JSON.parse(repo.read("plan.json")).changesets;
  assert.equal(summary, "New");
  assert.deepEqual(releases, [{ name: "@x/a", type: "minor" }, { name: "@x/b", type: "minor" }]);
  assert.deepEqual(await draftedOnceCommitted(repo, " --package a"), ["added: New"]);
});

Deno.test("on a terminal it asks for what is missing, but not in CI", needs("script"), async () => {
  await using repo = await workspaceOnBranch();
  assert.equal((await onTerminal(repo, "add", [], { CI: "true" })).code, 2);
  assert.equal((await onTerminal(repo, "add", ["\n", CTRL_D])).code, 1);
  assert.equal(await repo.git("status", "--porcelain"), "");
  const { screen, stdout } = await onTerminal(repo, "add", [
    "\n",
    "ptach\n",
    "patch\n",
    "Mended\n",
  ]);
  assert.match(screen, /Packages \[@x\/b\]:[^]*did you mean "patch"/);
  assert.equal(repo.read(stdout.trim()), '---\n"@x/b": patch\n---\n\nMended\n');
});

Deno.test(
  "a towncrier file has the project's type and a free name",
  needs("towncrier"),
  async () => {
    await using repo = await released("files", {
      "towncrier.toml": '[tool.towncrier]\ndirectory = "changelog.d"\nfilename = "NEWS.md"\n',
    });
    assert.equal(await repo.out("add fixed -m One --issue 7"), "changelog.d/7.bugfix.md");
    assert.equal(await repo.out("add fixed -m Two --issue #7"), "changelog.d/7.bugfix.1.md");
    await repo.out("add added -m Three");
    assert.match(await repo.fails(2, ["add", "", "-m", "Four"]), /CATEGORY is missing/);
    assert.match(await repo.fails(2, ["add", "fixed", "-m", "- Four\n- Five"]), /one change/);
    assert.match(await repo.fails(1, "add fixed -m Four --issue proj-4"), /PROJ-412/);
    assert.match(await repo.fails(2, "add security -m Four"), /feature, bugfix/);
    assert.match(
      await repo.run(["towncrier", "build", "--draft", "--version", "1.1.0"]),
      /Features\s+- Three\s+#+ Bugfixes\s+- Two \(#7\)\s+- One \(#7\)/,
    );
    assert.match((await repo.annotag("lint")).stderr, /not committed yet.*7\.bugfix\.md/);
    assert.deepEqual(await draftedOnceCommitted(repo), [
      "added: Three",
      "fixed: One",
      "fixed: Two",
    ]);
  },
);

Deno.test("a changelog keeps its encoding and line ends, and a draft asks for a commit", async () => {
  await using repo = await released("unreleased");
  const latin1 = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const old = "## 1.0.0\r\n\r\n* Caf\xe9\r\n";
  repo.write("CHANGELOG", latin1(old));
  await repo.git("add", ".");
  await repo.commit();
  await repo.out("add -m Crème");
  assert.match(await repo.fails(1, "add -m Жук"), /not UTF-8/);
  assert.deepEqual(
    Deno.readFileSync(`${repo.path}/CHANGELOG`),
    latin1(`## Unreleased\r\n\r\n* Cr\xe8me\r\n\r\n${old}`),
  );
  assert.match((await repo.annotag("draft")).stderr, /not committed yet.*CHANGELOG/);
  await repo.out("add breaking -m Gone");
  assert.deepEqual(await draftedOnceCommitted(repo), ["breaking: Gone", "other: Crème"]);
});

Deno.test("a top section with an unknown name is not passed over in silence", async () => {
  const file = (bullets: string) => `# News\n\n## Cooking\n\n${bullets}## 1.0.0\n\n- Old\n`;
  await using repo = await released("unreleased", { "CHANGELOG.md": file("") });
  assert.match(await repo.fails(1, "add -m Mended"), /"Cooking"[^]*changelog\.unreleasedLabel/);
  await repo.commit("Work", { "CHANGELOG.md": file("- Mended\n\n") });
  assert.match(await repo.fails(4, "next"), /no draft lists.*"Mended"/);
});

Deno.test("where notes come from commits, it says what to do", async () => {
  await using repo = await released("commits");
  assert.match(await repo.fails(1, "add fixed -m Mended"), /Release-Note: TEXT/);
});

Deno.test("scriv collects what is written for it", needs("scriv"), async () => {
  await using repo = await released("files", { "changelog.d/scriv.ini": "[scriv]\n" });
  await repo.out(["add", "fix", "-m", "Mended\nat last", "--issue", "7"]);
  assert.equal((await draftedOnceCommitted(repo)).length, 1);
  await repo.run(["scriv", "collect", "--version", "1.0.1"]);
  assert.match(repo.read("CHANGELOG.rst"), /Fixed\n-----\n\n- Mended\n {2}at last \(#7\)\n/);
});
