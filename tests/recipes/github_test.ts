import assert from "node:assert/strict";
import { load } from "js-yaml";
import { STYLES } from "../../src/version/spell/styles.ts";
import { ACTION, Job } from "../support/github_runner.ts";
import { recipes } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";
import { breakCommand, standIn } from "../support/stand_in.ts";

const workflow = load(recipes("GitHub Actions", "yaml")[0]);

async function released() {
  const repo = (await TestRepo.create()).withAnnotagOnPath();
  await repo.release("v1.0.0");
  return repo;
}

async function runRecipe(origin: TestRepo, tag: string) {
  const job = await Job.start(origin, `refs/tags/${tag}`);
  const { annotag } = await job.steps(workflow.jobs.release.steps);
  return { ...job, outputs: annotag.outputs };
}

Deno.test("the action has an output for each style", () => {
  assert.deepEqual(
    Object.keys(ACTION.outputs).filter((name) => name.startsWith("version-")),
    STYLES.map((style) => `version-${style}`),
  );
});

Deno.test("the GitHub recipe publishes the pushed candidate, then its amendment", async () => {
  await using repo = await released();
  const calls = standIn(
    repo,
    "gh",
    `case $2 in view) [ -e ../notes ] ;; *) cp "$7" ../notes ;; esac`,
  );
  await repo.release("v1.1.0-rc.1", "summary: $(exit 1) `The` candidate\n");
  await repo.tag("v1.1.0");
  const { outputs, summary } = await runRecipe(repo, "v1.1.0-rc.1");
  assert.deepEqual(
    [outputs.version, outputs["version-deb"], outputs.pushed, summary],
    ["1.1.0-rc.1", "1.1.0~rc.1", "release", ""],
  );
  assert.match(calls()[1], /^release create v1\.1\.0-rc\.1 --verify-tag --prerelease=true /);
  assert.equal(repo.read("../notes"), "$(exit 1) `The` candidate\n");

  await repo.tag("amend/v1.1.0-rc.1/1", "summary: Told better\n");
  assert.equal((await runRecipe(repo, "amend/v1.1.0-rc.1/1")).outputs.pushed, "amendment");
  assert.match(calls()[1], /^release edit v1\.1\.0-rc\.1 /);
  assert.equal(repo.read("../notes"), "Told better\n");
  assert.deepEqual(workflow.on.push.tags, ["v*", "amend/**"]);
});

Deno.test("the GitHub recipe does not mark a backport as the latest", async () => {
  await using repo = await released();
  const calls = standIn(repo, "gh");
  await repo.onBranch("1.x", () => repo.release("v1.0.1"));
  await repo.release("v2.0.0");
  for (const [tag, latest] of [["v2.0.0", true], ["v1.0.1", false]] as const) {
    await runRecipe(repo, tag);
    assert.equal(calls()[1].split(" ").at(-1), `--latest=${latest}`);
  }
});

Deno.test("the GitHub recipe publishes no other tag, no refused one, and no failed notes", async () => {
  await using repo = await released();
  const calls = standIn(repo, "gh");
  await repo.tag("vendor-drop");
  const other = await runRecipe(repo, "vendor-drop");
  assert.deepEqual([other.status, other.outputs.tag, other.outputs.prerelease], [
    0,
    "v1.0.0",
    "false",
  ]);

  await repo.release("v1.1.0", "changes:\n  fixd: [A crash]\n");
  const refused = await runRecipe(repo, "v1.1.0");
  assert.equal(refused.status, 1);
  assert.match(refused.log, /^::error title=annotag%3A v1\.1\.0::.*unknown category/m);

  breakCommand(repo, "notes");
  assert.equal((await runRecipe(repo, "v1.0.0")).status, 3);
  assert.deepEqual(calls(), []);
});

Deno.test("the action gives a release from the web page its notes, once and only if asked", async () => {
  await using repo = await released();
  await repo.commit("fix: close the file");
  for (const name of ["v1.0.1", "nightly"]) await repo.git("tag", name);
  const runFor = async (tag: string, inputs = {}) => {
    const job = await Job.start(repo, `refs/tags/${tag}`);
    return { outputs: await job.action(inputs), job };
  };
  assert.match((await runFor("v1.0.1")).job.log, /^::error .*annotag amend v1\.0\.1/m);
  const { outputs, job } = await runFor("v1.0.1", { amend: "true" });
  assert.deepEqual([job.status, outputs.pushed, outputs.latest], [0, "release", "true"], job.log);
  assert.match(Deno.readTextFileSync(outputs.notes), /^- close the file/m);
  for (const tag of ["v1.0.1", "nightly"]) {
    assert.equal((await runFor(tag, { amend: "true" })).job.status, 0);
  }
  assert.equal(await repo.git("tag", "--list", "amend/*"), "amend/v1.0.1/1");
});

Deno.test("the action's check goes by its input, and by the default branch's policy", async () => {
  await using repo = await released();
  await repo.git("branch", "--move", "trunk");
  await repo.commit("Be strict", { ".annotag.yaml": "annotation: { require: [meta.ticket] }\n" });
  const job = await Job.start(repo, "refs/tags/v1.0.0");
  await job.step("Fetch the history and the tags");
  for (const [check, status] of [["false", 0], ["yes; true", 2], ["true", 1], ["all", 1]]) {
    job.status = 0;
    await job.step("Check tags", { check });
    assert.equal(job.status, status, job.log);
  }
  assert.match(job.log, /meta\.ticket is required/);
});

Deno.test("on a pull request the action's summary has the next version and the draft", async () => {
  await using repo = await released();
  await repo.git("checkout", "-q", "--detach");
  await repo.commit("chore: tidy");
  await repo.git("update-ref", "refs/pull/1/merge", "HEAD");
  const idle = await Job.start(repo, "refs/pull/1/merge");
  assert.equal((await idle.action()).next, "");
  assert.equal(idle.status, 0);
  assert.match(idle.summary, /^## Nothing to release\n\n {4}nothing to release: /);

  await repo.onBranch("topic", () => repo.commit("feat: read from a pipe"));
  await repo.merge("topic");
  await repo.git("update-ref", "refs/pull/1/merge", "HEAD");
  await repo.git("branch", "-qD", "topic");
  const job = await Job.start(repo, "refs/pull/1/merge");
  const { version, tag, prerelease, next, pushed } = await job.action();
  assert.deepEqual(
    { version, tag, prerelease, next, pushed },
    { version: await repo.out("version"), tag: "", prerelease: "true", next: "1.1.0", pushed: "" },
  );
  assert.match(job.summary, /^## Next version: `1\.1\.0`\n[^]*^- read from a pipe/m);
});

Deno.test("the action describes the package that the tag or the input names", async () => {
  await using repo = (await TestRepo.create()).withAnnotagOnPath();
  await repo.commit("Start", {
    ".annotag.yaml": "packages:\n  cli: { paths: [cli] }\n  lib: { paths: [lib] }\n",
    "cli/a": "",
    "lib/a": "",
  });
  await repo.tag("cli/v2.0.0");
  await repo.tag("lib/v3.0.0");
  for (
    const [inputs, expected] of [
      [{}, ["2.0.0", "cli/v2.0.0", "release"]],
      [{ package: "lib", "working-directory": "lib" }, ["3.0.0", "lib/v3.0.0", ""]],
    ]
  ) {
    const job = await Job.start(repo, "refs/tags/cli/v2.0.0");
    const { version, tag, pushed } = await job.action(inputs);
    assert.deepEqual([version, tag, pushed], expected, job.log);
  }
});

Deno.test("the action fetches with its token, from the forge alone", async () => {
  await using repo = await released();
  // Files served as they are cannot deepen a clone, so this one is whole and only lacks its tag.
  const workspace = await repo.clone("workspace", "--no-tags");
  await repo.git("update-server-info");
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    if (request.headers.get("authorization") !== `Basic ${btoa("x-access-token:the-token")}`) {
      return new Response(null, {
        status: 401,
        headers: { "www-authenticate": `Basic realm="a"` },
      });
    }
    return Deno.readFile(`${repo.path}/.git${new URL(request.url).pathname}`)
      .then((bytes) => new Response(bytes), () => new Response(null, { status: 404 }));
  });
  const forge = `http://127.0.0.1:${server.addr.port}`;
  await workspace.git("remote", "set-url", "origin", forge);
  const { env } = await Job.start(repo, "refs/heads/main");

  const elsewhere = new Job(workspace, env);
  await elsewhere.step("Fetch the history and the tags", { token: "the-token" });
  assert.match(elsewhere.log, /^::error .*Give the action a token/m);
  const job = new Job(workspace, { ...env, GITHUB_SERVER_URL: forge });
  assert.equal((await job.action()).tag, "v1.0.0", job.log);
});
