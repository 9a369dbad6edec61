import assert from "node:assert/strict";
import { started, work } from "../support/histories.ts";
import { TestRepo } from "../support/repo.ts";

const textsOf = ({ changes }: { changes: { text: string }[] }) => changes.map(({ text }) => text);

const drafted = async (repo: TestRepo, flags = "") => textsOf(await repo.json(`draft${flags}`));

/** Checks the draft, and that a plain tag is filled with the same. */
async function assertNext(repo: TestRepo, version: string, texts: string[]) {
  assert.deepEqual([await repo.out("next"), await drafted(repo)], [version, texts]);
  await repo.tag(`v${version}`);
  for (const flags of ["", " --all-branches"]) {
    assert.deepEqual(textsOf((await repo.json(`changelog --from-commits${flags}`))[0]), texts);
  }
}

for (const way of ["-x", "picked", "merged", "-x and merged", "picked and merged"]) {
  Deno.test(`a fix that first shipped in 1.0.1 is listed once in 1.1.1: ${way}`, async () => {
    await using repo = await started();
    await work(repo, "feat: export");
    await repo.tag("v1.1.0");
    const fix = way === "merged" ? undefined : await work(repo, "fix: the hole");
    await repo.onBranch("old", async () => {
      if (fix) await repo.git("cherry-pick", ...way.startsWith("-x") ? ["-x"] : [], fix);
      else await work(repo, "fix: the hole");
      await repo.tag("v1.0.1");
    }, "v1.0.0");
    if (way.endsWith("merged")) await repo.merge("old");
    await assertNext(repo, "1.1.1", ["the hole"]);
  });
}

Deno.test("a merged maintenance release brings neither backports nor what the merge discards", async () => {
  await using repo = await started();
  const fix = await work(repo, "fix: early");
  await work(repo, "feat: export");
  await repo.tag("v1.1.0");
  await repo.onBranch("old", async () => {
    await repo.git("cherry-pick", fix);
    await work(repo, "fix: for both");
    await repo.tag("v1.0.1");
  }, "v1.0.0");
  await repo.merge("old");
  await repo.onBranch("older", async () => {
    await work(repo, "feat: for the old line only");
    await repo.tag("v1.0.2");
  }, "old");
  await repo.git("merge", "-q", "-s", "ours", "--no-edit", "older");
  await assertNext(repo, "1.1.1", ["for both"]);
});

Deno.test("a fix and its backport are listed once, though a released fix in the same words is reverted", async () => {
  await using repo = await started();
  const released = await repo.commit("fix: a leak", { "a.c": "a" });
  await repo.tag("v1.1.0");
  const fix = await repo.commit("fix: a leak", { "b.c": "b" });
  await repo.git("revert", "--no-edit", released);
  await repo.onBranch("old", () => repo.git("cherry-pick", "-x", fix), "v1.0.0");
  await repo.merge("old");
  await assertNext(repo, "1.1.1", ['Revert "fix: a leak"', "a leak"]);
});

Deno.test("a later backport takes nothing from a release, and unmerged releases still divide the history", async () => {
  await using repo = await started();
  const fix = await work(repo, "fix: both");
  await repo.onBranch("1.1", () => work(repo, "feat: export").then(() => repo.tag("v1.1.0")));
  await repo.onBranch("1.0", async () => {
    await repo.git("cherry-pick", "-x", fix);
    await repo.tag("v1.0.1");
  }, "v1.0.0");
  await work(repo, "feat: later");
  await repo.tag("v1.2.0");
  assert.deepEqual((await repo.json("changelog --from-commits --all-branches")).map(textsOf), [
    ["later"],
    ["export", "both"],
    ["both"],
    ["first"],
  ]);
});

const SQUASHES = [
  { name: "the same files", message: "Release", goesOn: true },
  { name: "a merge back that adds nothing", message: "Release", hotfix: true },
  { name: "git's list", hotfix: true, goesOn: true },
  {
    name: "a forge's list",
    message: "Release (#7)\n\n* feat: csv\n\n* fix: quoting",
    hotfix: true,
    goesOn: true,
  },
];

for (const { name, message, hotfix, goesOn } of SQUASHES) {
  Deno.test(`squashed work is not counted again, going by ${name}`, async () => {
    await using repo = await started();
    await repo.onBranch("develop", async () => {
      await work(repo, "feat: csv");
      await work(repo, "fix: quoting");
    });
    if (hotfix) await work(repo, "fix: urgent");
    await repo.git("merge", "-q", "--squash", "develop");
    await repo.git("commit", "-q", ...message ? ["-m", message] : ["--no-edit"]);
    await repo.tag("v1.1.0");
    await repo.git("checkout", "-q", "develop");
    if (goesOn) await work(repo, "fix: meanwhile");
    await repo.merge("main");
    await work(repo, "fix: later");
    await assertNext(repo, "1.1.1", [...goesOn ? ["meanwhile"] : [], "later"]);
  });
}

Deno.test("empty commits, and work that returns to a release's files, are no squash", async () => {
  await using repo = await started();
  await repo.onBranch("side", () => repo.commit("feat: empty"));
  await work(repo, "fix: released");
  await repo.tag("v1.0.1");
  await repo.merge("side");
  await work(repo, "fix: add it");
  await repo.git("rm", "-q", "fix-add-it");
  await repo.commit("fix: drop it");
  await assertNext(repo, "1.1.0", ["empty", "add it", "drop it"]);
});

Deno.test("no prerelease is made of a version that is out", async () => {
  await using repo = await started();
  await repo.onBranch("beta", () => repo.release("v1.1.0-beta.1"));
  await repo.release("v1.1.0");
  await repo.git("checkout", "-q", "beta");
  await work(repo, "fix: quoting");
  for (const wish of ["--pre", "--pre rc", "stage", "1.1.0-beta.7"]) {
    assert.match(await repo.fails(1, `next ${wish}`), /of v1\.1\.0, which is already out/);
  }
  assert.equal(await repo.out("next major --pre"), "2.0.0-beta.1");
});

Deno.test("after a rebase, --pre steps over used numbers, and the final still has everything", async () => {
  await using repo = await started();
  await repo.onBranch("beta", async () => {
    await work(repo, "feat: csv");
    await repo.out("release --pre");
    await work(repo, "feat: dropped");
    await repo.out("release --pre");
    await repo.git("reset", "-q", "--hard", "HEAD~");
  });
  await work(repo, "fix: trim");
  await repo.git("rebase", "-q", "main", "beta");
  assert.equal(await repo.out("next --pre rc"), "1.1.0-rc.1");
  assert.deepEqual(await drafted(repo, " --pre"), ["trim"]);
  assert.equal(await repo.out("release --pre"), "v1.1.0-beta.3");
  assert.deepEqual(await drafted(repo), ["csv", "trim"]);
});

Deno.test("a prerelease lists what came since the last of its channel, as it was edited", async () => {
  await using repo = await started();
  await repo.git("checkout", "-qb", "dev");
  await work(repo, "feat: csv");
  await repo.tag("v1.1.0-dev.1");
  await repo.onBranch("beta", async () => {
    assert.deepEqual(await drafted(repo, " --pre beta"), ["csv"]);
    await repo.out("release --pre beta");
  });
  await work(repo, "fix: other");
  await repo.git("checkout", "-qb", "dev-only");
  await work(repo, "fix: raw wording");
  await repo.tag("v1.1.0-dev.2", "summary: Release 1.1.0-dev.2\nchanges: { fixed: [Edited] }\n");
  await repo.git("checkout", "-q", "beta");
  await repo.merge("dev-only");
  await work(repo, "fix: last");
  assert.deepEqual(await drafted(repo, " --pre beta"), ["Edited", "last"]);
  assert.deepEqual(await drafted(repo), ["csv", "Edited", "last"]);
  await repo.out("release --pre beta");
  assert.deepEqual(await drafted(repo, " --pre rc"), ["csv", "Edited", "last"]);
  await repo.out("release --pre rc");
  assert.deepEqual(await drafted(repo), ["csv", "Edited", "last"]);
});

Deno.test("a fix merged from the last final is news to a beta, but not to the beta's final", async () => {
  await using repo = await started();
  await repo.onBranch("beta", () => work(repo, "feat: csv").then(() => repo.out("release --pre")));
  for (const fix of ["early", "late"]) {
    await repo.git("checkout", "-q", "main");
    await work(repo, `fix: ${fix}`);
    await repo.out("release");
    await repo.git("checkout", "-q", "beta");
    await repo.merge("main");
    assert.deepEqual(await drafted(repo, " --pre"), [fix]);
    assert.deepEqual(await drafted(repo), ["csv"]);
    await repo.out("release --pre");
  }
});

Deno.test("a final takes from the commits what its prereleases do not list", async () => {
  await using repo = await started();
  await work(repo, "feat: csv");
  await repo.tag("v1.1.0-beta.1");
  assert.deepEqual(await drafted(repo), ["csv"]);
  await repo.tag("v1.1.0-beta.2", "summary: Release 1.1.0-beta.2\nchanges: { added: [Edited] }\n");
  await work(repo, "fix: quoting");
  await repo.tag("v1.1.0-beta.3");
  await work(repo, "fix: last");
  assert.deepEqual(await drafted(repo), ["Edited", "quoting", "last"]);
});

Deno.test("prereleases that were squashed into their final are not gathered again", async () => {
  await using repo = await started();
  await repo.onBranch("beta", async () => {
    await work(repo, "feat: csv");
    await repo.tag("v1.1.0-beta.1", "summary: A beta\nchanges: { added: [Edited] }\n");
  });
  await repo.git("merge", "-q", "--squash", "beta");
  await repo.git("commit", "-qm", "feat: csv (#7)");
  await repo.tag("v1.1.0");
  await repo.git("checkout", "-q", "beta");
  await repo.merge("main");
  await work(repo, "fix: later");
  assert.equal(await repo.out("next --pre"), "1.1.1-beta.1");
  assert.deepEqual(await drafted(repo, " --pre"), ["later"]);
});

Deno.test("version, next and release warn of a higher release that only merges this history", async () => {
  await using repo = await started();
  const warning = async (ref: string) => (await repo.annotag(`version --ref ${ref}`)).stderr;
  const old = await work(repo, "fix: on main");
  await repo.onBranch("maintenance", () => work(repo, "fix: backport"), "v1.0.0");
  await repo.onBranch("develop", () => work(repo, "feat: csv"));
  await repo.merge("develop");
  await repo.tag("v1.1.0");
  assert.match(await warning("develop"), /v1\.1\.0 was released from .* git merge v1\.1\.0/);
  for (const ref of ["maintenance", old, "v1.0.0", "v1.1.0^2", "main"]) {
    assert.equal(await warning(ref), "", ref);
  }
  await repo.git("checkout", "-q", "--detach", "develop");
  await work(repo, "fix: later");
  for (const command of ["version", "next patch", "release patch --dry-run"]) {
    assert.match((await repo.annotag(command)).stderr, /v1\.1\.0 was released from/, command);
  }
  await repo.merge("v1.1.0");
  assert.equal(await warning("HEAD"), "");
});

Deno.test("release.branches accepts a detached commit of such a branch, and no other", async () => {
  await using repo = await started();
  await repo.commit("fix: trim", { ".annotag.yaml": "release: { branches: [main] }\n" });
  await repo.onBranch("topic", () => work(repo, "fix: unreviewed"));
  await work(repo, "fix: newer");
  const clone = await repo.clone("ci");
  await clone.git("checkout", "-q", "--detach", "origin/topic");
  await clone.git("branch", "-qD", "main");
  assert.match(await clone.fails(1, "release"), /made from main, and this is not a branch/);
  await clone.git("checkout", "-qb", "other", "origin/main");
  assert.match(await clone.fails(1, "release"), /made from main, and this is other/);
  await clone.git("checkout", "-q", "--detach", "origin/main~");
  assert.equal(await clone.out("release"), "v1.0.1");
});

Deno.test("merges, channels and higher releases cost no git process a package", async () => {
  const countsFor = async (size: number) => {
    await using repo = await TestRepo.create();
    const names = Array.from({ length: size }, (_, index) => `p${index}`);
    const change = (message: string, file: string) =>
      repo.commit(message, Object.fromEntries(names.map((name) => [`${name}/${file}`, "1"])));
    const tagAll = async (version: string, message?: string) => {
      for (const name of names) await repo.tag(`${name}/v${version}`, message);
    };
    const packages = Object.fromEntries(names.map((name) => [name, { paths: [name] }]));
    await repo.commit("feat: start", { ".annotag.yaml": JSON.stringify({ packages }) });
    await change("feat: files", "a");
    await tagAll("1.0.0");
    await repo.onBranch("next", () => change("feat!: other", "b").then(() => tagAll("2.0.0")));
    await repo.onBranch("side", () => change("fix: aside", "c"));
    await change("feat: more", "d");
    await tagAll("1.1.0-alpha.1", "summary: An alpha\nchanges: { added: [More] }\n");
    await repo.merge("side");
    const counts = [];
    for (const command of ["status", "release --all --pre --dry-run", "release --all --dry-run"]) {
      const { code, stderr } = await repo.annotag(`${command} --verbose`);
      assert.equal(code, 0, stderr);
      counts.push(stderr.match(/^\+ git/gm)!.length);
    }
    return counts;
  };
  assert.deepEqual(await countsFor(5), await countsFor(3));
});
