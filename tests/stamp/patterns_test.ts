import assert from "node:assert/strict";
import { patternSlots } from "../../src/workspace/build_files.ts";
import { TestRepo } from "../support/repo.ts";

/** `text` with each slot in brackets, after the index of the number that it holds. */
function marked(text: string, pattern?: string): string {
  return patternSlots({ path: "a.c", pattern }, text).reduceRight(
    (all, { start, end, number = "" }) =>
      `${all.slice(0, start)}[${number === "" ? "" : `${number}:`}${text.slice(start, end)}]` +
      all.slice(end),
    text,
  );
}

Deno.test("a pattern finds a version's numbers, as text or as named groups", () => {
  for (
    const [pattern, expected] of [
      ["({major}, {minor}, {patch})", "v = ([0:1], [1:4], [2:12])"],
      ["X_MINOR {minor}", "X_MINOR [1:4]\r\nX_MINOR Y"],
      ["lib.so.{major} is {version}", "lib.so.[0:1] is [1.4.2]"],
      [String.raw`(?<patch>\d+) +(?<major>\d+)`, "[2:2]   [0:1]"],
      [String.raw`(so|dll)\.(?<major>\d+)`, "so.[0:1]"],
      [String.raw`((?<major>\d+)\.\d+)`, "[1.4]"],
      [String.raw`(a) (?<version>(?<major>\d+)\.\d+)`, "a [1.4]"],
      ["{version} for {version}", "[1.4.2] for linux"],
      ['"{major}" {version}', '"{major}" [1.4.2]'],
    ]
  ) assert.equal(marked(expected.replace(/\[(?:\d:)?|\]/g, ""), pattern), expected);
});

Deno.test("a file's one plain version is found, before and after stamping", () => {
  for (
    const template of [
      '# Apache License, Version 2.0 (the "License")\n__version__ = "@"\ntimeout = 0.5\n',
      "// Since 0.3.1.\r\nexport const VERSION = 'v@';\r\n",
      'const V = "@"',
      "@\n",
      "#define APP_VERSION @\n",
      '<?xml version="1.0"?>\n<app><version>@</version></app>',
    ]
  ) {
    for (const version of ["0.0.0", "24.1", "1.2.4-0.3.g1a2b3c4d.dirty", "1.3.0rc1+x", "1.3~rc1"]) {
      assert.equal(marked(template.replace("@", version)), template.replace("@", `[${version}]`));
    }
  }
});

Deno.test("stamped numbers and plain versions are no uncommitted change, but edited ones are", async () => {
  await using repo = await TestRepo.create();
  const header = (major: number, minor: number, patch: number) =>
    `#define X_MAJOR ${major}\r\n#define X_MINOR ${minor}\r\n#define X_PATCH ${patch}\r\n`;
  const manifest = (version: string, major: number) =>
    `{ "name": "x", "version": "${version}", "abi": ${major} }\n`;
  await repo.commit("Start", {
    "x.h": header(0, 0, 0),
    "package.json": manifest("0.0.0", 0),
    "x/__init__.py": '__version__ = "0.0.0"\n',
    ".annotag.yaml": `stamp:
  files:
    - { path: x.h, pattern: "X_MAJOR {major}" }
    - { path: x.h, pattern: "X_MINOR {minor}" }
    - { path: x.h, pattern: "X_PATCH {patch}" }
    - package.json
    - { path: package.json, pattern: '"abi": {major}' }
    - x/__init__.py
`,
  });
  await repo.tag("v1.4.2");
  await repo.out("stamp");
  assert.equal(repo.read("x.h"), header(1, 4, 2));
  assert.equal(repo.read("package.json"), manifest("1.4.2", 1));
  assert.equal(repo.read("x/__init__.py"), '__version__ = "1.4.2"\n');
  assert.equal(await repo.out("version --exact"), "1.4.2");
  await repo.out("stamp --check");

  repo.write("x.h", header(1, 4, 3));
  assert.match(await repo.out("version"), /dirty$/);

  await repo.git("commit", "--allow-empty", "-m", "More");
  await repo.out("stamp");
  assert.equal(repo.read("x.h"), header(1, 4, 3));
  assert.match(repo.read("x/__init__.py"), /"1\.4\.\d\.(?:post|dev)/);
  assert.doesNotMatch(await repo.out("version"), /dirty/);
});

Deno.test("a named file needs a pattern only if it has no version, or several", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.1.0");
  await repo.commit("Start", {
    "one.go": 'const V = "0.0.0"\n',
    "none.c": "int x;\n",
    "two.c": 'API_VERSION = "2.0.0";\nRELEASE = "0.0.0";\n',
    "needs.txt": "other==1.0.0\n",
  });
  await repo.tag("v1.2.3");
  assert.match(await repo.fails(2, "stamp none.c"), /no version in none\.c[^]*\{version\}/);
  assert.match(
    await repo.fails(2, "stamp two.c"),
    /several versions[^]*API_VERSION[^]*\{ path: 'two\.c', pattern: 'RELEASE = "\{version\}"' \}/,
  );
  await repo.out("stamp one.go");
  assert.equal(repo.read("one.go"), 'const V = "1.2.3"\n');
  assert.equal(await repo.out("version --exact"), "1.2.3");

  repo.write("needs.txt", "other==1.1.0\n");
  assert.match(await repo.out("version"), /dirty$/);
});
