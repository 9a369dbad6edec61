import assert from "node:assert/strict";
import { ROOT } from "../../tools/run.ts";
import { assertMainJob, pathWith } from "../support/installed.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("the Node executable, alone, needs only git", async () => {
  await using place = await TestRepo.folder();
  await Deno.copyFile(`${ROOT}/dist/annotag-node`, `${place.path}/annotag`);
  await Deno.symlink("annotag", `${place.path}/git-annotag`);
  const version = await place.out("--version");
  const hook = await assertMainJob(place.path, await pathWith(place, "git"), version);
  assert.ok(hook.includes(`program=${place.path}/annotag\n`), hook);
});
