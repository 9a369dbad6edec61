import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { sshKey } from "../support/keys.ts";
import { TestRepo } from "../support/repo.ts";

/** v1.0.0 is annotated, v1.1.0 is lightweight, and one commit follows. */
async function twoReleases() {
  const repo = await TestRepo.create();
  await repo.commit("One", {
    ".annotag.yaml": "tags: { lightweight: true }\ngate: { since: 2.0.0 }\n",
  });
  await repo.tag("v1.0.0");
  await repo.commit("Two", { "NEWS.md": "## 1.1.0\n\n- Second\n\n## 1.0.0\n\n- First\n" });
  await repo.git("tag", "v1.1.0");
  await repo.commit();
  repo.setClock("2025-03-04T05:06:07Z");
  return repo;
}

/** What each of `commands` says at each commit. */
async function saidBy(repo: TestRepo, ...commands: string[]) {
  const each = `git checkout -q $commit && ${commands.join(" && ")} || exit`;
  return await repo.run(["sh", "-c", `for commit in main~2 main~1 main; do ${each}; done`]);
}

async function addCompanions(repo: TestRepo, ...flags: string[]) {
  await repo.out(["import", "NEWS.md", "--write", ...flags]);
  for (const release of ["v1.0.0", "v1.1.0"]) {
    await repo.out(["yank", release, "-m", "Broken", ...flags]);
    await repo.out(["deploy", "live", release, ...flags]);
  }
}

async function yanksIn(repo: TestRepo) {
  const releases = JSON.parse(await repo.out("changelog --format json"));
  return releases.map(({ yanked }: { yanked: string | null }) => yanked);
}

Deno.test("companions pass the gate and a plain fetch, and git describe never sees them", async () => {
  await using repo = await twoReleases();
  const server = await repo.addServer("update");
  await repo.pushAccepted("main", "--tags");
  const other = await server.clone("other");
  const describe = () => saidBy(repo, "git describe", "git describe --tags --long");
  const before = await describe();

  await addCompanions(repo, "--push");

  assert.equal(await describe(), before);
  await other.git("fetch", "-q");
  assert.deepEqual(await yanksIn(other), ["Broken", "Broken"]);
  const [{ release, commit, date }] = await other.json("deploy --list");
  assert.deepEqual([release, commit], ["v1.1.0", await repo.git("rev-parse", "v1.1.0")]);
  assert.equal(date, "2025-03-04T05:06:07+00:00");
  assert.equal((await other.json("show v1.0.0 --history")).at(-1).date, date);
  await server.out("check --all");
  await repo.pushRefused(/never deleted/, ":refs/tags/amend/v1.1.0/2");

  await repo.out("archive --output ../source.tar.gz");
  await repo.run([
    "sh",
    "-c",
    "mkdir ../unpacked && tar xf ../source.tar.gz -C ../unpacked --strip 1",
  ]);
  assert.deepEqual(await yanksIn(repo.beside("unpacked")), ["Broken", "Broken"]);
});

Deno.test("nor do setuptools-scm and dunamai", needs("setuptools-scm", "dunamai"), async () => {
  await using repo = await twoReleases();
  const versions = () => saidBy(repo, "setuptools-scm", "dunamai from git --latest-tag");
  const before = await versions();
  assert.match(before, /^1\.0\.0\n1\.0\.0\n1\.1\.0\n1\.1\.0\n1\.1\.1\.dev1/);

  await addCompanions(repo);

  assert.equal(await versions(), before);
});

Deno.test("the gate refuses a tag on a tree that is not its release's", async () => {
  await using repo = await twoReleases();
  await repo.addServer("pre-receive");
  await repo.pushAccepted("main");
  await repo.pushAccepted("--tags");
  const name = "amend/v1.1.0/1";
  const refuses = async (reason: RegExp, tree: string, commit?: string, tag = name) => {
    const footer = commit &&
      `# annotag: ${name} was made 2025-01-01 for commit ${await repo.git("rev-parse", commit)}\n`;
    await repo.tag(tag, `summary: Better\n${footer ?? ""}`, `${tree}^{tree}`);
    await repo.pushRefused(reason, tag);
  };

  await refuses(/points at a tree/, "v1.1.0");
  await refuses(/with different files/, "v1.0.0", "v1.1.0");
  await refuses(/points at a tree/, "v1.1.0", "v1.1.0", "v2.0.0");
  // main has the same tree as v1.1.0.
  await refuses(/same commit as v1\.1\.0/, "main", "main");
  assert.match((await repo.annotag("notes v1.1.0")).stderr, /amend\/v1\.1\.0\/1 was ignored/);
});

Deno.test(
  "signed companions verify, even with a key newer than the release",
  needs("ssh-keygen"),
  async () => {
    await using repo = await twoReleases();
    const key = await sshKey(repo, "key");
    await repo.git("config", "gpg.format", "ssh");
    await repo.git("config", "user.signingKey", key.path);
    await repo.git("config", "gpg.ssh.allowedSignersFile", "../signers");
    repo.write("../signers", key.allowed);
    await repo.out("amend v1.0.0 -m Backdated --sign");
    await repo.out("amend v1.1.0 -m Apart --sign");
    await repo.git("verify-tag", "amend/v1.0.0/1", "amend/v1.1.0/1");

    repo.write("../signers", key.allowed.replace(" ", ' valid-after="20250101"'));
    await repo.out("amend v1.0.0 -m Later --sign");

    await repo.out("check amend/v1.1.0/1 amend/v1.0.0/2 --verify");
    assert.equal(await saidBy(repo, "git describe --tags --abbrev=0"), "v1.0.0\nv1.1.0\nv1.1.0");
  },
);

Deno.test("an amendment without a footer mixes with those that have one", async () => {
  await using repo = await twoReleases();
  await repo.tag("amend/v1.1.0/1", "summary: By hand\n", "v1.1.0");
  const before = await repo.git("describe");

  await repo.out("yank v1.1.0 -m Broken");

  assert.equal(await repo.git("describe"), before);
  assert.match(await repo.out("list"), /^1\.1\.0 .*YANKED.* By hand/);
  // A reader that knows of no trees sees this yank too.
  assert.equal(await repo.git("cat-file", "-t", "amend/v1.1.0/2^{}"), "commit");
});
