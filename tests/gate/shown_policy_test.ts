import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

Deno.test("on a server, config prints what the hook enforces, wherever that comes from", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  const install = async (...words: string[]) =>
    (await server.annotag(["hook", "install", ...words])).stderr;
  const policy = (field: string) => `annotation: { require: [meta.${field}] }\n`;
  async function demands(field: string) {
    await repo.pushRefused(new RegExp(`meta.${field} is required`), "v1.0.0");
    assert.match(
      await server.out("-C hooks config", { env: { ANNOTAG_GATE_MODE: "warn" } }),
      new RegExp(`^annotation.require: \\[meta.${field}\\] .*$`),
    );
  }
  assert.match((await server.annotag("config")).stderr, /found no hook/);
  assert.match(await install("pre-receive"), /uses the defaults/);

  await repo.commit("Start", { ".annotag.yaml": policy("committed") });
  await repo.pushAccepted("main");
  await repo.tag("v1.0.0");
  server.write(".annotag.yaml", policy("dotted"));
  await demands("committed");
  const misnamed = /\.annotag\.yaml in the git directory is not read; rename it to annotag\.yaml/;
  await repo.pushRefused(misnamed, "v1.0.0");
  assert.match(await install("pre-receive"), misnamed);

  server.write("annotag.yaml", policy("local"));
  await demands("local");

  server.write("it's ours.yaml", policy("named"));
  assert.match(await install("pre-receive", "--config", "it's ours.yaml"), /come from .*it's ours/);
  await demands("named");

  await install("update");
  assert.match((await server.annotag("config")).stderr, /pre-receive was installed with others/);
});
