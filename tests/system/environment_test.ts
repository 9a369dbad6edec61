import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { ANNOTAG, type RunWith, TestRepo } from "../support/repo.ts";

async function project(...initFlags: string[]) {
  const repo = await TestRepo.create(...initFlags);
  await repo.commit("Start", { "src/a.txt": "1", ".annotag.yaml": "name: configured\n" });
  await repo.tag("v1.0.0");
  await repo.release("v1.1.0", "summary: Café\n");
  await repo.commit();
  return repo;
}

function answers(repo: TestRepo, options?: RunWith, prefix: string[] = []) {
  return Promise.all(
    ["version --json", "list", "notes", "changelog --format debian", "changelog --format rpm"]
      .map((command) => repo.run([...prefix, ANNOTAG, ...command.split(" ")], options)),
  );
}

Deno.test("the answers are the same wherever and however annotag is run", async (t) => {
  await using repo = await project();
  const expected = await answers(repo);
  assert.match(expected[3], /^configured \(1\.1\.0\+git1\.g[0-9a-f]{8}-1\) UNRELEASED/);
  const situations: Record<string, () => Promise<string[]>> = {
    "in a subfolder": () => answers(repo, { cwd: "src" }),
    "in a bare repository": async () => answers(await repo.clone("bare.git", "--bare")),
    "in a linked work tree": async () => {
      await repo.git("worktree", "add", "-q", "../linked");
      return answers(repo.beside("linked"));
    },
    "in another locale and time zone": () =>
      answers(repo, { env: { LC_ALL: "de_DE.UTF-8", LANGUAGE: "de", TZ: "Pacific/Kiritimati" } }),
    "with loader variables set": () =>
      answers(repo, { env: { LD_LIBRARY_PATH: "/opt/lib", DYLD_FOO: "x" } }),
    "with personal git settings": () => {
      repo.write(
        "../.gitconfig",
        "[log]\nshowSignature = true\n[column]\nui = always\n[color]\nui = always\n" +
          "[core]\nabbrev = 12\n[tag]\nsort = -creatordate\n[i18n]\nlogOutputEncoding = latin1\n[status]\nbranch = true\n",
      );
      return answers(repo);
    },
    "beside a branch named like a tag": async () => {
      await repo.git("branch", "v1.1.0", "v1.0.0");
      return answers(repo);
    },
    "with a replaced tag object": async () => {
      await repo.git("replace", "refs/tags/v1.1.0", "refs/tags/v1.0.0");
      return answers(repo);
    },
    "with a graft that cuts the history": async () => {
      repo.write(".git/info/grafts", `${await repo.git("rev-parse", "HEAD")}\n`);
      return answers(repo);
    },
    "on a detached HEAD": async () => {
      await repo.git("checkout", "-q", "--detach");
      return answers(repo);
    },
  };
  for (const [name, get] of Object.entries(situations)) {
    await t.step(name, async () => assert.deepEqual(await get(), expected));
  }
});

Deno.test("it works under fakeroot", needs("fakeroot"), async () => {
  await using repo = await project();
  assert.deepEqual(await answers(repo, {}, ["fakeroot"]), await answers(repo));
});

Deno.test("it works in a SHA-256 repository", async () => {
  await using repo = await project("--object-format=sha256");
  const { version, commit } = await repo.json("version");
  assert.equal(commit.length, 64);
  assert.equal(version, `1.1.1-0.1.g${commit.slice(0, 8)}`);
  assert.equal(await repo.out("notes"), "Café");
});

Deno.test("a nested tag is read as a release of the commit behind it", async () => {
  await using repo = await project();
  await repo.tag("inner", "inner\n");
  await repo.tag("v2.0.0", "summary: Outer\n", "inner");
  assert.equal(await repo.out("version"), "2.0.0");
  const { summary, commit } = await repo.json("show");
  assert.deepEqual([summary, commit], ["Outer", await repo.git("rev-parse", "HEAD")]);
});

Deno.test("no repository, no commits and no git each fail with their remedy", async () => {
  await using folder = await TestRepo.folder();
  assert.match(
    await folder.fails(3, "version", { env: { LANGUAGE: "de", LC_ALL: "de_DE.UTF-8" } }),
    /not in a git repository\n.*-C DIR/,
  );
  assert.match(await folder.fails(3, "version -C nowhere"), /cannot enter nowhere/);
  await folder.git("init", "-q");
  assert.match(await folder.fails(3, "version"), /no commits yet\n.*git commit/);
  assert.match(await folder.fails(3, "version --ref nothing"), /"nothing" does not name a commit/);
  assert.match(
    await folder.fails(3, "version", { env: { PATH: folder.path } }),
    /^annotag: error: git was not found\nInstall git/,
  );
});

Deno.test("no empty or relative entry of the PATH starts a checkout's own git", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  for (const path of ["git", "bin/git"]) repo.write(path, `#!/bin/sh\n: >ran\n`, 0o755);
  for (const entry of ["", ".", "bin"]) {
    const env = { PATH: `${entry}:${repo.env.PATH}` };
    const { stdout, stderr } = await repo.annotag("version", { env });
    // Node goes on to the real git. Deno has bound its permission to the wrong one.
    assert.match(stdout + stderr, /^1\.0\.0\n$|another git comes before .*\nTake empty/);
  }
  assert.match(await repo.fails(3, "version", { env: { PATH: "." } }), /git was not found/);
  assert.equal(await repo.out("version", { env: { PATH: `other:${repo.env.PATH}:` } }), "1.0.0");
  assert.throws(() => repo.read("ran"), Deno.errors.NotFound);
});

Deno.test("a shallow clone answers only for a ref that is exactly a release", async () => {
  await using repo = await project();
  const past = await repo.clone("past", "--depth=2");
  for (const command of ["version", "notes", "list"]) {
    assert.match(await past.fails(3, command), /git fetch --unshallow --tags/);
  }
  const exact = await repo.clone("exact", "--depth=1", "--branch=v1.1.0");
  assert.equal(await exact.out("version"), "1.1.0");
  assert.equal(await exact.out("notes"), "Café");
  for (const command of ["changelog", "check v1.1.0"]) {
    assert.match(await exact.fails(3, command), /shallow/);
  }
  await past.git("fetch", "-q", "--unshallow", "--tags");
  assert.equal(await past.out("version"), await repo.out("version"));
});

Deno.test("a flattened tag fails with both remedies, and each works", async () => {
  await using repo = await project();
  const clone = await repo.clone("ci");
  await clone.git("tag", "-f", "v1.1.0", "v1.1.0^{}");
  for (const command of ["version", "notes", "notes v1.1.0", "list", "changelog"]) {
    assert.match(await clone.fails(3, command), /git fetch --force --tags[^]*--lightweight/);
  }
  assert.equal((await clone.json("version --lightweight")).base, "1.1.0");
  await clone.git("fetch", "-q", "--force", "--tags");
  assert.equal(await clone.out("notes"), "Café");
});

Deno.test("a repository that git does not trust fails with the command that trusts it", async () => {
  await using repo = await project();
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };
  const remedy = /git config .*/.exec(await repo.fails(3, "version", { env }))![0];
  assert.equal(remedy, `git config --global --add safe.directory ${repo.path}`);
  await repo.run(["sh", "-c", remedy]);
  assert.match(await repo.out("version", { env }), /^1\.1\.1-/);
});

Deno.test("bad usage exits 2 with a suggestion", async () => {
  await using repo = await project();
  assert.match(await repo.fails(2, "verison"), /did you mean "version"/);
  assert.match(
    await repo.fails(2, "version --stlye deb"),
    /did you mean --style.*\nSee: annotag version --help/,
  );
  assert.match(await repo.fails(2, "version --style debian"), /use one of semver, deb/);
  assert.match(await repo.fails(2, "--json version"), /Flags follow it/);
  assert.match(
    await repo.fails(2, "version --tag-pattern v*"),
    /--tag-pattern must be a tag name with \{version\}/,
  );
  for (
    const args of [
      "show a b",
      "version --style",
      "version --exact=1",
      "version -z",
      "calc compare 1",
      "hook install post-commit",
      "version --ref a --ref b",
    ]
  ) {
    assert.match(await repo.fails(2, args), /\nSee: annotag [a-z ]+ --help\n$/);
  }
  assert.equal(
    await repo.out(["draft", "patch", "-qm", "-x is gone", "--set=notes=a\nb", "--format=text"])
      .then((text) => text.split("\n\n", 2).join()),
    "-x is gone,a b",
  );
});

Deno.test("a closed pipe ends quietly", async () => {
  await using repo = await project();
  await repo.tag("v2.0.0", `Long\n\n${"A line of notes.\n\n".repeat(20000)}`);
  const { stdout, stderr } = await repo.tryRun([
    "sh",
    "-c",
    `("$0" changelog; echo $? >&2) | head -n 1`,
    ANNOTAG,
  ]);
  assert.deepEqual([stdout, stderr], ["# Changelog\n", "0\n"]);
});

Deno.test("a damaged tag is named, not passed over", async () => {
  await using repo = await project();
  for (const content of ["", `${"1".repeat(40)}\n`]) {
    repo.write(".git/refs/tags/v1.1.0", content);
    assert.match(await repo.fails(3, "version"), /refs\/tags\/v1\.1\.0 is damaged[^]*git fsck/);
  }
});
