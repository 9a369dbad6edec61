import assert from "node:assert/strict";
import { published } from "../support/published.ts";
import type { TestRepo } from "../support/repo.ts";

const tagsOf = async (repo: TestRepo) => (await repo.git("tag")).split("\n");

Deno.test("a release that was not pushed goes out with the next, amendments and all", async () => {
  await using repo = await published();
  await repo.out("release");
  await repo.out("amend 1.0.0 -m Better");
  await repo.commit("fix: b");
  assert.equal(await repo.out("release --push"), "v1.1.1");
  assert.deepEqual(await tagsOf(repo.server), ["amend/v1.0.0/1", "v1.0.0", "v1.1.0", "v1.1.1"]);
});

for (const words of ["", " minor", " 1.1.0", " --pre=rc"]) {
  Deno.test(`"release${words} --push" sends what the same command left behind`, async () => {
    await using repo = await published();
    const tag = await repo.out(`release${words}`);
    assert.equal(await repo.out(`release${words} --push`), tag);
    assert.deepEqual(await tagsOf(repo.server), ["v1.0.0", tag]);
    assert.equal(await repo.server.git("rev-parse", "main"), await repo.git("rev-parse", "main"));
  });
}

Deno.test("--all sends packages' tags once, and then has nothing to release", async () => {
  await using repo = await published();
  await repo.commit("feat: both", {
    ".annotag.yaml": "packages: { a: { paths: [a] }, b: { paths: [b] } }",
    "a/f": "",
    "b/f": "",
  });
  const tags = await repo.out("release --all");
  assert.equal(await repo.out("release --all --push"), tags);
  assert.deepEqual(await tagsOf(repo.server), await tagsOf(repo));
  await repo.fails(4, "release --all --push");
});

Deno.test("a yank and a deployment take along what they build on", async () => {
  await using repo = await published();
  await repo.out("release");
  await repo.out("amend 1.1.0 -m Better");
  await repo.out("yank 1.1.0 -m Bad --push");
  assert.deepEqual(await tagsOf(repo.server), await tagsOf(repo));
  for (const command of ["deploy production", "deploy production --push"]) {
    await repo.commit("fix: b");
    await repo.out("release");
    await repo.out(command);
  }
  assert.deepEqual(await tagsOf(repo.server), await tagsOf(repo));
});

Deno.test("old plain tags and other people's deleted ones stay behind", async () => {
  await using repo = await published();
  await repo.tag("v0.1.0", "Old\n", "v1.0.0^{}");
  await repo.run(["git", "tag", "-m", "summary: Deleted", "v0.2.0", "v1.0.0^{}"], {
    env: { GIT_COMMITTER_EMAIL: "other@example.org" },
  });
  await repo.out("release --push");
  assert.deepEqual(await tagsOf(repo.server), ["v1.0.0", "v1.1.0"]);
});

Deno.test("a base that the remote has on another commit is not built on", async () => {
  await using repo = await published();
  await repo.out("release --push");
  await repo.release("v1.1.0");
  await repo.commit("fix: b");
  assert.match(await repo.fails(1, "release --push"), /remote's v1\.1\.0 is on another commit/);
});

Deno.test("a push whose reply was lost is a success", async () => {
  await using repo = await published();
  const hook = '#!/bin/sh\ncat >/dev/null\n[ "$1" = committed ] && kill -9 $PPID\nexit 0\n';
  repo.server.write("hooks/reference-transaction", hook, 0o755);
  const { code, stderr } = await repo.annotag("release --push");
  assert.equal(code, 0, stderr);
  assert.match(stderr, /the remote has v1\.1\.0/);
});

Deno.test("nothing is claimed of a push URL that cannot be asked", async () => {
  await using repo = await published();
  await repo.git("config", "remote.origin.pushUrl", `${repo.home}/gone.git`);
  const error = await repo.fails(1, "release --push");
  assert.match(error, /cannot be asked whether it has/);
  assert.doesNotMatch(error, /unchanged|--delete/);
  assert.match(await repo.fails(3, "release --push"), /nothing new .* cannot be asked/);
});

Deno.test("a push that reaches one of two URLs says so", async () => {
  await using repo = await published();
  await repo.git("clone", "-q", "--bare", repo.server.path, "../mirror.git");
  repo.write("../mirror.git/hooks/pre-receive", "#!/bin/sh\nexit 1\n", 0o755);
  for (const url of [repo.server.path, `${repo.home}/mirror.git`]) {
    await repo.git("config", "--add", "remote.origin.pushUrl", url);
  }
  assert.match(await repo.fails(1, "release --push"), /in part: v1\.1\.0 arrived/);
});

Deno.test("the repository itself is never the remote", async () => {
  await using repo = await published();
  await repo.git("checkout", "-q", "--track", "-b", "stable", "main");
  for (const remote of [".", "./", ".git"]) {
    assert.match(await repo.fails(2, `release --push=${remote}`), /is this repository/);
  }
  assert.match((await repo.annotag("release")).stderr, /git push --atomic origin stable v1\.1\.0/);
  await repo.out("release --push");
  assert.deepEqual(await tagsOf(repo.server), ["v1.0.0", "v1.1.0"]);
});
