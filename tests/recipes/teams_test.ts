import assert from "node:assert/strict";
import { load } from "js-yaml";
import { Job } from "../support/github_runner.ts";
import { recipes } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";
import { standIn } from "../support/stand_in.ts";

const recipe = (heading: string) => load(recipes(heading, "yaml", "docs/guides/teams.md")[0]);

/** A server with the gate, which takes no branch. `merge` moves main, as a forge's button does. */
async function protectedServer(repo: TestRepo) {
  const server = await repo.addServer("pre-receive");
  await repo.pushAccepted("main", "--tags");
  server.write("hooks/update", "#!/bin/sh\ncase $1 in refs/heads/*) exit 1 ;; esac\n", 0o755);
  server.env.PATH = repo.env.PATH;
  const merge = async (message: string) => {
    await repo.commit(message, { "lib/later": message });
    assert.notEqual((await repo.push("main")).code, 0);
    await server.git("fetch", "-q", repo.path, "main:main");
  };
  return { server, merge };
}

Deno.test("the GitHub workflow releases what was approved, in order, after a later merge", async () => {
  await using repo = (await TestRepo.create()).withAnnotagOnPath();
  await repo.commit("Start", {
    ".annotag.yaml": "packages:\n  cli: { paths: [cli] }\n  lib: { paths: [lib] }\n",
    "package.json": '{"private": true, "workspaces": ["cli", "lib"]}',
    "cli/package.json": '{"name": "cli", "version": "0.0.0", "dependencies": {"lib": "*"}}',
    "lib/package.json": '{"name": "lib", "version": "0.0.0"}',
  });
  await repo.tag("cli/v1.0.0");
  await repo.tag("lib/v1.0.0");
  const approved = await repo.commit("feat: read $(exit 1)", { "cli/a": "", "lib/a": "" });
  const { server, merge } = await protectedServer(repo);
  const calls = standIn(repo, "gh", '[ "$2" != view ]');
  const { jobs } = recipe("GitHub Actions");
  const start = () => Job.start(server, "refs/heads/main");
  const [planning, releasing, retry] = [await start(), await start(), await start()];

  const planned = await planning.steps(jobs.plan.steps, { arguments: "--all" });
  assert.equal(planned.annotag.outputs.tags, "lib/v1.1.0 cli/v1.1.0", planning.log);
  assert.match(planning.summary, /^## Release plan\n[^]*^ {6}- name: lib\/v1\.1\.0$/m);
  assert.equal(await server.git("tag"), "cli/v1.0.0\nlib/v1.0.0");
  await merge("feat!: merged before the approval");

  // The push has the token, as the forge would ask for it.
  const ask = "echo url=https://forge.example | git credential fill > ../credential";
  releasing.workspace.write(".git/hooks/pre-push", `#!/bin/sh\n${ask}\n`, 0o755);
  delete releasing.workspace.env.GIT_COMMITTER_NAME;
  delete releasing.workspace.env.GIT_COMMITTER_EMAIL;
  for (const job of [releasing, retry]) {
    const { annotag: { outputs } } = await job.steps(jobs.release.steps);
    assert.equal(job.status, 0, job.log);
    assert.deepEqual([outputs.tag, outputs.pushed], ["lib/v1.1.0", "release"]);
    assert.deepEqual(
      calls().filter((call) => call.includes("create")).map((call) => call.replace(/ --v.*md/, "")),
      ["lib", "cli"].map((name) =>
        `release create ${name}/v1.1.0 --prerelease=false --latest=true`
      ),
    );
  }
  assert.match(repo.read("../credential"), /^password=the-token$/m);
  assert.equal(await server.git("rev-parse", "lib/v1.1.0^{}"), approved);
  assert.equal(await server.git("rev-parse", "cli/v1.1.0^{}"), approved);
  assert.match(
    await server.git("cat-file", "tag", "cli/v1.1.0"),
    /^tagger github-actions\[bot\] /m,
  );
  assert.match(repo.read("../notes.md"), /read \$\(exit 1\)/);

  const idle = await Job.start(server, "refs/tags/cli/v1.1.0");
  const { annotag } = await idle.steps(jobs.plan.steps, { arguments: "--all" });
  assert.deepEqual([idle.status, annotag.outputs.tags], [0, ""], idle.log);
});

Deno.test("the GitLab jobs release what was approved, after a later merge", async () => {
  await using repo = (await TestRepo.create()).withAnnotagOnPath();
  await repo.release("v1.0.0");
  const approved = await repo.commit("fix: approved");
  const { server, merge } = await protectedServer(repo);
  const calls = standIn(repo, "glab");
  const pipeline = recipe("GitLab CI");
  const run = async (name: string, artifact?: string) => {
    const checkout = await server.clone(name, "--no-tags");
    await checkout.git("checkout", "-q", "--detach", approved);
    if (artifact) checkout.write("plan.yaml", artifact);
    const script = [...pipeline[".annotag"].before_script, ...pipeline[name].script].join("\n");
    await checkout.run(["sh", "-ec", script], { env: { PATH: repo.env.PATH } });
    return checkout.read(pipeline.plan.artifacts.paths[0]);
  };
  const plan = await run("plan");
  await merge("feat!: merged before the approval");
  await run("release", plan);
  assert.equal(await server.git("rev-parse", "v1.0.1^{}"), approved);
  assert.deepEqual(calls(), ["release create v1.0.1 --name v1.0.1 --notes-file notes.md"]);
});
