import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const member = (name: string, version: string, rest: object = {}) =>
  `${JSON.stringify({ name, version, ...rest }, null, 2)}\n`;

/** A plugin that needs its sibling in each given way, with a lock file. */
function workspace(core: string, plugin: string, needs: object): Record<string, string> {
  const packages = {
    "": { workspaces: ["core", "plugin"] },
    "core": { version: core },
    "node_modules/core": { resolved: "core", link: true },
    "plugin": { version: plugin, ...needs },
  };
  return {
    "package.json": '{ "private": true, "workspaces": ["core", "plugin"] }\n',
    "package-lock.json": JSON.stringify({ lockfileVersion: 3, packages }, null, 2),
    "core/package.json": member("core", core),
    "plugin/package.json": member("plugin", plugin, needs),
    ".annotag.yaml": 'tags: { pattern: "{package}@{version}" }\n' +
      "packages:\n  core: { paths: [core] }\n  plugin: { paths: [plugin] }\n",
  };
}

function assertFiles(repo: TestRepo, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) assert.equal(repo.read(path), text, path);
}

Deno.test("stamp --undo puts back the committed version, and keeps other edits", async () => {
  await using repo = await TestRepo.create();
  const files = {
    "package.json": member("x", "0.0.0"),
    "pyproject.toml":
      '[project]\nname = "x"\ndynamic = ["version"]\n[tool.hatch.version]\npath = "x/info.py"\n',
    "x/info.py": '__version__ = "0.0.0"\n',
    "x.h": "\uFEFFv = (0, 0, 0)\r\n",
    "x.spec": "Name: x\nVersion: 0\nRelease: 1\n\n%description\nd\n\n%changelog\n",
    "named.go": 'const V = "0.0.0"\n',
    ".annotag.yaml": `stamp:
  files: [package.json, pyproject.toml, x.spec, { path: x.h, pattern: "({major}, {minor}, {patch})" }]
`,
  };
  await repo.commit("Start", files);
  await repo.tag("v1.4.2");
  await repo.out("stamp");
  await repo.out("stamp named.go");
  const edits: Record<string, (text: string) => string> = {
    "package.json": (text) => text.replace('"x"', '"longer"'),
    "x/info.py": (text) => `import os\n${text}`,
    "x.h": (text) => text.replace("v =", "// New.\r\nv ="),
    "x.spec": (text) => `# New.\n${text}`,
  };
  for (const [path, edit] of Object.entries(edits)) repo.write(path, edit(repo.read(path)));

  assert.match(await repo.out("stamp --undo --dry-run"), /^-const V = "1\.4\.2"\n\+.*0\.0\.0/m);
  await repo.out("stamp --undo x.h");
  assert.equal(repo.read("x.h"), edits["x.h"](files["x.h"]));
  assert.match(repo.read("package.json"), /1\.4\.2/);

  await repo.out("stamp --undo");
  for (const [path, text] of Object.entries(files)) {
    assert.equal(repo.read(path), edits[path]?.(text) ?? text, path);
  }
});

Deno.test("stamp --undo takes one package back, with its lock entries and ranges", async () => {
  await using repo = await TestRepo.create();
  const needs = (range: string) => ({ dependencies: { core: range } });
  await repo.commit("Start", workspace("0.0.0", "0.0.0", needs("^0.0.0")));
  await repo.tag("core@2.1.0");
  await repo.tag("plugin@1.0.0");
  await repo.out("stamp --all");
  assertFiles(repo, workspace("2.1.0", "1.0.0", needs("^2.1.0")));

  await repo.out("stamp --undo --package core");
  assertFiles(repo, workspace("0.0.0", "1.0.0", needs("^0.0.0")));

  await repo.out("stamp --package plugin");
  await repo.out("stamp --undo --package plugin");
  assert.equal(await repo.git("status", "--porcelain"), "");
});

Deno.test("a peer range stays while it admits the new version", async () => {
  await using repo = await TestRepo.create();
  const needs = (peer: string, development: string) => ({
    devDependencies: { core: development },
    peerDependencies: { core: peer },
  });
  await repo.commit("Start", workspace("2.1.1", "1.0.0", needs("^2.0.0", "^2.1.1")));
  await repo.tag("core@2.1.1");
  await repo.tag("plugin@1.0.0");
  await repo.commit("Mend", { "core/index.js": "" });
  await repo.out("stamp --all");
  assert.match(repo.read("plugin/package.json"), /peerDependencies": \{\s+"core": "\^2\.1\.2-0/);

  await repo.tag("core@2.1.2");
  await repo.out("stamp --all");
  assertFiles(repo, workspace("2.1.2", "1.0.0", needs("^2.0.0", "^2.1.2")));
  await repo.out("stamp --all --check");
});
