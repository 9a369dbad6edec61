import assert from "node:assert/strict";
import { started, work } from "../support/histories.ts";
import { TestRepo } from "../support/repo.ts";

const warningsOf = async (repo: TestRepo, command: string) => (await repo.annotag(command)).stderr;

Deno.test("main steps past the version whose candidate is on a release branch", async () => {
  await using repo = await started();
  await work(repo, "feat!: export");
  await repo.onBranch("release/2.0", async () => {
    await work(repo, "fix: close the file");
    await repo.tag("v2.0.0-rc.1");
  });
  assert.match(await warningsOf(repo, "next"), /nothing to release: v2\.0\.0-rc\.1 is on another/);
  await work(repo, "fix: import");
  assert.equal(await repo.out("next"), "2.1.0");
  assert.equal(await repo.out("next --pre rc"), "2.1.0-rc.1");
  await repo.git("branch", "-D", "release/2.0");
  assert.equal(await repo.out("next --pre rc"), "2.0.0-rc.2");
});

Deno.test("a higher release and a manifest that is ahead are warned of, but not on a maintenance branch", async () => {
  await using repo = await started();
  await work(repo, "fix: a");
  await repo.onBranch("stable", async () => {
    await work(repo, "feat: b");
    await repo.tag("v1.1.0");
  });
  for (const command of ["status", "next", "release --dry-run"]) {
    assert.match(await warningsOf(repo, command), /v1\.1\.0 is not in this branch's history/);
  }
  assert.equal(await warningsOf(repo, "next patch"), "");
  await repo.onBranch("feature", async () => {
    await work(repo, "feat: c");
    assert.match(await repo.fails(1, "next"), /not in this branch's history[^]*already used/);
  });
  await repo.onBranch("1.0.x", async () => {
    await work(repo, "fix: c");
    assert.equal(await warningsOf(repo, "next"), "");
    await repo.commit("fix: d", { "package.json": '{ "name": "a", "version": "1.0.5" }' });
    assert.match(
      await warningsOf(repo, "next"),
      /package\.json has 1\.0\.5.*1\.0\.1 would be next/,
    );
    assert.equal(await warningsOf(repo, "next 1.0.5"), "");
    assert.match(await repo.fails(1, "next 0.9.0"), /below v1\.0\.0/);
  }, "v1.0.0");
});

Deno.test("a clone without tags is warned of", async () => {
  await using repo = await TestRepo.create();
  await work(repo, "feat: first");
  assert.equal(await warningsOf(repo, "next"), "");
  await repo.git("remote", "add", "--no-tags", "origin", ".");
  assert.match(await warningsOf(repo, "next"), /this clone has no tags.*git fetch --tags/);
  assert.match(await repo.out("init"), /this clone has no tags/);
});

Deno.test("a break in a prerelease raises the final", async () => {
  await using repo = await started();
  await work(repo, "feat!: export");
  await repo.tag("v1.1.0-beta.1");
  assert.equal(await repo.out("next"), "2.0.0");
  assert.equal(await repo.out("next final"), "1.1.0");
});

Deno.test("Changesets' pre mode gives prereleases until it is left, and status promises no more", async () => {
  await using repo = await TestRepo.create();
  const mode = (mode: string) => ({ ".changeset/pre.json": JSON.stringify({ mode, tag: "next" }) });
  const changeset = (bump: string) => ({
    [`.changeset/${bump}.md`]: `---\ncore: ${bump}\n---\n\nA ${bump} change.\n`,
  });
  const promised = async () => (await repo.json("status"))[0].next;
  await repo.commit("Start", {
    ".annotag.yaml": "notes: { from: [files] }\npackages: { core: { paths: [core] } }\n",
    "core/a": "1",
    ...mode("pre"),
    ...changeset("major"),
  });
  assert.equal(await repo.out("release --all"), "core/v1.0.0-next.0");
  await repo.commit("Tidy", { "core/a": "2" });
  assert.equal(await promised(), null);
  await repo.commit("Mend", changeset("patch"));
  assert.equal(await repo.out("release --all"), "core/v1.0.0-next.1");
  await repo.commit("Slip", { ".changeset/pre.json": "{" });
  assert.match(await warningsOf(repo, "release --all"), /pre\.json does not say/);
  await repo.git("rm", ".changeset/pre.json");
  await repo.git("commit", "-m", "Drop the mode");
  assert.equal(await promised(), null);
  await repo.commit("Leave", mode("exit"));
  assert.equal(await promised(), "1.0.0");
  assert.equal(await repo.out("release --all"), "core/v1.0.0");
});
