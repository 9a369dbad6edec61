import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

Deno.test("many tags for GitHub get a warning, or go three at a time, and a failed batch is told", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  const names = [..."abcdefg"];
  await repo.commit("feat: all", {
    ".annotag.yaml": `packages: { ${names.map((name) => `${name}: { paths: [${name}] }`)} }`,
    ...Object.fromEntries(names.map((name) => [`${name}/file`, ""])),
  });
  const tried = async (env = {}) => (await repo.annotag("release --all -n --push", { env })).stderr;
  assert.doesNotMatch(await tried(), /workflow/);
  repo.env.ANNOTAG_FORGE_URL = "https://github.com/example/myapp";
  assert.match(await tried(), /no workflow .* has 7; .*release\.tagsPerPush/);

  const hook = '#!/bin/sh\nrefs=$(cut -d/ -f3 | xargs)\necho "$refs" >>pushes\n';
  server.write("hooks/pre-receive", `${hook}[ "$refs" != "d e f" ]\n`, 0o755);
  repo.env.ANNOTAG_RELEASE_TAGS_PER_PUSH = "3";
  const error = await repo.fails(1, "release --all --push");
  assert.match(error, /in part: a\/v0\.1\.0, b\S+ c\S+ arrived, but the remote lacks 4 tags/);
  assert.doesNotMatch(error, /workflow|unchanged/);

  server.write("hooks/pre-receive", hook, 0o755);
  await repo.run(["sh", "-c", /^ *git push .*/m.exec(error)![0]]);
  assert.equal(server.read("pushes"), "main a b c\nd e f\nd e f\ng\n");
  assert.equal(await server.git("tag"), await repo.git("tag"));
});
