import assert from "node:assert/strict";
import { utf16 } from "../support/files.ts";
import { TestRepo } from "../support/repo.ts";

const manifest = (name: string, version: string, more = "") =>
  `{ "name": "${name}", "version": "${version}"${more} }\n`;

async function released(files: Record<string, string>, ...tags: string[]) {
  const repo = await TestRepo.create();
  await repo.commit("Start", files);
  for (const tag of tags) await repo.release(tag);
  return repo;
}

/** The places that a command names, as `path:line`. */
async function named(repo: TestRepo, command = "stamp") {
  const { stderr } = await repo.annotag(command);
  return stderr.match(/(?<=^ {2})\S+:\d+(?=:)/gm) ?? [];
}

Deno.test("stamp names the lines that it left, until they are listed or ignored", async () => {
  await using repo = await released({
    "package.json": manifest("app", "1.4.2"),
    "src/app.h": "#define APP_MAJOR 1\r\n#define APP_MINOR 4\r\n#define APP_PATCH 2\r\n",
    "src/about.py": `\n__version__ = "1.4.2"\n`,
    "tools/package.json": manifest("tools", "1.4.2", `, "private": true`),
    "docs/conf.py": `version = "1.4.2"\n`,
  }, "v1.4.2");
  assert.deepEqual(await named(repo), []);

  repo.write("app.rc", utf16("FILEVERSION 1,4,2,0\r\n"));
  await repo.git("add", "app.rc");
  await repo.release("v1.4.3");
  repo.write("untracked.py", `__version__ = "1.4.2"\n`);
  const left = ["app.rc:1", "src/about.py:2", "src/app.h:3"];
  assert.deepEqual(await named(repo), left);
  assert.deepEqual(await named(repo), left);
  assert.match(await repo.fails(1, "stamp --check"), /src\/app\.h:3: #define APP_PATCH 2\n/);

  await repo.git("checkout", "-q", ".");
  await repo.commit("List the files", {
    ".annotag.yaml": `stamp:
  files: [package.json, { path: src/about.py, pattern: '"{version}"' }]
  ignore: ["*.rc", src/app.h]\n`,
  });
  await repo.release("v1.4.4");
  assert.deepEqual(await named(repo), []);
  await repo.out("stamp --check");
});

Deno.test("source files are looked at wherever a library keeps them", async () => {
  const constant = "VERSION = '1.4.2'\n";
  await using repo = await released({
    "VERSION": "1.4.2\n",
    "guard/lib/app/guard/version.rb": constant,
    "lib/app/contrib/about.rb": constant,
    "contrib/about.rb": constant,
  }, "v1.4.2");
  await repo.commit("More");
  await repo.release("v1.4.3");
  assert.deepEqual(await named(repo), [
    "guard/lib/app/guard/version.rb:1",
    "lib/app/contrib/about.rb:1",
  ]);
});

Deno.test("a package is not blamed for another's equal version", async () => {
  await using repo = await released(
    {
      ".annotag.yaml": "packages:\n  a: { paths: [examples/a] }\n  b: { paths: [b] }\n",
      "examples/a/package.json": manifest("a", "1.0.0"),
      "examples/a/index.js": `export const VERSION = "1.0.0";\n`,
      "b/package.json": manifest("b", "1.0.0"),
      "b/index.js": `export const VERSION = "1.0.0";\n`,
    },
    "b/v1.0.0",
    "a/v1.0.0",
    "a/v1.1.0",
  );
  assert.deepEqual(await named(repo, "stamp --all"), ["examples/a/index.js:1"]);
});

Deno.test("public members that stay at a placeholder or an earlier release are named", async () => {
  await using repo = await released(
    {
      "package.json": manifest("app", "1.2.0", `, "workspaces": ["*"]`),
      "behind/package.json": manifest("behind", "1.1.0"),
      "new/package.json": manifest("new", "0.0.0"),
      "own/package.json": manifest("own", "0.1.0"),
      "tool/package.json": manifest("tool", "0.0.0", `, "private": true`),
    },
    "v0.1.0",
    "v1.1.0",
    "v1.2.0",
    "v1.2.1",
  );
  assert.deepEqual(await named(repo), ["behind/package.json:1", "new/package.json:1"]);
});

Deno.test("with no file to stamp, stamp and archive name the lines that hold a version", async () => {
  await using repo = await released(
    { "about.go": `const Version = "1.0.0"\n` },
    "v1.0.0",
    "v1.1.0",
  );
  assert.match(
    await repo.fails(1, "stamp"),
    /found no build file.*\n.*\n {2}about\.go:1: const Version/,
  );
  assert.deepEqual(await named(repo, "archive"), ["about.go:1"]);
});

Deno.test("a manifest beside the project's keeps a version that was never a release", async () => {
  await using repo = await released({
    "package.json": manifest("app", "1.2.0"),
    "Cargo.toml": `[package]\nname = "helper"\nversion = "0.3.0"\n`,
  }, "v1.2.0");
  await repo.out("stamp --check");
});

Deno.test("stamping only debian/changelog names the build files that keep another version", async () => {
  await using repo = await released(
    { "debian/control": "Source: app\n", "package.json": manifest("app", "0.0.0") },
    "v1.2.3",
  );
  const { code, stderr } = await repo.annotag("stamp debian/changelog");
  assert.equal(code, 0);
  assert.match(stderr, /warning: .*not stamped.*\n {2}package\.json\n/);
  await repo.out("stamp");
  assert.doesNotMatch((await repo.annotag("stamp debian/changelog")).stderr, /warning/);
});

Deno.test("a build that asks annotag for its version has nothing to stamp", async () => {
  await using repo = await released({ "README": "" }, "v1.2.3");
  for (const table of ["[tool.annotag]", `[tool.hatch.version]\nsource = "annotag"`]) {
    repo.write("pyproject.toml", `[project]\nname = "app"\ndynamic = ["version"]\n${table}\n`);
    const { code, stderr } = await repo.annotag("stamp");
    assert.deepEqual([code, stderr], [
      0,
      "annotag: nothing to stamp: the build asks for its version\n",
    ]);
  }
  await repo.commit("Add a constant", { "app.py": `__version__ = "0.0.0"\n` });
  assert.match(await repo.fails(1, "stamp"), /app\.py:1/);
});

Deno.test("a Gradle script that overrules gradle.properties is named", async () => {
  await using repo = await released(
    { "gradle.properties": "version=0.0.0\n", "build.gradle": "version = '1.0-SNAPSHOT'\n" },
    "v1.2.3",
  );
  assert.match((await repo.annotag("stamp")).stderr, /build\.gradle sets its own version/);
});
