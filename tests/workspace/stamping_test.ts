import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

async function released(files: Record<string, string>, ...tags: string[]) {
  const repo = await TestRepo.create();
  await repo.commit("Start", files);
  for (const tag of tags) await repo.tag(tag);
  return repo;
}

const crate = (name: string, version: string, needs: Record<string, string> = {}, at = "..") =>
  `[package]\nname = "${name}"\nversion = "${version}"\n[dependencies]\n` +
  Object.entries(needs).map(([on, range]) =>
    `${on} = { path = "${at}/${on}", version = "${range}" }\n`
  ).join("");
const packages = (...names: string[]) =>
  `packages:\n${names.map((name) => `  ${name}: { paths: [${name}] }\n`).join("")}`;
const CHAIN = {
  ".annotag.yaml": packages("a", "b", "c", "d"),
  "Cargo.toml": `[workspace]\nmembers = ["a", "b", "c", "d"]\n`,
  "a/Cargo.toml": crate("a", "0.0.0"),
  "b/Cargo.toml": crate("b", "0.0.0", { a: "=0.0.0" }),
  "c/Cargo.toml": crate("c", "0.0.0", { b: "0.0.0" }),
  "d/Cargo.toml": crate("d", "0.0.0"),
};
const CHAIN_TAGS = ["a/v1.0.0", "b/v2.0.0", "c/v3.0.0", "d/v4.0.0"];

Deno.test("members follow only if they were committed with the version, and ranges only when it changes", async () => {
  const top = (version: string, range: string) =>
    `[workspace]\n${crate("app", version, { twin: range, own: "0.4" }, ".")}`;
  await using repo = await released({
    "Cargo.toml": top("1.2.0", "1.0"),
    "twin/Cargo.toml": crate("twin", "1.2.0"),
    "own/Cargo.toml": crate("own", "0.4.1"),
  }, "v1.2.0");
  await repo.out("stamp --check");

  await repo.release("v1.3.0");
  await repo.out("stamp");
  assert.equal(repo.read("Cargo.toml"), top("1.3.0", "1.3.0"));
  assert.equal(await repo.git("diff", "--name-only"), "Cargo.toml\ntwin/Cargo.toml");

  await repo.git("tag", "-d", "v1.3.0");
  await repo.git("checkout", "-q", "v1.2.0");
  await repo.out("stamp");
  assert.equal(await repo.git("status", "--porcelain"), "");
});

Deno.test("a private root's own version is left alone", async () => {
  await using repo = await released({
    "package.json": `{ "private": true, "version": "1.0.0", "workspaces": ["a"] }`,
    "a/package.json": `{ "name": "a", "version": "0.0.0" }`,
  }, "v1.0.0");
  await repo.release("v1.1.0");
  await repo.out("stamp");
  assert.equal(await repo.git("diff", "--name-only"), "a/package.json");
});

Deno.test("examples beside the packages do not follow an early release of the root", async () => {
  await using repo = await released(
    {
      ".annotag.yaml": packages("a"),
      "package.json": `{ "private": true, "workspaces": ["a", "example"] }`,
      "a/package.json": `{ "name": "a", "version": "0.0.0" }`,
      "example/package.json": `{ "name": "example", "private": true, "version": "0.1.0" }`,
    },
    "v0.1.0",
    "v0.4.0",
    "a/v1.0.0",
  );
  await repo.out("stamp --all");
  assert.equal(await repo.git("diff", "--name-only"), "a/package.json");
});

Deno.test("an equal spelling and a changelog written for the release stay as they were committed", async () => {
  const entry =
    "app (1.2.0-2) unstable; urgency=low\n\n  * By hand.\n\n -- Release Team <team@example.org>  Mon, 01 Jan 2024 00:00:00 +0000\n";
  await using repo = await released({
    "VERSION": "1.2\n",
    "debian/control": "Source: app\n",
    "debian/changelog": entry,
    "app.spec":
      "Name: app\nVersion: 1.2\nRelease: 1\n%changelog\n* Mon Jan 01 2024 Release Team <team@example.org> - 1.2-1\n- By hand\n",
  }, "v1.2.0");
  await repo.out("stamp --check");
  await repo.release("v1.3.0");
  assert.match(await repo.fails(1, "stamp --check"), /3 files disagree/);
});

Deno.test("the siblings that a package needs get their last release, in a repository and in an archive", async () => {
  await using repo = await released(CHAIN, ...CHAIN_TAGS);
  await repo.commit("More", { "a/more": "" });
  await repo.out("archive --no-stamp --package c --prefix unpacked -o ../app.tar.gz");
  await repo.run(["tar", "-xzf", "../app.tar.gz", "-C", ".."]);
  for (const cwd of [".", "../unpacked"]) {
    await repo.out("stamp --package c", { cwd });
    assert.deepEqual(["a", "b", "c", "d"].map((name) => repo.read(`${cwd}/${name}/Cargo.toml`)), [
      crate("a", "1.0.0"),
      crate("b", "2.0.0", { a: "=1.0.0" }),
      crate("c", "3.0.0", { b: "2.0.0" }),
      crate("d", "0.0.0"),
    ]);
    await repo.out("stamp", { cwd });
    assert.match(repo.read(`${cwd}/b/Cargo.toml`), /"=1\.0\.1-0\.1\.g\w{8}"/);
    assert.equal(repo.read(`${cwd}/d/Cargo.toml`), crate("d", "4.0.0"));
  }
});

Deno.test("a range that was edited by hand is dirt, even if it names a release", async () => {
  await using repo = await released(CHAIN, ...CHAIN_TAGS);
  repo.write("c/Cargo.toml", crate("c", "0.0.0", { b: "2.0.0" }));
  assert.match(await repo.out("version --package c"), /dirty/);
});

Deno.test("more packages take no more git processes to stamp, or to find clean afterwards", async () => {
  const counts = [];
  for (const size of [3, 9]) {
    const names = Array.from({ length: size }, (_, index) => `p${index}`);
    await using repo = await released({
      ".annotag.yaml": packages(...names),
      ...Object.fromEntries(names.map((name) => [`${name}/VERSION`, "0\n"])),
    }, ...names.map((name) => `${name}/v1.0.0`));
    const count = async () =>
      (await repo.annotag("stamp --all --verbose")).stderr.match(/^\+ git/gm)!.length;
    counts.push([await count(), await count()]);
    assert.equal(repo.read("p2/VERSION"), "1.0.0\n");
  }
  assert.deepEqual(counts[1], counts[0]);
});

Deno.test("packages that inherit one version cannot be given two", async () => {
  const heir = (name: string) => `[package]\nname = "${name}"\nversion.workspace = true\n`;
  await using repo = await released(
    {
      ".annotag.yaml": packages("a", "b"),
      "Cargo.toml": `[workspace]\nmembers = ["a", "b"]\n[workspace.package]\nversion = "0.0.0"\n`,
      "a/Cargo.toml": heir("a"),
      "b/Cargo.toml": heir("b"),
    },
    "a/v1.0.0",
    "b/v2.0.0",
  );
  assert.match(await repo.fails(1, "stamp --package a"), /both take their version from Cargo.toml/);
  assert.equal(await repo.git("status", "--porcelain"), "");
});

Deno.test("a pattern that matches different values is refused", async () => {
  await using repo = await released({
    ".annotag.yaml": `stamp: { files: [{ path: list, pattern: "v={version}" }] }\n`,
    "list": "v=0.0.0\nv=4.1.0\n",
  }, "v1.0.0");
  assert.match(await repo.fails(1, "stamp"), /matches 2 different values[^]*4\.1\.0/);
});

Deno.test("stamped files are clean under a checkout's own line ends", async () => {
  await using repo = await released({ ...CHAIN, ".gitattributes": "* eol=crlf\n" }, ...CHAIN_TAGS);
  await repo.run(["rm", "-r", "a", "b", "c", "d"]);
  await repo.git("checkout", "-q", ".");
  await repo.out("stamp --all");
  assert.match(repo.read("c/Cargo.toml"), /"3\.0\.0"\r\n/);
  assert.equal(await repo.out("version --package c"), "3.0.0");
});

Deno.test("a submodule is dirty only when git status says so", async () => {
  await using repo = await released({ "a": "" });
  const library = await repo.clone("library");
  await repo.git("-c", "protocol.file.allow=always", "submodule", "-q", "add", library.path, "lib");
  await repo.release("v1.0.0");
  repo.write("lib/untracked", "");
  assert.equal(await repo.out("version"), "1.0.0");
  repo.write("lib/a", "patched");
  assert.match(await repo.out("version"), /dirty/);
  await repo.git("config", "-f", ".gitmodules", "submodule.lib.ignore", "dirty");
  await repo.git("add", ".gitmodules");
  await repo.release("v1.0.1");
  assert.equal(await repo.out("version"), "1.0.1");
});

Deno.test("an unused ANNOTAG_VERSION is pointed out, with a remedy that works", async () => {
  await using repo = await released({ "a": "" }, "v1.0.0");
  const env = { ANNOTAG_VERSION: "1.0.0" };
  repo.write("a", "edited");
  const { stderr } = await repo.annotag("version", { env });
  assert.match(stderr, /ANNOTAG_VERSION .* was not used.* --ref HEAD~0/);
  const clean = await repo.annotag("version --ref HEAD~0", { env });
  assert.deepEqual([clean.stdout, clean.stderr], ["1.0.0\n", ""]);
});

Deno.test("a version in a source file of any name is stamped, and only another edit there is dirt", async () => {
  const source = (version: string, more = "") =>
    `"""Myapp."""\n__version__ = "${version}"\n${more}`;
  await using repo = await released({
    "pyproject.toml":
      `[project]\nname = "myapp"\ndynamic = ["version"]\n[tool.hatch.version]\npath = "myapp/core.py"\n`,
    "myapp/core.py": source("0.0.0", "retries = 1\n"),
  }, "v1.0.0");
  await repo.out("stamp");
  assert.equal(repo.read("myapp/core.py"), source("1.0.0", "retries = 1\n"));
  assert.equal(await repo.out("version --exact"), "1.0.0");

  for (const version of ["0.0.0", "1.0.0"]) {
    repo.write("myapp/core.py", source(version, "retries = 2\n"));
    assert.match(await repo.fails(1, "version --exact"), /myapp\/core\.py/);
  }
});

Deno.test("a range that can neither follow a version nor admit it stops the stamp", async () => {
  await using repo = await released({
    "Cargo.toml": `[workspace]\n${crate("app", "0.0.0", { lib: ">=0.0.0, <0.5" }, ".")}`,
    "lib/Cargo.toml": crate("lib", "0.0.0"),
  }, "v1.0.0");
  assert.match(await repo.fails(1, "stamp"), /<0\.5[^]*Nothing was changed/);
  assert.equal(await repo.git("status", "--porcelain"), "");
});
