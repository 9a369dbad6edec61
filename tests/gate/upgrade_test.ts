import assert from "node:assert/strict";
import { hookScript } from "../../src/gate/hooks/script.ts";
import { RUN_ARGUMENTS } from "../../src/system/deno_flags.ts";
import { shellCommand } from "../../src/text/shell.ts";
import { ROOT } from "../../tools/run.ts";
import { ANNOTAG, TestRepo } from "../support/repo.ts";

Deno.test("a hook outlasts an upgrade that moves annotag, even for an account with no PATH", async () => {
  await using repo = await TestRepo.create();
  await repo.addServer();
  function upgradeTo(version: string) {
    const bundle = `${repo.home}/cellar/${version}/annotag.js`;
    repo.write(`../cellar/${version}/annotag.js`, Deno.readFileSync(`${ROOT}/dist/annotag.js`));
    const command = shellCommand(Deno.execPath(), ...RUN_ARGUMENTS, bundle);
    repo.write("../it's bin/annotag", `#!/bin/sh\nexec ${command} "$@"\n`, 0o755);
  }
  upgradeTo("1");
  await repo.run(["sh", "-c", "annotag hook install pre-receive --git-dir ../server.git"], {
    env: { PATH: `${repo.home}/it's bin:${repo.env.PATH}` },
  });
  upgradeTo("2");
  await Deno.remove(`${repo.home}/cellar/1`, { recursive: true });

  const bare = `--receive-pack=env -i ${await repo.git("--exec-path")}/git-receive-pack`;
  await repo.release("v1.0.0", "Plain\n");
  await repo.pushRefused(/plain text/, bare, "v1.0.0");
  await repo.tag("v1.0.0");
  await repo.pushAccepted(bare, "v1.0.0");
});

Deno.test("a hook tries the installed runtime, the PATH's, then the PATH's annotag, then refuses", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  const found = ["old/runtime", "bin/runtime", "bin/annotag"];
  // The last two are where an empty and a relative entry of the PATH lead.
  for (const path of [...found, "server.git/annotag", "server.git/near/annotag"]) {
    repo.write(`../${path}`, `#!/bin/sh\necho "annotag: ${path} refused"\nexit 1\n`, 0o755);
  }
  repo.write("../script", "");
  const command = [`${repo.home}/old/runtime`, `${repo.home}/script`];
  // The machine may have an annotag of its own in the folders that every hook adds.
  const script = hookScript("pre-receive", { command, configFile: "/etc/our policy.yaml" })
    .replace("/usr/local/bin:/usr/bin:/bin", "");
  server.write("hooks/pre-receive", script, 0o755);
  repo.write("../bin/cat", `#!/bin/sh\nPATH='${repo.env.PATH}' exec cat\n`, 0o755);
  const receive = `${await repo.git("--exec-path")}/git-receive-pack`;
  const push = [`--receive-pack=PATH=:.:near:${repo.home}/bin: ${receive}`, "v1.0.0"];
  await repo.release("v1.0.0");
  for (const path of found) {
    await repo.pushRefused(new RegExp(`annotag: ${path} refused`), ...push);
    await Deno.remove(`${repo.home}/${path}`);
  }
  await repo.pushRefused(
    /cannot find annotag[^]*annotag hook install pre-receive --config '\/etc\/our policy\.yaml'/,
    ...push,
  );
  await repo.pushAccepted(push[0], "main");
});

Deno.test("a hook from an earlier release still runs, and config, install and uninstall know it", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  const earlier = Deno.readTextFileSync(`${ROOT}/tests/samples/hook-1/update`)
    .replace("/opt/annotag/annotag", shellCommand(ANNOTAG))
    .replace("/opt/annotag", repo.home);
  server.write("hooks/update", earlier, 0o755);
  repo.write("../policy.yaml", "annotation: { require: [notes] }\n");
  await repo.release("v1.0.0");
  await repo.pushRefused(/notes is required/, "v1.0.0");
  assert.match(await server.out("config"), /^annotation\.require: \[notes\]/);

  await server.out("hook install");
  assert.notEqual(server.read("hooks/update"), earlier);
  server.write("hooks/update", earlier, 0o755);
  await server.out("hook uninstall");
  await repo.pushAccepted("v1.0.0");
});
