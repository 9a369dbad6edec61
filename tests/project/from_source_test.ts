import assert from "node:assert/strict";
import { Job } from "../support/github_runner.ts";
import { copyOfProject } from "../support/installed.ts";
import { needs } from "../support/judges.ts";
import { blocksOf, textOf } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";

/** Lets a build use this machine's registry and caches. */
function useCaches(repo: TestRepo) {
  const own = Object.entries(Deno.env.toObject())
    .filter(([name]) => /^(?:HOME$|DENO_|XDG_CACHE|npm_config_|NODE_EXTRA)|_proxy$/i.test(name));
  delete repo.env.DENO_DIR;
  Object.assign(repo.env, Object.fromEntries(own), { GIT_CONFIG_GLOBAL: "/dev/null" });
}

Deno.test("the action builds annotag from files with no .git", needs("npx"), async () => {
  await using action = await copyOfProject();
  await Deno.remove(`${action.path}/.git`, { recursive: true });
  await using repo = await TestRepo.create();
  useCaches(repo);
  await repo.release("v1.0.0");
  await repo.release("v1.1.0");
  const job = await Job.start(repo, "refs/tags/v1.1.0", action.path);
  assert.equal((await job.action()).version, "1.1.0", job.log);
  await job.steps([{ run: "command -v annotag && annotag show 1.0.0 --get summary" }]);
  assert.ok(job.log.endsWith(`${action.path}/dist/annotag\nRelease v1.0.0\n`), job.log);
});

Deno.test("pre-commit builds annotag and runs its hooks", needs("pre-commit", "npx"), async (t) => {
  await using project = await copyOfProject();
  await project.tag("v3.2.1");
  await using repo = await TestRepo.create();
  useCaches(repo);
  repo.env.PRE_COMMIT_HOME = `${repo.home}/pre-commit`;
  const config = blocksOf(textOf("docs/reference/gate.md"), "yaml").find((text) =>
    text.includes("repos:")
  )!;
  await repo.commit("chore: start", {
    ".pre-commit-config.yaml": config.replace(/https:.*/, project.path).replace("REF", "v3.2.1"),
    ".annotag.yaml": "commits: { convention: conventional }\ngate: { branches: [main] }\n",
  });
  await repo.addServer();
  await repo.run(["pre-commit", "install"]);
  const refusal = async (...args: string[]) => {
    const { code, stdout, stderr } = await repo.tryRun(["git", ...args]);
    assert.equal(code, 1, stdout + stderr);
    return stdout + stderr;
  };

  await t.step("a first push, of a tag alone", async () => {
    await repo.tag("v1.0.0", "Plain words\n");
    assert.match(await refusal("push", "origin", "v1.0.0"), /v1\.0\.0 refused/);
    await repo.tag("v1.0.0");
    await repo.pushAccepted("main", "v1.0.0");
  });
  await t.step("a commit's message", async () => {
    assert.match(await refusal("commit", "--allow-empty", "-m", "Stuff"), /message is refused/);
    await repo.commit("fix: a crash");
  });
  await t.step("a tag that goes with its branch", async () => {
    await repo.tag("v1.0.1", "changes:\n  fixd: [A crash]\n");
    assert.match(await refusal("push", "origin", "main", "v1.0.1"), /unknown category "fixd"/);
    await repo.git("tag", "--delete", "v1.0.1");
  });
  await t.step("a tag that moves", async () => {
    await repo.tag("v1.0.0");
    assert.match(await refusal("push", "--force", "origin", "v1.0.0"), /never moved/);
  });
  await t.step("a tag on a pushed commit, by the hook that pre-commit keeps", async () => {
    await repo.run(["pre-commit", "uninstall"]);
    await repo.pushAccepted("main");
    await repo.out("hook install pre-push");
    await repo.run(["pre-commit", "install"]);
    await repo.tag("v1.0.1", "Plain words\n");
    assert.match(await refusal("push", "origin", "v1.0.1"), /v1\.0\.1 refused/);
  });
});
