import assert from "node:assert/strict";
import { findBase, readBase } from "../../src/release/base.ts";
import { Project } from "../../src/release/project.ts";
import { TestRepo } from "../support/repo.ts";

/** One command for each way to the catalog. */
const COMMANDS = [
  "version",
  "list",
  "notes 1.1.0",
  "changelog --limit 1",
  "changelog --from-commits --all-branches",
  "draft --to HEAD",
  "draft HEAD~1..HEAD --format markdown",
  "import CHANGELOG.md",
];

async function repoWithTags(...names: string[]) {
  const repo = await TestRepo.create();
  await repo.commit("Start", { "CHANGELOG.md": "## 1.1.0\n\n- Add a flag\n" });
  for (const name of names) await repo.release(name);
  await repo.commit("fix: Mend a crash");
  return repo;
}

Deno.test("no answer is given when the releases are named by another pattern", async () => {
  await using repo = await repoWithTags("release-1.1.0");
  for (const command of COMMANDS) {
    assert.match(await repo.fails(3, command), /there are other version tags/, command);
  }
  assert.deepEqual((await Project.open({ directory: repo.path })).catalog.releases, []);
});

Deno.test("every answer warns of two tags for one version", async () => {
  await using repo = await repoWithTags("1.1.0", "v1.1.0");
  for (const command of COMMANDS) {
    assert.match((await repo.annotag(command)).stderr, /are the same version/, command);
  }
});

Deno.test("the catalog and the base give their warnings back, and findBase reports them once", async () => {
  await using repo = await repoWithTags("1.1.0", "v1.1.0", "v1.2");
  const heard: string[] = [];
  const project = await Project.open({ directory: repo.path, warn: (text) => heard.push(text) });
  const given = [...project.catalog.warnings, ...(await readBase(project)).warnings];
  assert.equal(given.length, 2);
  assert.equal(heard.length, 0);

  await findBase(project);
  await findBase(project);
  assert.deepEqual(heard, given);
});
