import assert from "node:assert/strict";
import { treeAt } from "../../src/workspace/tree.ts";
import { findChangelogs } from "../../src/workspace/changelogs.ts";
import { tagged } from "../support/imports.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("changelogs are found best first, and none is taken from another package", async () => {
  await using folder = await TestRepo.folder();
  for (
    const path
      of "ChangeLog NEWS docs/changelog.rst core/Changes vendor/NEWS debian/changelog cli/History.rdoc"
        .split(" ")
  ) folder.write(path, "1.0\n");
  folder.write("docs/history.rst", ".. include:: ../NEWS.1\n");
  folder.write("a.spec", "%changelog\n* 1\n");
  assert.deepEqual([...findChangelogs(treeAt(folder.path), { cli: { paths: ["cli"] } })], [
    [undefined, [
      "NEWS",
      "ChangeLog",
      "docs/changelog.rst",
      "core/Changes",
      "debian/changelog",
      "a.spec",
    ]],
    ["cli", ["cli/History.rdoc"]],
  ]);
});

Deno.test("with no file, import does the root and each package, all or none", async () => {
  await using repo = await tagged(["v1.0.0", "cli/v2.0.0", "lib/v0.1.0"]);
  const config = "packages:\n  cli: { paths: [cli] }\n  lib: { paths: [lib] }\n";
  repo.write(".annotag.yaml", config);
  repo.write("CHANGELOG.md", "# Changelog\n\n## Unreleased\n- Soon\n\n## 1.0.0\n- Root\n");
  repo.write("cli/NEWS", "Version 2.0.0\n    * New\n\nVersion 1.9.0\n    * Ancient\n");
  repo.write("lib/CHANGES.md", "## 0.1.0\n- Lib\n");
  repo.write(".git/refs/tags/amend/lib/v0.1.0/1.lock", "");
  await repo.fails(1, "import --write --legacy OLD.md");
  assert.equal(await repo.git("tag", "--list", "amend/*"), "");
  assert.throws(() => repo.read("cli/OLD.md"));
  await Deno.remove(`${repo.path}/.git/refs/tags/amend/lib/v0.1.0/1.lock`);

  assert.match(await repo.out("import lib/CHANGES.md"), /amend\/lib\/v0\.1\.0\/1/);
  const { stdout, stderr } = await repo.annotag("import --write --legacy OLD.md");
  assert.match(stdout, /\(root\) +1\.0\.0 /);
  assert.match(
    stderr,
    /left out: line 1, above the first entry\n {2}left out: lines 3-4, not released yet/,
  );
  assert.match(
    stderr,
    /saved as legacy: 1 entry with no tag, lines 4-5; name cli\/OLD\.md in packages\.cli\.legacy/,
  );
  assert.match(stderr, /made 3 amendments/);
  assert.equal(repo.read("cli/OLD.md"), "## [1.9.0]\n\n- Ancient\n");
  repo.write(".annotag.yaml", `${config}changelog: { legacy: cli/OLD.md }\n`);
  assert.match(await repo.out("changelog --package cli"), /- New\n\n## \[1\.9\.0\]\n\n- Ancient$/);
  assert.match(await repo.out("changelog --package lib"), /- Lib$/);
});

Deno.test("import says which releases the branch's changelog will lack", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.onBranch("stable", () => repo.release("v1.0.1"));
  const input = "## 1.1.0\n- Coming\n\n## 1.0.1\n- Closes a hole\n\n## 1.0.0\n- One\n";
  const { stderr } = await repo.annotag("import -", { input });
  assert.match(stderr, /lines 1-\d, not released yet\n {2}not on this branch: v1\.0\.1;/);
  repo.write(".annotag.yaml", "changelog: { allBranches: true }\n");
  assert.doesNotMatch((await repo.annotag("import -", { input })).stderr, /not on this branch/);
});
