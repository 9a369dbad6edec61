import assert from "node:assert/strict";
import { requireBalance } from "../../src/plan/account/check.ts";
import { readUnreleased } from "../../src/plan/commits/unreleased.ts";
import { Project } from "../../src/release/project.ts";
import { TestRepo } from "../support/repo.ts";

/** The account that `draft --explain` prints, without the commits' ids. */
async function explained(repo: TestRepo, ...args: string[]): Promise<string> {
  const { stderr } = await repo.annotag(["draft", "--explain", ...args]);
  return stderr.replace(/^ {2}[0-9a-f]{7,} /gm, "  ");
}

const manifest = (name: string, more = {}): Record<string, string> => ({
  [`packages/${name}/package.json`]: JSON.stringify({
    name: `@ex/${name}`,
    version: "1.0.0",
    ...more,
  }),
});

Deno.test("each commit and new note is listed or has its reason, and a silent loss is caught", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", {
    ".annotag.yaml": "notes: { from: [files, commits] }\ncommits: { ignore: ['^wip'] }",
    "changelog.d/1.fixed.md": "Old",
  });
  await repo.tag("v1.0.0");
  await repo.commit("fix: a leak");
  const leak = await repo.git("rev-parse", "HEAD");
  await repo.commit("wip");
  await repo.commit("fix: a typo\n\nRelease-Note: NONE");
  await repo.commit("feat: a whim", { "whim.c": "" });
  await repo.git("revert", "--no-edit", "HEAD");
  await repo.git("mv", "changelog.d/1.fixed.md", "changelog.d/2.fixed.md");
  await repo.commit("feat: themes", {
    "changelog.d/3.added.md": "Themes",
    "changelog.d/4.added.md": "Themes",
    "changelog.d/5.misc": "",
    "changelog.d/README.md": "How to write a note",
  });

  assert.equal(
    await explained(repo),
    `since v1.0.0: 6 commits, 5 notes
1 listed: under fixed
  fix: a leak
1 listed: under added
  changelog.d/3.added.md
1 folded: the note that it added is listed instead
  feat: themes
1 folded: changelog.d/3.added.md says the same
  changelog.d/4.added.md
1 already released: it was released as changelog.d/1.fixed.md
  changelog.d/2.fixed.md
1 left out: commits.ignore matches it
  wip
1 left out: it says that it needs no release note
  fix: a typo
2 left out: a change and its revert cancel out
  feat: a whim
  Revert "feat: a whim"
1 left out: it is empty
  changelog.d/5.misc
1 left out: it holds the folder's instructions
  changelog.d/README.md
`,
  );

  // No input is known to lose a change, so the test loses them, as a fault in the drafting would.
  const project = await Project.open({ directory: repo.path });
  const unreleased = await readUnreleased(project);
  await requireBalance([{ project, unreleased }]);
  await assert.rejects(
    requireBalance([{ project, unreleased: { ...unreleased, entries: [], commits: [] } }]),
    ({ details }: { details: string[] }) =>
      /fix: a leak: no rule[^]*3\.added\.md: no rule/.test(details.join("\n")),
  );

  await repo.out("release beta");
  await repo.commit(`Revert "fix: a leak"\n\nThis reverts commit ${leak}.`);
  assert.match(
    await explained(repo, "1.1.0"),
    /2 left out: .* cancel out\n {2}Revert .*\n {2}v1.1.0-beta.1: a leak$/m,
  );
});

Deno.test("a note that no release would hold stops release and lint, and status and next warn", async () => {
  await using repo = await TestRepo.create();
  const config = "notes: { from: [files] }\ntags: { pattern: '{package}@{version}' }\npackages:\n" +
    "  '@ex/core': { paths: [packages/core] }\n  '@ex/cli': { paths: [packages/cli] }\n";
  await repo.commit("Start", {
    ".annotag.yaml": config,
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    ...manifest("core"),
    ...manifest("cli"),
    ...manifest("site", { private: true }),
  });
  await repo.tag("@ex/core@1.0.0");
  await repo.tag("@ex/cli@1.0.0");
  await repo.commit("Split", {
    ...manifest("fresh"),
    ".changeset/split.md":
      '---\n"@ex/fresh": minor\n"@ex/core": minor\n---\n\nSplit the parser out.',
  });
  await repo.commit("Notes that touch no package", {
    ".changeset/site.md": '---\n"@ex/site": patch\n---\n\nA new logo.',
    ".changeset/empty.md": "---\n---\n",
    "changelog.d/7.fixed.md": "Whose?",
    "changelog.d/8.misc": "",
  });
  await repo.commit("Mend", { "packages/cli/main.js": "", "changelog.d/9.fixed.md": "Of cli" });

  const lost = (text: string): string[] => text.match(/(?:\.changeset|changelog\.d)\/[\w.]+/g)!;
  const status = await repo.annotag("status");
  const refusals = [
    await repo.annotag("release --all"),
    await repo.annotag("release --package @ex/core"),
    await repo.annotag("lint"),
  ];
  const all = [status, await repo.annotag("next --package @ex/core"), ...refusals];
  assert.deepEqual(all.map(({ code }) => code), [0, 0, 1, 1, 1]);
  for (const { stderr } of all) {
    assert.deepEqual(lost(stderr).sort(), [".changeset/split.md", "changelog.d/7.fixed.md"]);
  }
  assert.match((await repo.annotag("lint HEAD~3..HEAD")).stderr, /split\.md\n.*@ex\/fresh/);
  assert.equal(await repo.git("tag", "--points-at", "HEAD"), "");

  assert.match(
    await explained(repo, "--package", "@ex/cli"),
    /2 left out: it changes none of the package's files\n {2}Split\n/,
  );

  const [, line] = /@ex\/fresh is in the workspace.* under packages: (.*)/.exec(status.stderr)!;
  await repo.git("rm", "changelog.d/7.fixed.md");
  await repo.commit("List it", { ".annotag.yaml": `${config}  ${line}\n` });
  assert.doesNotMatch((await repo.annotag("status")).stderr, /not in the config|no draft lists/);
  assert.match(await repo.out("release --all"), /@ex\/fresh@/);
});

Deno.test("a note whose commit was squashed into the base counts as released", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": "notes: { from: [files] }" });
  await repo.tag("v1.0.0");
  const work = { "main.c": "mended", "changelog.d/1.fixed.md": "Mended" };
  await repo.onBranch("fix", () => repo.commit("Mend", work));
  await repo.commit("Mend, squashed", work);
  await repo.git("rm", "changelog.d/1.fixed.md");
  await repo.commit("Clear the notes");
  await repo.tag("v1.0.1");
  await repo.merge("fix");

  assert.match(await explained(repo), /already released: .*\n {2}changelog\.d\/1\.fixed\.md/);
});

Deno.test("a changelog's bullets and a prerelease's changes are counted, with a fixed number of git processes", async () => {
  await using repo = await TestRepo.create();
  const bullets = (...texts: string[]) => ({
    "CHANGELOG.md": `## Unreleased\n\n${texts.map((text) => `- ${text}\n`).join("")}`,
  });
  const processes = async () =>
    (await repo.annotag("draft --verbose")).stderr.match(/^\+ git /gm)!.length;
  await repo.commit("Start", {
    ".annotag.yaml": "notes: { from: [unreleased] }",
    ...bullets("Read teh list"),
  });
  await repo.tag("v1.0.0");
  await repo.commit("Sort", bullets("Read teh list", "Sort teh keys"));
  await repo.out("release beta");
  await repo.commit("Typos", bullets("Read the list", "Sort the keys"));
  const afterOne = await processes();
  await repo.tag("v1.0.1-beta.2");
  await repo.commit("Grammar", bullets("Reads the list", "Sorts the keys"));
  await repo.commit("Trim", bullets("Reads the list", "Sorts the keys", "Trim names"));

  assert.equal(await processes(), afterOne);
  assert.match(await repo.out("draft --format markdown"), /^- Sorts the keys\n- Trim names$/m);
  const account = await explained(repo);
  assert.match(account, /listed: under other\n {2}CHANGELOG.md: Trim names/);
  assert.match(
    account,
    /folded: it is listed as it was corrected\n {2}v1.0.1-beta.1: Sort teh keys/,
  );
  assert.match(account, /corrects a released bullet\n {2}CHANGELOG.md: Reads the list/);

  const project = await Project.open({ directory: repo.path });
  const unreleased = { ...await readUnreleased(project), entries: [] };
  await assert.rejects(
    requireBalance([{ project, unreleased }]),
    ({ details }: { details: string[] }) => /Trim names: no rule/.test(details.join("\n")),
  );
});
