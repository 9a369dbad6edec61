import assert from "node:assert/strict";
import { publishTags } from "../../src/publish/publish.ts";
import { planRelease, tagsOf } from "../../src/publish/release.ts";
import { Project } from "../../src/release/project.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("a plan survives JSON, and tags its own commit though the branch has moved on", async () => {
  await using repo = await TestRepo.create();
  await repo.git("config", "user.name", "Release Team");
  await repo.git("config", "user.email", "team@example.org");
  await repo.release("v1.0.0");
  const commit = await repo.commit("fix: planned");
  const open = () => Project.open({ directory: repo.path });
  const { plan } = await planRelease(await open(), {});
  const message = `${await repo.out("draft")}\n`;
  const saved = JSON.parse(JSON.stringify(plan));
  assert.deepEqual(saved, plan);
  assert.deepEqual(saved, {
    commit,
    tags: [{ name: "v1.0.1", message, reason: "fixed asks for a patch step" }],
  });

  await repo.commit("feat!: later");
  await publishTags(await open(), tagsOf(saved), {});
  assert.equal(await repo.git("rev-parse", "v1.0.1^{commit}"), commit);
  assert.equal(`${await repo.git("tag", "--format=%(contents)", "-l", "v1.0.1")}\n`, message);
});

Deno.test("release finds the repository and lists its tags once", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: a");
  const { stdout, stderr } = await repo.annotag("release --verbose");
  assert.equal(stdout, "v0.1.0\n");
  assert.equal(stderr.match(/--git-common-dir/g)!.length, 1);
  assert.equal(stderr.match(/show-ref --tags/g)!.length, 1);
});
