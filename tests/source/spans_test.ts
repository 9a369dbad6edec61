import assert from "node:assert/strict";
import { FORMATS } from "../../src/source/answers/render.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("a draft comes in every format, under the version that it would have", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0", "summary: First\ndebian: { epoch: 2 }\n");
  await repo.commit("feat: add sails");
  for (const format of FORMATS) {
    const text = await repo.out(`draft --name boat --format ${format}`);
    assert.match(text, /1\.1\.0[^]*add sails/i, format);
    assert.doesNotMatch(text, /First/, format);
  }
  const debian = "--name boat --format debian";
  assert.match(await repo.out(`draft ${debian}`), /^boat \(2:1\.1\.0-1\)/);
  const snapshot = await repo.out(`draft v1.0.0..HEAD ${debian}`);
  assert.equal(snapshot.split("\n")[0], (await repo.out(`changelog ${debian}`)).split("\n")[0]);
  assert.match(snapshot, /add sails/i);
  assert.match(await repo.out("draft v1.0.0..HEAD --format appstream"), /"development"[^]*sails/);
  await repo.tag("v1.1.0", "Plain");
  assert.match(await repo.out(`draft v1.0.0..v1.1.0 ${debian}`), /^boat \(2:1\.1\.0-1\)[^]*sails/);
  assert.match(await repo.out(`notes ${debian}`), /^boat \(2:1\.1\.0-1\)/);
});

Deno.test("notes fills plain tags from their commits, and renders deployments", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0", "summary: First\nchanges: { added: [Hull] }\n");
  await repo.out("deploy prod");
  await repo.onBranch("1.0.x", async () => {
    await repo.commit("fix: Leak");
    await repo.tag("v1.0.1", "Patch");
  });
  await repo.commit("feat: Sails");
  await repo.tag("v1.1.0", "Plain");
  await repo.out("deploy prod");
  const texts = async (args: string) =>
    (await repo.json(`notes ${args}`)).changes.map(({ text }: { text: string }) => text);
  assert.deepEqual(await texts("v1.1.0"), []);
  assert.deepEqual(await texts("--from-commits"), ["Sails"]);
  assert.deepEqual(await texts("v1.0.1 --from-commits"), ["Leak"]);
  assert.deepEqual(await texts("v1.0.0 --from-commits"), ["Hull"]);
  assert.deepEqual(await texts("--since deployed/prod/1 --from-commits"), ["Sails"]);
  assert.deepEqual(await texts("deployed/prod/1"), ["Hull"]);
  assert.deepEqual(await texts("deployed/prod/2 --from-commits"), ["Sails"]);
  assert.match(
    await repo.out("notes deployed/prod/2 --name boat --format slack"),
    /^\*boat 1\.1\.0\*[^]*Deploy v1\.1\.0 to prod/,
  );
  assert.match(await repo.fails(1, "notes deployed/prod/3"), /there is no deployment/);
});

Deno.test("a span keeps prose that a later release only starts with", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.release("v1.1.0", "summary: Two\nnotes: Clear the cache\n");
  await repo.release("v1.2.0", "summary: Release 1.2.0\nnotes: Clear the cache on Windows only\n");
  assert.equal((await repo.out("notes --since 1.0.0")).match(/Clear the cache/g)?.length, 2);
  assert.match(await repo.out("changelog"), /## \[1\.2\.0\] - \S+\n\nClear the cache on/);
});
