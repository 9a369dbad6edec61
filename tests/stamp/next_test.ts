import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const versionIn = (repo: TestRepo, path: string): string => JSON.parse(repo.read(path)).version;

Deno.test("stamp --next writes the version that release then tags", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", { "package.json": `{"name":"myapp","version":"1.0.0"}` });
  await repo.tag("v1.0.0");
  assert.match(await repo.fails(4, "stamp --next"), /nothing to release/);
  assert.match(await repo.fails(2, "stamp --pre rc"), /--pre needs --next/);
  await repo.commit("feat: more");
  assert.match(await repo.fails(2, "stamp --next minro"), /did you mean/);
  for (
    const [words, version] of [
      ["major --pre rc", "2.0.0-rc.1"],
      ["3.1.4 package.json", "3.1.4"],
      ["package.json", "1.1.0"],
    ]
  ) {
    await repo.out(`stamp --next ${words}`);
    assert.equal(versionIn(repo, "package.json"), version);
  }
  await repo.git("commit", "-qam", "chore: release");
  await repo.out("stamp --next --check");
  assert.equal(await repo.out("release"), "v1.1.0");
  await repo.out("stamp --check");
});

async function monorepo() {
  const repo = await TestRepo.create();
  const names = ["core", "app", "other"];
  await repo.commit("feat: start", {
    ".annotag.yaml": `packages: { ${names.map((name) => `${name}: { paths: [${name}] }`)} }\n`,
    "package.json": JSON.stringify({ private: true, workspaces: names }),
    "core/package.json": `{"name":"core","version":"1.0.0"}`,
    "app/package.json": `{"name":"app","version":"1.0.0","dependencies":{"core":"^1.0.0"}}`,
    "other/package.json": `{"name":"other","version":"1.0.0"}`,
  });
  for (const name of names) await repo.tag(`${name}/v1.0.0`);
  return repo;
}

Deno.test("in a monorepo, stamp --next writes what release --all then tags", async () => {
  await using repo = await monorepo();
  await repo.commit("feat: more", { "core/a.js": "" });
  await repo.commit("docs: explain", { "other/a.md": "" });
  await repo.out("stamp --next");
  await repo.git("commit", "-qam", "chore: release");
  assert.equal(await repo.out("release --all"), "core/v1.1.0");
  assert.equal(versionIn(repo, "core/package.json"), "1.1.0");
  assert.equal(versionIn(repo, "other/package.json"), "1.0.0");
});

Deno.test("a named file gets the version of the package that holds it", async () => {
  await using repo = await monorepo();
  await repo.commit("feat: more", { "other/a.js": "" });
  await repo.tag("other/v1.1.0");
  await repo.out("stamp package.json", { cwd: "other" });
  assert.equal(versionIn(repo, "other/package.json"), "1.1.0");
  assert.match(await repo.fails(2, "stamp app/package.json core/package.json"), /--package/);
});

Deno.test("stamp --no-local writes what version --no-local prints", async () => {
  await using repo = await TestRepo.create();
  const manifest = `[project]\nname = "myapp"\nversion = "0.0.0"\n`;
  await repo.commit("Start", { "pyproject.toml": manifest });
  await repo.tag("v1.2.3");
  await repo.commit();
  await repo.out("stamp --no-local");
  assert.equal(repo.read("pyproject.toml"), manifest.replace("0.0.0", "1.2.3.post1"));
  assert.equal(await repo.out("version --style pep440 --no-local"), "1.2.3.post1");
  assert.match(await repo.out("stamp --no-local --emit py"), /"1\.2\.3\.post1"/);
  assert.equal((await repo.json("version")).dirty, false);
});
