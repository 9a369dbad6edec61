import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

Deno.test("a stamped file keeps its owner and its mode", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "package.json": `{ "version": "0.0.0" }\n` });
  await repo.release("v1.2.3");
  const path = `${repo.path}/package.json`;
  // Only root can give a file away.
  if (Deno.uid() === 0) await Deno.chown(path, 1234, 5678);
  if (Deno.build.os !== "windows") await Deno.chmod(path, 0o640);
  const before = await Deno.stat(path);
  await repo.out("stamp");
  const { uid, gid, mode } = await Deno.stat(path);
  assert.match(repo.read("package.json"), /1\.2\.3/);
  assert.deepEqual([uid, gid, mode], [before.uid, before.gid, before.mode]);
});
