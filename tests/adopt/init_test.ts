import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const settingsOf = async (repo: TestRepo) =>
  Object.fromEntries(
    Object.entries(await repo.json("config")).map((
      [key, { value }]: [string, never],
    ) => [key, value]),
  );

const UPKEEP = ["build", "chore", "ci", "style", "test"];

Deno.test("init writes only what differs from the defaults, and then the version is right", async () => {
  const cases: [tags: string[], settings: object, version: string][] = [
    [["v1.0.0", "v1.1.0"], {}, "version"],
    [
      ["release-1.0", "release-1.1b2"],
      { "scheme": "loose", "tags.pattern": "release-{version}" },
      "version",
    ],
    [["2024.01.3", "2024.11.0"], { "scheme": "calver", "calver.format": "YYYY.0M.N" }, "version"],
    [["lib/v2.0.0", "cli@1.0.0"], {
      "tags.pattern": "{package}@{version}",
      packages: {
        cli: { paths: ["packages/cli"] },
        lib: { paths: ["lib"], pattern: "lib/v{version}" },
      },
    }, "version --package cli"],
  ];
  for (const [tags, settings, command] of cases) {
    await using repo = await TestRepo.create();
    await repo.commit("[bug] Start", { "packages/cli/a": "", "lib/a": "" });
    for (const name of tags) await repo.tag(name);
    await repo.out("init", { cwd: "lib" });
    assert.deepEqual(await settingsOf(repo), {
      "commits.ignoreTypes": UPKEEP,
      ...settings,
      "commits.convention": "bracket",
      "release.confirm": true,
    });
    assert.ok(tags.at(-1)!.endsWith(await repo.out(command)));
  }
});

Deno.test("init notices lightweight tags and old changelogs, and overwrites nothing", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", {
    "CHANGELOG.md": "Each of the 2 parts has its own.\n",
    "NEWS.md": "## 1.0.0\n\n- The start\n",
    "VERSION": "1.0.0\n",
  });
  await repo.git("tag", "1.0.0");
  assert.match(
    await repo.out("init"),
    /^\w\S* +1\.0\.0 +\d{4}-\d\d-\d\d +0 +- +VERSION agrees\n[^]*changelog\.legacy\.\n +annotag import NEWS\.md\n3\. At build[^]*annotag stamp[^]*5\. No commit/m,
  );
  assert.match(
    repo.read(".annotag.yaml"),
    /\ntags:\n {2}# 1 release tag is lightweight\.\n {2}lightweight: true\n/,
  );
  repo.write(".annotag.yaml", "name: mine\n");
  assert.match((await repo.annotag("init")).stderr, /left alone/);
  assert.equal(repo.read(".annotag.yaml"), "name: mine\n");
});

Deno.test("where notes are written by hand, init says that a release waits for one", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", {
    "CHANGELOG.md": "## Unreleased\n\n## 1.0.0\n\n- The start\n",
  });
  await repo.tag("v1.0.0");
  await repo.commit("fix: keep the last line");
  assert.match(await repo.out("init"), /No written note asks for a release yet/);
});

Deno.test("with no tag yet, init offers the version in the files as the first release", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("chore: start", { "package.json": `{ "version": "3.4.5" }` });
  assert.match(await repo.out("init"), /tag v3\.4\.5:\n +annotag release\n/);
  assert.equal(await repo.out("next"), "3.4.5");
});

Deno.test("init follows a workspace's live packages, under their old names too", async () => {
  await using repo = await TestRepo.create();
  const manifest = (name: string, version: string, dependencies = {}) =>
    JSON.stringify({ name, version, dependencies });
  await repo.commit("Start", {
    "package.json": `{ "private": true, "workspaces": ["parts/*"] }`,
    "parts/lib/package.json": manifest("lib", "0.1.0"),
    "old/package.json": manifest("old", "1.0.0"),
    "old/README": "",
  });
  for (const name of ["lib@0.1.0", "old@1.0.0"]) await repo.tag(name);
  await repo.git("rm", "old/package.json");
  for (const version of ["1.0.0", "2.0.0"]) {
    await repo.commit("Go on", {
      "parts/lib/package.json": manifest("@a/lib", version),
      "parts/cli/package.json": manifest("@a/cli", version, { "@a/lib": `^${version}` }),
      "parts/new/package.json": manifest("@a/new", "0.5.0"),
    });
    for (const name of ["lib", "cli"]) await repo.git("tag", `@a/${name}@${version}`);
  }
  assert.match(
    await repo.out("init"),
    /of each: old@1\.0\.0\n.*no tags of their own: parts\/new\n/,
  );
  assert.deepEqual(await settingsOf(repo), {
    "commits.ignoreTypes": UPKEEP,
    "release.confirm": true,
    "tags.pattern": "{package}@{version}",
    "tags.lightweight": true,
    "release.dependents": "out-of-range",
    packages: {
      "@a/cli": { paths: ["parts/cli"] },
      "@a/lib": { paths: ["parts/lib"], pattern: ["@a/lib@{version}", "lib@{version}"] },
    },
  });
});

Deno.test("where the evidence conflicts, init gives the choices and advises no release", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("fix: a leak", { "VERSION": "4.2.0\n" });
  const report = await repo.out("init");
  assert.match(
    report,
    /VERSION has 4\.2\.0, but the last release here is v1\.0\.0[^]*annotag release 4\.2\.0\n/,
  );
  assert.doesNotMatch(report, /Next steps:[^]*annotag release/);
});

Deno.test("init gives a remedy once for all the packages that need it", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "a/VERSION": "3.0.0\n", "b/VERSION": "4.0.0\n" });
  for (const name of ["a/v1.0.0", "b/v1.0.0"]) await repo.tag(name);
  const report = await repo.out("init");
  assert.equal(report.match(/If releases are missing/g)?.length, 1);
  assert.match(report, /release 3\.0\.0 --package a\n +annotag release 4\.0\.0 --package b\n/);
});

Deno.test("status in a new project names it, and does not warn", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", { ".annotag.yaml": "name: myapp\n" });
  const { stdout, stderr } = await repo.annotag("status");
  assert.match(stdout, /^myapp +0\.0\.1-\S+ +0\.1\.0 /m);
  assert.equal(stderr, "No release yet. To make the first, run: annotag release\n");
});

Deno.test("init sees that the changelog covers maintenance branches", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.onBranch("1.0.x", async () => {
    for (const name of ["v1.0.1", "v1.0.2"]) await repo.release(name);
  });
  await repo.release("v1.1.0");
  assert.doesNotMatch(await repo.out("init --dry-run"), /allBranches/);
  repo.write(
    "CHANGELOG.md",
    ["1.1.0", "1.0.2", "1.0.1"].map((v) => `## ${v}\n\n- A fix\n`).join("\n"),
  );
  await repo.out("init");
  assert.equal((await settingsOf(repo))["changelog.allBranches"], true);
});

Deno.test("config says where each setting came from, and its output is a config", async () => {
  await using repo = await TestRepo.create();
  repo.write(".annotag.toml", `\nname = "myapp"\n`);
  assert.match(
    await repo.out("config --lightweight", { env: { ANNOTAG_GATE_BRANCHES: "main, release/*" } }),
    /^name: myapp +# .*\.annotag\.toml:2\ntags\.lightweight: true +# --lightweight\ngate\.branches: \[main, release\/\*\] +# ANNOTAG_GATE_BRANCHES$/,
  );
  await repo.out("config --defaults").then((text) => repo.write("all.yaml", text));
  const values = async (flags: string) =>
    Object.values(await repo.json(`config --defaults${flags}`)).map(({ value }: never) => value);
  assert.deepEqual(await values(" --config all.yaml"), await values(""));
});

Deno.test("init leaves out a removed member whose version the root shares, and names its newest tag", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    "package.json": `{ "private": true, "version": "0.0.1", "workspaces": ["libs/*"] }`,
    "libs/core/package.json": `{ "name": "core", "version": "1.0.0" }`,
    "libs/site/package.json": `{ "name": "@shop/site", "version": "0.0.1" }`,
  });
  await repo.tag("@shop/site@0.0.1");
  await repo.onBranch("site", () => repo.release("@shop/site@0.0.2"));
  await repo.git("rm", "-r", "libs/site");
  await repo.release("core@1.0.0");
  const { stdout, stderr } = await repo.annotag("init");
  assert.match(stdout + stderr, /the newest of each: @shop\/site@0\.0\.2\n/);
  assert.doesNotMatch(repo.read(".annotag.yaml"), /site/);
});

Deno.test("init gives tags of another name to a private root whose version followed them", async () => {
  await using repo = await TestRepo.create();
  for (const version of ["1.0.0", "1.1.0"]) {
    await repo.commit("Release", {
      "package.json": `{ "private": true, "version": "${version}", "workspaces": ["libs/*"] }`,
      "libs/core/package.json": `{ "name": "core", "version": "3.0.0" }`,
    });
    await repo.tag(`desktop-${version}`);
  }
  await repo.tag("core@3.0.0");
  await repo.out("init");
  assert.equal((await settingsOf(repo))["tags.pattern"], "desktop-{version}");
});

Deno.test("init takes the project's name from its manifest, and sees a committed config", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start");
  for (
    const [path, text, name] of [
      ["go.mod", "module example.org/team/gadget/v2\n", "gadget"],
      ["pyproject.toml", `[project]\nname = "My_Tool"\n`, "my-tool"],
      ["package.json", `{ "name": "@team/widget", "version": "1.0.0" }`, "widget"],
      ["package.json", `{ "name": "root", "version": "1.0.0", "private": true }`, undefined],
    ] as const
  ) {
    repo.write(path, text);
    assert.equal(/^name: (.*)/m.exec(await repo.out("init --dry-run"))?.[1], name);
    Deno.removeSync(`${repo.path}/${path}`);
  }
  assert.match(await repo.out("init"), /Commit the config, and tag v0\.1\.0:/);
  assert.match(await repo.out("init"), /Commit the config/);
  await repo.commit("chore: add the config", { ".annotag.yaml": repo.read(".annotag.yaml") });
  assert.match(await repo.out("init"), /\d\. Tag v0\.1\.0:/);
});
