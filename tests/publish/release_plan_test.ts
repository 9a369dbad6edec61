import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const SAVE = "release --save-plan ../plan.yaml";
const CARRY_OUT = "release --plan ../plan.yaml";

async function planned() {
  const repo = await TestRepo.create();
  await repo.release("v1.0.0");
  const commit = await repo.commit("feat: planned");
  assert.equal(await repo.out(SAVE), "v1.1.0");
  assert.equal(await repo.git("tag"), "v1.0.0");
  return { repo, commit, text: repo.read("../plan.yaml") };
}

Deno.test("an edited plan is judged, and tags its own commit once though the branch moved", async () => {
  const { commit, text, ...made } = await planned();
  await using repo = made.repo;
  const server = await repo.addServer();
  await repo.pushAccepted("main", "v1.0.0");
  await repo.commit("feat!: later");
  for (
    const [from, to, status, expected] of [
      ["added:", "addd:", 1, /unknown category[^]*Correct the message in \.\.\/plan\.yaml/],
      [/1\.1\.0/g, "0.9.0", 1, /v0\.9\.0 refused/],
      ["name: v1.1.0", "name: v1.2.0", 1, /names v1\.2\.0, but its summary is "Release 1\.1\.0"/],
      ["name: v1.1.0", "name: next", 1, /"next", which is not a release's tag/],
      [commit, "1".repeat(40), 3, /this clone lacks/],
    ]
  ) {
    repo.write("../plan.yaml", text.replace(from, to));
    assert.match(await repo.fails(status, CARRY_OUT), expected);
  }
  assert.match(await repo.fails(2, `${CARRY_OUT} major`), /cannot go with major/);
  assert.match(await repo.fails(2, `${SAVE} --push`), /cannot go with --push/);

  repo.write("../plan.yaml", text.replaceAll("planned", "approved").replaceAll("1.1.0", "1.2.0"));
  assert.match(await repo.out(`${CARRY_OUT} --dry-run`), /^summary: Release 1\.2\.0\n[^]*approved/);
  assert.equal(await repo.out(CARRY_OUT), "v1.2.0");
  assert.equal(await repo.out(`${CARRY_OUT} --push`), "v1.2.0");
  assert.equal(await server.git("rev-parse", "v1.2.0^{}", "main"), `${commit}\n${commit}`);
  assert.match(await server.git("cat-file", "tag", "v1.2.0"), /approved/);

  await repo.tag("v2.0.0");
  const again = await repo.annotag(`${CARRY_OUT} --push`);
  assert.deepEqual([again.code, again.stdout], [0, "v1.2.0\n"]);
  assert.match(again.stderr, /nothing to do/);
  repo.write("../plan.yaml", text.replaceAll("v1.1.0", "v1.2.0"));
  assert.match(await repo.fails(1, CARRY_OUT), /already exists, with another message/);
});

Deno.test("a plan is refused after another release, fetched or not, but not after a backport", async () => {
  await using repo = (await planned()).repo;
  await repo.addServer();
  await repo.onBranch("hotfix", () => repo.release("v1.0.1"), "v1.0.0");
  assert.match(await repo.fails(1, CARRY_OUT), /out of date: it does not know of v1\.0\.1/);
  await repo.out(SAVE);
  const hotfix = await repo.git("rev-parse", "v1.0.1");
  await repo.git("tag", "--delete", "v1.0.1");
  assert.match(await repo.fails(3, CARRY_OUT), /planned after v1\.0\.1, which this clone lacks/);
  await repo.git("tag", "v1.0.1", hotfix);

  await repo.release("v2.0.0");
  await repo.pushAccepted("main", "--tags");
  assert.match(await repo.fails(1, CARRY_OUT), /does not know of v2\.0\.0/);
  await repo.git("tag", "--delete", "v2.0.0");
  assert.match(await repo.fails(3, `${CARRY_OUT} --push`), /the remote has v2\.0\.0/);
  await repo.commit("fix: later");
  assert.match(await repo.fails(3, SAVE), /the remote has v2\.0\.0/);

  await repo.git("checkout", "-q", "--orphan", "old");
  await repo.release("v0.9.1");
  assert.equal(await repo.out(CARRY_OUT), "v1.1.0");
});

Deno.test("release finds the repository and lists its tags once", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: a");
  const { stdout, stderr } = await repo.annotag("release --verbose");
  assert.equal(stdout, "v0.1.0\n");
  assert.equal(stderr.match(/--git-common-dir/g)!.length, 1);
  assert.equal(stderr.match(/show-ref --tags/g)!.length, 1);
});
