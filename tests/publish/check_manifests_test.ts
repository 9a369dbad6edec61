import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";
import { releasedWith } from "../support/stamped.ts";

const MANIFEST = `{ "name": "myapp", "version": "0.0.0" }\n`;

Deno.test("a version that a manifest cannot hold is not tagged, unless that is let pass", async () => {
  await using repo = await releasedWith(
    { ".annotag.yaml": "scheme: calver\n", "package.json": MANIFEST, "VERSION": "0\n" },
    "v2024.01.05.0",
  );
  await repo.commit("fix: mend it");
  const release = "release --date 2024-01-05";
  for (const command of [release, `${release} --dry-run`]) {
    assert.match(
      await repo.fails(1, command),
      /package\.json cannot hold .*3 numbers[^]*YYYY\.MMDD\.N/,
    );
  }
  assert.equal(await repo.git("tag"), "v2024.01.05.0");

  for (const way of ["stamp: { files: [VERSION] }", "release: { checkManifests: false }"]) {
    await repo.commit("fix: go on", { ".annotag.yaml": `scheme: calver\n${way}\n` });
    await repo.out(release);
  }
  assert.equal(await repo.out("version"), "2024.01.05.2");
});

Deno.test("no package is tagged if stamp would refuse a sibling's range", async () => {
  const cli = { name: "cli", version: "0.0.0", dependencies: { core: ">=1.0.0 <2.0.0" } };
  await using repo = await releasedWith({
    ".annotag.yaml": "packages: { core: { paths: [core] }, cli: { paths: [cli] } }\n",
    "package.json": `{ "private": true, "workspaces": ["core", "cli"] }`,
    "core/package.json": `{ "name": "core", "version": "0.0.0" }`,
    "cli/package.json": JSON.stringify(cli),
  }, "core/v1.0.0");
  await repo.tag("cli/v1.0.0");
  await repo.commit("feat!: drop the old format", { "core/index.js": "" });
  for (const command of ["release --all", "release --package core"]) {
    assert.match(
      await repo.fails(1, command),
      /cli\/package\.json needs core .* cannot be updated to 2\.0\.0/,
    );
  }
  assert.equal(await repo.git("tag", "--points-at", "HEAD"), "");
  assert.equal(await repo.out("release --all minor"), "core/v1.1.0");
  await repo.out("stamp --all");
});

for (
  const [format, first, second, later, impossible] of [
    ["YYYY.MMDD.N", "2024.105.0", "2024.105.1", "2024.1001.0", "2024.230.0"],
    ["0.YYYYMMDD.N", "0.20240105.0", "0.20240105.1", "0.20241001.0", "0.20240230.0"],
  ]
) {
  Deno.test(`${format} allows several releases a day in three numbers`, async () => {
    await using repo = await releasedWith({
      ".annotag.yaml": `scheme: calver\ncalver: { format: ${format} }\n`,
      "package.json": MANIFEST,
    }, `v${first}`);
    await repo.commit("fix: mend it");
    await repo.out("release --date 2024-01-05");
    await repo.out("stamp");
    assert.equal(JSON.parse(repo.read("package.json")).version, second);
    await repo.commit("fix: mend more");
    assert.equal(await repo.out("next --date 2024-10-01"), later);
    assert.match(await repo.fails(1, `calc parse ${impossible}`), /month 2 has no day 30/);
  });
}

Deno.test("stamp and env take the version from dates, and the build stays clean", async () => {
  await using repo = await TestRepo.create();
  repo.setClock("2024-01-05T08:00:00Z");
  await repo.commit("Start", { "package.json": MANIFEST });
  for (const version of ["0.20240105.1", "0.20240105.2"]) {
    await repo.commit();
    await repo.out("stamp --from-date");
    assert.equal(JSON.parse(repo.read("package.json")).version, version);
    assert.equal((await repo.json("env --from-date")).ANNOTAG_VERSION, version);
  }
});
