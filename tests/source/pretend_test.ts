import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const env = { ANNOTAG_PRETEND_VERSION: "7.1.0-rc.1", ANNOTAG_VERSION: "5.0.0" };
const manifest = (name: string) => `{ "name": "${name}", "version": "0.0.0" }\n`;

Deno.test("ANNOTAG_PRETEND_VERSION gives builds their version, and makes no release", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "package.json": manifest("myapp") });
  await repo.release("v1.0.0");
  await repo.commit("fix: mend it");

  const { stdout, stderr } = await repo.annotag("version --exact --style pep440", { env });
  assert.equal(stdout, "7.1.0rc1\n");
  assert.match(stderr, /warning: using 7\.1\.0-rc\.1 from ANNOTAG_PRETEND_VERSION/);
  assert.match(await repo.out("env", { env }), /ANNOTAG_VERSION='?7\.1\.0-rc\.1/);
  assert.equal(await repo.out("version", { env: { ...env, PATH: "/nonexistent" } }), "7.1.0-rc.1");
  assert.match(
    await repo.fails(2, "version", { env: { ANNOTAG_PRETEND_VERSION: "latest" } }),
    /ANNOTAG_PRETEND_VERSION must be a version/,
  );

  await repo.out("release patch -m Mended", { env });
  assert.equal(await repo.out("show --get tag", { env }), "v1.0.1");
  await repo.out("stamp", { env });
  assert.equal(JSON.parse(repo.read("package.json")).version, "7.1.0-rc.1");
});

Deno.test("a pretended version is the named package's, or else every package's", async () => {
  await using tree = await TestRepo.folder();
  tree.write(".annotag.yaml", "packages: { a: { paths: [a] }, b: { paths: [b] } }\n");
  for (const name of ["a", "b"]) tree.write(`${name}/package.json`, manifest(name));
  const versions = () =>
    ["a", "b"].map((name) => JSON.parse(tree.read(`${name}/package.json`)).version);

  await tree.out("stamp --package a", { env });
  assert.deepEqual(versions(), ["7.1.0-rc.1", "0.0.0"]);
  await tree.out("stamp", { env: { ANNOTAG_PRETEND_VERSION: "8.0.0" } });
  assert.deepEqual(versions(), ["8.0.0", "8.0.0"]);
  assert.match(await tree.fails(2, "version --package c", { env }), /unknown package "c"/);
});
