import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

Deno.test("each style spells releases, snapshots and dirty trees", async () => {
  await using repo = await TestRepo.create();
  const styles = async () => {
    const { styles, commit } = await repo.json("version");
    return ["semver", "deb", "rpm", "pep440", "gem"].map((style) => styles[style]).join(" ")
      .replaceAll(commit.slice(0, 8), "H");
  };
  await repo.commit("Start", { "file": "1" });
  await repo.tag("v1.2.3");
  assert.equal(await styles(), "1.2.3 1.2.3 1.2.3 1.2.3 1.2.3");
  repo.write("file", "2");
  assert.equal(
    await styles(),
    "1.2.4-0.0.gH.dirty 1.2.3+git0.gH.dirty 1.2.3^0.gH.dirty 1.2.3.post0+gH.dirty 1.2.3.0.1.gH.dirty",
  );
  await repo.git("checkout", "file");
  for (let count = 0; count < 3; count++) await repo.commit();
  assert.equal(await styles(), "1.2.4-0.3.gH 1.2.3+git3.gH 1.2.3^3.gH 1.2.3.post3+gH 1.2.3.3.gH");
  await repo.tag("v1.3.0-rc.1");
  assert.equal(await styles(), "1.3.0-rc.1 1.3.0~rc.1 1.3.0~rc.1 1.3.0rc1 1.3.0.rc.1");
  for (let count = 0; count < 2; count++) await repo.commit();
  assert.equal(
    await styles(),
    "1.3.0-rc.1.2.gH 1.3.0~rc.1+git2.gH 1.3.0~rc.1^2.gH 1.3.0rc1.post2+gH 1.3.0.rc.1.2.gH",
  );
  await repo.tag("v1.4.0-dev.1");
  assert.equal(await styles(), "1.4.0-dev.1 1.4.0~~dev.1 1.4.0~~dev.1 1.4.0.dev1 1.4.0.a.dev.1");
  assert.match((await repo.annotag("version")).stderr, /warning: 1.4.0-dev.1 sorts after alpha/);
  await repo.release("v1.4.0-alpha.1");
  assert.equal(await repo.out("version"), "1.4.0-alpha.1");
  await repo.tag("v1.4.0+b1");
  assert.equal(await styles(), "1.4.0+b1 1.4.0 1.4.0 1.4.0 1.4.0");
});

Deno.test("version --json gives the facts behind the version", async () => {
  await using repo = await TestRepo.create();
  const commit = await repo.release("v1.0.0");
  const { styles: _, ...facts } = await repo.json("version --style deb");
  assert.deepEqual(facts, {
    version: "1.0.0",
    base: "1.0.0",
    tag: "v1.0.0",
    distance: 0,
    commit,
    dirty: false,
    date: "2024-01-02T11:00:00+00:00",
    prerelease: false,
    latest: true,
  });
});

Deno.test("latest is the highest final that is not yanked, and null where one may be hidden", async () => {
  await using repo = await TestRepo.create();
  const latest = async (where = repo, flags = "") => (await where.json(`version${flags}`)).latest;
  await repo.release("v1.0.0");
  await repo.onBranch("next", () => repo.release("v2.0.0-rc.1"));
  await repo.release("v1.0.1");
  assert.deepEqual([await latest(), await latest(repo, " --ref next")], [true, false]);

  await repo.git("tag", "v2.0.0", "next");
  assert.equal(await latest(), null);
  await repo.tag("v2.0.0", "summary: Two\n", "next");
  assert.equal(await latest(await repo.clone("whole")), false);
  assert.equal(await latest(await repo.clone("narrow", "--single-branch")), null);
  assert.equal(await latest(await repo.clone("shallow", "--depth=1")), null);
  await repo.out("archive --prefix unpacked -o ../a.tar.gz");
  await repo.run(["tar", "-C", "..", "-xf", "../a.tar.gz"]);
  assert.equal(await latest(repo.beside("unpacked")), null);

  await repo.out("yank 2.0.0 -m Broken");
  assert.deepEqual([await latest(), await latest(repo, " --ref next")], [true, false]);
  await repo.commit();
  assert.equal(await latest(), false);
});

Deno.test("a style that cannot spell a version refuses, and is null in JSON", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0-nightly.1");
  assert.match(await repo.fails(1, "version --style pep440"), /cannot be written in style pep440/);
  assert.equal((await repo.json("version")).styles.pep440, null);
  assert.match((await repo.annotag("version --style deb")).stderr, /may not keep its place/);
});

Deno.test("a merged maintenance branch does not lower the version", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.release("v1.1.0");
  await repo.onBranch("1.0.x", () => repo.release("v1.0.1"), "v1.0.0");
  await repo.merge("1.0.x");

  const { base, distance } = await repo.json("version");
  assert.deepEqual([base, distance], ["1.1.0", 2]);
  assert.equal(await repo.out("version --ref 1.0.x"), "1.0.1");
});

Deno.test("a final beats its own candidate on the same commit, whichever came last", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v2.0.0");
  await repo.tag("v2.0.0-rc.1");
  assert.equal(await repo.out("version"), "2.0.0");
});

Deno.test("with no release the base is 0.0.0, with a warning that -q hides", async () => {
  await using repo = await TestRepo.create();
  await repo.commit();
  const commit = await repo.commit();
  const { stdout, stderr } = await repo.annotag("version");
  assert.equal(stdout, `0.0.1-0.2.g${commit.slice(0, 8)}\n`);
  assert.match(stderr, /warning: no release/);
  assert.equal((await repo.annotag("version -q")).stderr, "");
  assert.equal((await repo.json("version")).tag, null);
});

Deno.test("only changes to tracked files are dirty, and only for HEAD", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "a.txt": "1" });
  await repo.tag("v1.0.0");
  repo.write("untracked", "x");
  repo.write("a.txt", "1");
  assert.equal(await repo.out("version --exact"), "1.0.0");
  repo.write("a.txt", "2");
  assert.match(await repo.fails(1, "version --exact"), /1 tracked file changed\n {2}a\.txt/);
  assert.equal(await repo.out("version --exact --ref v1.0.0"), "1.0.0");
  await repo.commit("More", { "a.txt": "2" });
  assert.match(await repo.fails(1, "version --exact"), /HEAD is 1 commit past v1\.0\.0/);
});

Deno.test("--explain says which tag won and why the others did not", async () => {
  await using repo = await TestRepo.create();
  await repo.commit();
  await repo.git("tag", "v0.9.0");
  await repo.release("v1.0.0");
  await repo.release("v1.1.0");
  await repo.tag("1.1.0");
  await repo.tag("nightly");
  await repo.onBranch("next", () => repo.release("v2.0.0"));
  const { stdout, stderr } = await repo.annotag("version --explain");
  assert.equal(stdout, "1.1.0\n");
  for (
    const expected of [
      /second tag for one version:\n {2}1\.1\.0 \(same as v1\.1\.0\)/,
      /base: v1\.1\.0/,
      /not reachable from HEAD:\n {2}v2\.0\.0/,
      /lower version:\n {2}v1\.0\.0/,
      /lightweight:\n {2}v0\.9\.0/,
      /version:\n {2}nightly/,
    ]
  ) assert.match(stderr, expected);
});

Deno.test("other patterns of tags are listed with their flags, not taken for no release", async () => {
  await using repo = await TestRepo.create();
  await repo.release("release-1.2.0");
  await repo.release("cli/v3.0.0");
  const error = await repo.fails(3, "version");
  assert.match(error, /--tag-pattern 'release-\{version\}': 1 tag/);
  assert.match(error, /--package cli/);
  assert.equal((await repo.json("version --tag-pattern release-{version}")).base, "1.2.0");
  assert.equal(await repo.out("version --package cli"), "3.0.0");
  assert.equal(await repo.out("version --package cli --tag-pattern {package}/v{version}"), "3.0.0");
  assert.equal((await repo.json("version --tag-pattern v{version}")).base, "0.0.0");
});

Deno.test("a misspelt version past the base is ignored with a warning", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.2.0");
  await repo.release("v1.3");
  assert.match(
    (await repo.annotag("version")).stderr,
    /v1\.3 is newer than the base, but was ignored/,
  );
});

Deno.test("a tag on a blob or tree is never a release", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "key": "x" });
  await repo.tag("v1.0.0");
  await repo.tag("v8.0.0", "summary: Tree\n", "HEAD^{tree}");
  await repo.tag("v9.0.0", "summary: Blob\n", "HEAD:key");
  assert.equal(await repo.out("version"), "1.0.0");
  assert.equal((await repo.json("list --all-branches")).length, 1);
  assert.match(await repo.fails(1, "show 9.0.0"), /does not point at a commit/);
});

Deno.test("git is started as often for 300 tags as for 3, and version reads no annotation", async () => {
  await using repo = await TestRepo.create();
  const gitCommands = async (command: string) => {
    const trace = `${repo.home}/trace-${crypto.randomUUID()}`;
    await repo.out(command, { env: { GIT_TRACE: trace } });
    return Deno.readTextFileSync(trace).match(/built-in: git \S+/g)!;
  };
  const counts = async () => {
    await repo.commit();
    const commands = ["version", "list", "notes", "changelog --format debian", "check --all"];
    return await Promise.all(commands.map(async (command) => (await gitCommands(command)).length));
  };
  for (const patch of [0, 1, 2]) await repo.release(`v1.0.${patch}`);
  const few = await counts();
  const input = Array.from(
    { length: 297 },
    (_, minor) =>
      `tag v2.${minor}.0\nfrom refs/heads/main^0\ntagger A <a@example.org> 1800000000 +0000\ndata 11\nsummary: x\n`,
  ).join("");
  await repo.run(["git", "fast-import", "--quiet"], { input });
  assert.deepEqual(await counts(), few);
  assert.doesNotMatch((await gitCommands("version")).join(), /cat-file|for-each-ref/);
});
