import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

Deno.test("a release made on a web page gets drafted notes, and then passes", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer("pre-receive");
  await repo.release("v1.0.0");
  await repo.pushAccepted("main", "v1.0.0");
  for (
    const [tag, message] of [
      ["v1.0.1", "fix: close the file"],
      ["v1.1.0-rc.1", "feat: read from a pipe"],
      ["v1.1.0", "fix: flush the pipe"],
    ]
  ) {
    await repo.commit(message);
    await repo.pushAccepted("main");
    await server.git("tag", tag, "main");
  }
  await repo.commit("feat: later work");
  await repo.git("fetch", "--tags");
  for (
    const [status, command] of [[3, "status"], [3, "notes 1.1.0"], [1, "check v1.1.0"]] as const
  ) {
    assert.match(await repo.fails(status, command), /annotag amend v1\.1\.0 --push/);
  }

  await repo.out("amend v1.1.0 --push --edit=false");
  const { summary, changes } = await repo.json("show 1.1.0");
  assert.deepEqual(
    [summary, ...changes.map(({ text }) => text)],
    ["Release 1.1.0", "read from a pipe", "flush the pipe"],
  );
  assert.equal(await repo.out("next"), "1.2.0");
  await server.out("check v1.1.0");
  await server.fails(1, "check v1.0.1");

  await repo.git("tag", "--force", "v1.0.0", "v1.0.0^{}");
  assert.match(await repo.fails(1, "amend v1.0.0 --push --edit=false"), /would replace them/);
});
