import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

async function released(from: string, files: Record<string, string> = {}) {
  const repo = await TestRepo.create();
  await repo.commit("feat: start", { ".annotag.yaml": `notes: { from: [${from}] }`, ...files });
  await repo.tag("v1.0.0");
  return repo;
}

const drafted = async (repo: TestRepo, flags = "") =>
  (await repo.json(`draft${flags}`)).changes.map((c: Record<string, string>) =>
    `${c.category}: ${c.text}`
  );

Deno.test("a file is in the release that first has it, and never has to be deleted", async () => {
  await using repo = await released("files", {
    "changelog.d/1.feature.md": "Old",
    "changelog.d/+a.feature.md": "Older",
  });
  await repo.git("mv", "changelog.d/+a.feature.md", "changelog.d/2.feature.md");
  await repo.commit("Tidy", { "changelog.d/1.feature.md": "Old, corrected" });
  assert.match((await repo.annotag("next")).stderr, /nothing to release[^]*Only committed notes/);

  await repo.commit("Mend", { "changelog.d/3.bugfix.md": "New", "changelog.d/4.misc": "" });
  assert.deepEqual(await drafted(repo), ["fixed: New"]);
  assert.match((await repo.annotag("next --explain")).stderr, /3\.bugfix\.md \(files\): New/);
  await repo.out("release");
  assert.equal((await repo.json("version")).base, "1.0.1");
  await repo.fails(4, "next");
});

Deno.test("a commit that brought a note is listed once, and its break still counts", async () => {
  const changelog = (more: string) => `# Changes\n\n## Unreleased\n\n${more}\n## 1.0.0\n\n- Old\n`;
  await using repo = await released("files, unreleased, commits", {
    "CHANGELOG.md": changelog(""),
  });
  await repo.commit("fix!: a", { "changelog.d/1.fixed.md": "From a file" });
  await repo.commit("feat: b", { "CHANGELOG.md": changelog("### Added\n\n- By hnad\n") });
  await repo.commit("fix: c", { "CHANGELOG.md": changelog("### Added\n\n- By hand\n") });

  assert.deepEqual(await drafted(repo), ["added: By hand", "fixed: From a file", "fixed: c"]);
  assert.match(
    await repo.out("status"),
    /2\.0\.0 .*\(1 from files, 1 from unreleased, 1 from commits\)/,
  );
});

Deno.test("lint checks the files, and can demand a note of a pull request", async () => {
  await using repo = await released("files");
  await repo.git("checkout", "-b", "topic");
  await repo.commit("Change it");
  await repo.git("checkout", "-");
  await repo.commit("Another", { "changelog.d/9.fixed.md": "Another" });
  const refusal = await repo.annotag("lint --require-note HEAD..topic");
  assert.equal(refusal.code, 1);
  assert.match(refusal.stderr, /brings no note/);

  await repo.commit("Tidy\n\nRelease-Note: NONE");
  await repo.out("lint --require-note HEAD^..HEAD");
  await repo.out("lint --require-note v1.0.0..HEAD^");

  await repo.commit("Break it", { "changelog.d/2.braking.md": "Gone" });
  for (const command of ["lint", "next"]) {
    const { code, stderr } = await repo.annotag(command);
    assert.equal(code, 1);
    assert.match(stderr, /2\.braking\.md[^]*did you mean "breaking"/);
  }
});

const manifest = (name: string, version: string, dependencies = {}) => ({
  [`packages/${name}/package.json`]: JSON.stringify({ name: `@x/${name}`, version, dependencies }),
});
const changeset = (name: string, matter: string) => ({
  [`.changeset/${name}.md`]: `---\n${matter}\n---\n\nAbout ${name}\n`,
});
const planned = async (repo: TestRepo) =>
  (await repo.json("status")).flatMap(({ planned }: { planned?: { tag: string } }) =>
    planned?.tag ?? []
  );

Deno.test("init reads Changesets' config, and changesets decide each package's step", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    ".changeset/config.json": JSON.stringify({ fixed: [["@x/ui-*"]] }, null, "\t"),
    ...manifest("core", "0.1.0"),
    ...manifest("cli", "0.1.0", { "@x/core": "^0.1.0" }),
    ...manifest("ui-a", "0.1.0"),
    ...manifest("ui-b", "0.1.0"),
  });
  for (const name of ["core", "cli", "ui-a", "ui-b"]) await repo.tag(`@x/${name}@0.1.0`);
  await repo.out("init");
  await repo.commit("Notes", {
    ...changeset("one", '"@x/core": major'),
    ...changeset("two", '"@x/ui-a": patch'),
  });
  assert.deepEqual(await planned(repo), [
    "@x/cli@0.1.1",
    "@x/core@1.0.0",
    "@x/ui-a@0.1.1",
    "@x/ui-b@0.1.1",
  ]);

  await repo.git("rm", ".changeset/one.md");
  await repo.commit("Version, with no tag", {
    ...manifest("core", "1.0.0"),
    ...manifest("cli", "0.1.1", { "@x/core": "^1.0.0" }),
  });
  await repo.commit("More", changeset("three", '"@x/core": patch'));
  assert.deepEqual(await planned(repo), ["@x/core@1.0.1", "@x/ui-a@0.1.1", "@x/ui-b@0.1.1"]);
  await repo.fails(4, "next --package @x/cli");

  await repo.commit("Typo", changeset("four", '"@x/croe": patch'));
  assert.match((await repo.annotag("status")).stderr, /no package "@x\/croe"; did you mean/);

  // The version with no tag counts even when no changeset is left.
  await repo.git("rm", "-q", ".changeset/*.md");
  await repo.commit("Clear");
  assert.equal(await repo.out("next patch --package @x/core"), "1.0.1");
});

Deno.test("the notes of more packages take no more git processes", async () => {
  const count = async (length: number) => {
    await using repo = await TestRepo.create();
    const names = Array.from({ length }, (_, index) => `p${index}`);
    const packages = Object.fromEntries(names.map((name) => [name, { paths: [name] }]));
    const config = { packages, notes: { from: ["files", "unreleased"] } };
    await repo.commit("Start", { ".annotag.yaml": JSON.stringify(config) });
    for (const name of names) {
      await repo.commit(name, { [`${name}/CHANGELOG.md`]: "## Unreleased\n" });
      await repo.tag(`${name}/v1.0.0`);
    }
    await repo.commit(
      "Notes",
      Object.fromEntries(names.flatMap((name) => [
        [`${name}/CHANGELOG.md`, `## Unreleased\n\n- Of ${name}\n`],
        [`${name}/changelog.d/1.feature.md`, name],
      ])),
    );
    const { stdout, stderr } = await repo.annotag("status --verbose");
    assert.equal(stdout.match(/1\.1\.0 +1 added, 1 other/g)?.length, length);
    return stderr.match(/\bgit /g)!.length;
  };
  assert.equal(await count(6), await count(3));
});

Deno.test("init finds towncrier's folder and types, or an Unreleased section", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "CHANGELOG.md": "## Unreleased\n\n## 1.0.0\n\n- Old\n" });
  await repo.tag("v1.0.0");
  await repo.out("init");
  assert.match(repo.read(".annotag.yaml"), /from: \[unreleased\]/);

  Deno.removeSync(`${repo.path}/.annotag.yaml`);
  await repo.commit("Notes", {
    "towncrier.toml": '[tool.towncrier]\ndirectory = "doc/news/"\n' +
      '[[tool.towncrier.type]]\ndirectory = "shiny"\nname = "New Features"\n',
    "doc/news/5.shiny.rst": "Add ``it``.",
  });
  await repo.out("init");
  assert.deepEqual(await drafted(repo), ["added: Add `it`."]);
});

Deno.test("a package with no changelog is drafted from commits, and the root is not", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", {
    "CHANGELOG.md": "## Unreleased\n",
    "go.mod": "module example.org/x\n",
    "sdk/go.mod": "module example.org/x/sdk\n",
  });
  await repo.tag("v1.0.0");
  await repo.tag("sdk/v0.3.0");
  await repo.out("init");
  await repo.commit("fix: of the root", { "a.go": "" });
  await repo.commit("fix: of the sdk", { "sdk/a.go": "" });
  await repo.commit("Note", { "CHANGELOG.md": "## Unreleased\n\n- Gone (breaking change)\n" });

  assert.deepEqual(await drafted(repo), ["other: Gone (breaking change)"]);
  assert.deepEqual(await drafted(repo, " --package sdk"), ["fixed: of the sdk"]);
  assert.match((await repo.annotag("next")).stderr, /a breaking change is mentioned in 1 note/);
});

Deno.test("linked packages count on from the highest, and only when they change", async () => {
  await using repo = await TestRepo.create();
  const versions = Object.entries({ a: "1.0.0", b: "1.1.0", c: "1.4.2" });
  await repo.commit("Start", {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    ".changeset/config.json": JSON.stringify({ linked: [["@x/*"]] }),
    ...Object.assign({}, ...versions.map(([name, version]) => manifest(name, version))),
  });
  for (const [name, version] of versions) await repo.tag(`@x/${name}@${version}`);
  await repo.out("init");
  await repo.commit("Notes", changeset("one", '"@x/a": patch\n"@x/b": minor'));

  assert.deepEqual(await planned(repo), ["@x/a@1.5.0", "@x/b@1.5.0"]);
  await repo.out("release --package @x/a");
  assert.equal(await repo.git("tag", "--points-at", "HEAD"), "@x/a@1.4.3");
  await repo.fails(4, "next --package @x/c");
});

Deno.test("fragments that say the same are one change, and a removal is a minor step", async () => {
  await using repo = await released("files");
  await repo.commit("Drop", { "changelog.d/1.removal": "Gone", "changelog.d/2.removal": "Gone" });
  const { changes } = await repo.json("draft");
  assert.deepEqual(changes.map((c: { refs: string[] }) => c.refs), [["#1", "#2"]]);
  assert.equal(await repo.out("next"), "1.1.0");
});
