import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const manifest = (name: string) => `{ "name": "${name}", "version": "0.0.0" }\n`;

async function portsTree(files: Record<string, string> = {}) {
  const repo = await TestRepo.create();
  await repo.commit("Start", {
    ".gitignore": "work/\n",
    "package.json": manifest("ports"),
    "tools/package.json": manifest("tools"),
    ...files,
  });
  await repo.release("v3.20.0");
  return repo;
}

Deno.test("a project unpacked in another's repository never gets that one's version", async () => {
  await using repo = await portsTree({ "kept/.gitkeep": "" });
  for (const path of ["work/a/package.json", "new/.annotag.yaml", "kept/a.gemspec"]) {
    repo.write(path, "{}");
    const cwd = path.replace(/[^/]+$/, "src");
    repo.write(`${cwd}/main.c`, "");
    assert.match(await repo.fails(3, "version", { cwd }), /is not part of the repository/);
  }
  for (const command of ["stamp", "archive", "init", "changelog", "release patch -m Fix"]) {
    assert.match(await repo.fails(3, command, { cwd: "work/a" }), /has its own package\.json/);
  }

  repo.write("work/a/package.json", manifest("a"));
  for (const name of ["ANNOTAG_VERSION", "ANNOTAG_PRETEND_VERSION"]) {
    const version = `1.2.${name.length}`;
    await repo.out("stamp", { cwd: "work/a/src", env: { [name]: version } });
    assert.equal(JSON.parse(repo.read("work/a/package.json")).version, version);
  }
  assert.equal(await repo.git("status", "--porcelain", "-uno"), "");
});

Deno.test("the archive data of a packager's import is not that of a project unpacked in it", async () => {
  await using repo = await portsTree();
  await repo.out("archive -o ../ports.tar.gz");
  const imported = repo.beside("imported");
  imported.write("work/a/package.json", manifest("a"));
  await imported.run(["tar", "-xf", "../ports.tar.gz", "--strip-components=1"]);
  await imported.git("init", "-q");
  await imported.commit("Import");
  assert.equal(await imported.out("version"), "3.20.0");
  assert.match(await imported.fails(3, "version", { cwd: "work/a" }), /is not part of/);
});

Deno.test("build folders, and new packages that the repository lists, are part of it", async () => {
  await using repo = await portsTree({
    ".annotag.yaml": "packages: { engine: { paths: [engine] } }\n",
    "pnpm-workspace.yaml": "packages: [packages/*]\n",
  });
  for (const path of ["work/VERSION", "packages/new/package.json", "engine/go.mod"]) {
    repo.write(path, "{}");
    assert.equal(await repo.out("version", { cwd: path.replace(/[^/]+$/, "") }), "3.20.0");
  }
  repo.write("packages/new/vendor/package.json", "{}");
  repo.write("packages/new/vendor/.annotag.yaml", "");
  await repo.fails(3, "version", { cwd: "packages/new/vendor" });
});

Deno.test("a tracked package is known without another git, in all but a compressed index", async () => {
  await using repo = await portsTree();
  const asksGit = async () => {
    const trace = `${repo.home}/${crypto.randomUUID()}`;
    assert.equal(await repo.out("version", { cwd: "tools", env: { GIT_TRACE: trace } }), "3.20.0");
    return Deno.readTextFileSync(trace).includes("ls-files");
  };
  assert.equal(await asksGit(), false);
  await repo.git("update-index", "--index-version", "4");
  assert.equal(await asksGit(), true);
});
