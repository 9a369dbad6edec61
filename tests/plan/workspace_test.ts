import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

interface Sample {
  /** Its release; `null` for none. The default is 1.0.0. */
  at?: string | null;
  own?: object;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  private?: boolean;
}

/** An npm workspace with placeholders for versions, and each package released. */
async function workspace(release: object, samples: Record<string, Sample>) {
  const repo = await TestRepo.create();
  const files: Record<string, string> = {
    "package.json": JSON.stringify({ private: true, workspaces: Object.keys(samples) }),
  };
  const packages: Record<string, object> = {};
  for (const [name, { at: _, own, ...fields }] of Object.entries(samples)) {
    files[`${name}/package.json`] = JSON.stringify({ name, version: "0.0.0", ...fields });
    packages[name] = { paths: [name], ...own };
  }
  await repo.commit("feat: start", {
    ...files,
    ".annotag.yaml": JSON.stringify({ packages, release }),
  });
  for (const [name, { at = "1.0.0" }] of Object.entries(samples)) {
    if (at) await repo.tag(`${name}/v${at}`);
  }
  return repo;
}

const OUT_OF_RANGE = { dependents: "out-of-range" };
const CHAIN = {
  app: { dependencies: { cli: "workspace:*" }, private: true },
  cli: { dependencies: { core: "^0.0.0" } },
  docs: { devDependencies: { core: "workspace:*" } },
  loose: { dependencies: { core: "*" } },
  core: {},
};

function change(repo: TestRepo, message: string, name = "core") {
  return repo.commit(message, { [`${name}/index.js`]: message });
}

async function released(repo: TestRepo, flags = "--all") {
  return (await repo.out(`release ${flags}`)).split("\n");
}

async function changesOf(repo: TestRepo, tag: string) {
  return (await repo.json(`show ${tag}`)).changes.map(({ text }: { text: string }) => text);
}

Deno.test("dependents out of range are released down the graph, as status says", async () => {
  await using repo = await workspace(OUT_OF_RANGE, CHAIN);
  await change(repo, "feat: add parse");
  assert.deepEqual(await released(repo), ["core/v1.1.0"]);

  await change(repo, "feat!: drop parse");
  assert.equal(
    (await repo.out("status")).split("\n\n")[1],
    `TO PUBLISH   BECAUSE
core/v2.0.0  a change under "breaking" calls for a major release
cli/v1.0.1   its published range on core is for 1.0.0, and does not admit 2.0.0
app/v1.0.1   its published range on cli is for 1.0.0, and does not admit 1.0.1`,
  );
  const [app] = await repo.json("status");
  assert.deepEqual([app.next, app.planned.round, app.leftBehind], ["1.0.1", 3, []]);
  assert.deepEqual(await released(repo), ["core/v2.0.0", "cli/v1.0.1", "app/v1.0.1"]);
  assert.deepEqual(await changesOf(repo, "cli/v1.0.1"), ["Update core to 2.0.0"]);
  await repo.fails(4, "release --all");
});

Deno.test("a development dependency with a stamped range is published first, but not in a cycle", async () => {
  await using repo = await workspace({}, {
    app: { devDependencies: { kit: "^0.0.0" } },
    docs: { devDependencies: { kit: "workspace:*" } },
    kit: { dependencies: { lib: "^0.0.0" } },
    lib: { devDependencies: { kit: "^0.0.0" } },
  });
  for (const name of ["app", "docs", "kit", "lib"]) await change(repo, "fix: mend it", name);
  assert.deepEqual(await released(repo), ["docs/v1.0.1", "lib/v1.0.1", "kit/v1.0.1", "app/v1.0.1"]);
});

Deno.test("a dependent that is left behind is named, and stays due", async () => {
  await using repo = await workspace({}, CHAIN);
  await change(repo, "feat!: drop parse");
  const { stdout, stderr } = await repo.annotag("release --package core");
  assert.equal(stdout, "core/v2.0.0\n");
  assert.deepEqual(stderr.match(/\w+(?= is left behind)/g), ["cli"]);
  assert.match(await repo.out("status"), /LEFT BEHIND +BECAUSE\ncli +its published range on core/);
  assert.match(await repo.fails(4, "release --all"), /cli is left behind/);

  repo.env.ANNOTAG_RELEASE_DEPENDENTS = "out-of-range";
  assert.equal(await repo.out("next --package cli"), "1.0.1");
  assert.deepEqual(await released(repo), ["cli/v1.0.1", "app/v1.0.1"]);
});

Deno.test("always releases every dependent once, round a cycle too", async () => {
  await using repo = await workspace({ dependents: "always" }, {
    a: { dependencies: { b: "*" } },
    b: { dependencies: { a: "*", core: "*" } },
    core: {},
  });
  await change(repo, "fix: mend");
  assert.deepEqual(await released(repo), ["core/v1.0.1", "b/v1.0.1", "a/v1.0.1"]);
  assert.deepEqual(await changesOf(repo, "b/v1.0.1"), [
    "Update a to 1.0.1",
    "Update core to 1.0.1",
  ]);
  await repo.fails(4, "release --all");
});

Deno.test("dependents follow a sibling through its prereleases to the final", async () => {
  await using repo = await workspace(OUT_OF_RANGE, { cli: CHAIN.cli, core: {} });
  await change(repo, "feat!: drop parse");
  assert.deepEqual(await released(repo, "--all --pre"), [
    "core/v2.0.0-beta.1",
    "cli/v1.0.1-beta.1",
  ]);
  await repo.fails(4, "release --all");
  assert.deepEqual(await released(repo, "--all stage"), ["core/v2.0.0-rc.1", "cli/v1.0.1-rc.1"]);
  await change(repo, "fix: mend");
  assert.deepEqual(await released(repo), ["core/v2.0.0", "cli/v1.0.1"]);
  assert.deepEqual(await changesOf(repo, "cli/v1.0.1"), ["Update core to 2.0.0"]);
});

Deno.test("a sibling's earlier prerelease makes no final due", async () => {
  await using repo = await workspace(OUT_OF_RANGE, { cli: CHAIN.cli, core: {} });
  await change(repo, "feat!: drop parse");
  await repo.tag("core/v2.0.0-rc.1");
  await repo.fails(4, "release --all");
  assert.deepEqual(await released(repo, "--all final"), ["core/v2.0.0", "cli/v1.0.1"]);
});

Deno.test("a level is for the changed packages, and a calendar's date decides", async () => {
  const own = { scheme: "calver:YYYY.MM.N" };
  await using repo = await workspace(OUT_OF_RANGE, {
    cli: CHAIN.cli,
    site: { ...CHAIN.cli, own, at: "2023.5.0" },
    data: { own, at: "2023.5.0" },
    fresh: { ...CHAIN.cli, at: null },
    core: {},
  });
  await change(repo, "fix: mend");
  await change(repo, "fix: refresh", "data");
  assert.deepEqual(await released(repo, "--all major --date 2024-01-20"), [
    "data/v2024.1.0",
    "core/v2.0.0",
    "cli/v1.0.1",
    "site/v2024.1.0",
    "fresh/v1.0.0",
  ]);
});

Deno.test("a group takes its highest step from its highest version", async () => {
  await using repo = await workspace({ ...OUT_OF_RANGE, groups: [["core", "ui-*"]] }, {
    "core": {},
    "ui-a": { at: "1.4.2" },
    "ui-b": { at: null },
    "cli": { dependencies: { "ui-a": "~0.0.0" } },
  });
  await change(repo, "feat: add parse");
  assert.deepEqual(await released(repo), [
    "core/v1.5.0",
    "ui-a/v1.5.0",
    "ui-b/v1.5.0",
    "cli/v1.0.1",
  ]);
  await change(repo, "fix: mend");
  assert.equal(await repo.out("next --package ui-b"), "1.5.1");
  assert.deepEqual(await released(repo, "--package ui-a"), [
    "core/v1.5.1",
    "ui-a/v1.5.1",
    "ui-b/v1.5.1",
  ]);
});

Deno.test("a group that cannot share a version is refused", async () => {
  await using repo = await workspace({}, { a: {}, b: { own: { scheme: "gem" } } });
  const refusal = (groups: string) =>
    repo.fails(2, "status", { env: { ANNOTAG_RELEASE_GROUPS: groups } });
  assert.match(await refusal("a,c"), /release.groups names "c", which is not a package/);
  assert.match(await refusal("a,b"), /joins the schemes semver and gem/);
});

Deno.test("a broken manifest stops a release, unless nothing is stamped and no dependent is released", async () => {
  await using repo = await workspace({ checkManifests: false }, { cli: CHAIN.cli, core: {} });
  await repo.commit("chore: edit", { "cli/package.json": '{ "name": "cli", ' });
  await change(repo, "feat!: drop parse");
  assert.match(await repo.fails(1, "stamp --package core"), /cli\/package.json/);
  for (const [name, value] of [["DEPENDENTS", "always"], ["CHECK_MANIFESTS", "true"]]) {
    const env = { [`ANNOTAG_RELEASE_${name}`]: value };
    assert.match(await repo.fails(1, "release --all", { env }), /cli\/package.json/);
  }
  assert.deepEqual(await released(repo), ["core/v2.0.0"]);
});

Deno.test("workspace: names a neighbour even where no root lists the members", async () => {
  await using repo = await workspace(OUT_OF_RANGE, { cli: {}, app: CHAIN.app });
  await repo.git("rm", "-q", "package.json");
  await change(repo, "fix: mend", "cli");
  assert.deepEqual(await released(repo), ["cli/v1.0.1", "app/v1.0.1"]);
});

Deno.test("a linked package's warnings are shown only when it is asked about", async () => {
  await using repo = await workspace({ linked: [["a", "b"]] }, { a: {}, b: { at: "1.4.2" } });
  repo.env.ANNOTAG_NOTES_FROM = "files";
  await repo.commit("fix: mend", { "a/changelog.d/1.fixed.md": "Mended" });
  await change(repo, "feat!: with no note", "b");
  await repo.tag("b/v1.5");
  const { stdout, stderr } = await repo.annotag("next --package a");
  assert.deepEqual([stdout, stderr], ["1.4.3\n", ""]);
  assert.match(await repo.fails(4, "next --package b"), /b\/v1\.5 [^]*is marked as breaking/);
});
