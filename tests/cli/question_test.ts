import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";
import { CTRL_C, CTRL_D, onTerminal } from "../support/terminal.ts";

const CONFIRM = "release: { confirm: true }\n";
const REWORD = { GIT_EDITOR: "sed -i s/export/Export/" };

async function repoWithFeature(config = CONFIRM) {
  const repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": config });
  await repo.tag("v1.2.0");
  await repo.commit("feat: export to CSV");
  return repo;
}

Deno.test(
  "a release is shown, edited, given another version and pushed",
  needs("script"),
  async () => {
    await using repo = await repoWithFeature();
    const server = await repo.addServer();
    await repo.pushAccepted("v1.2.0");

    const keys = ["\n", "e\n", "v\n", "1.2.0\n", "v\n", "9.0.0\n", "v\n", "20\n", "3\n", "y\n"];
    const { code, screen, stdout } = await onTerminal(repo, "release --push", keys, REWORD);

    assert.deepEqual([code, stdout], [0, "v2.0.0\n"], screen);
    assert.match(
      screen,
      /^1\.2\.0 -> 1\.3\.0\nbecause a change under "added" calls for a minor release: export to CSV$/m,
    );
    assert.match(screen, /Added:\n +- export to CSV/);
    assert.match(screen, /^Branch +main, at \w+\nPush +to origin\n +branch main\n +tag v1\.3\.0$/m);
    assert.match(screen, /1 +patch +v1\.2\.1\n +2 +minor +v1\.3\.0\n +3 +major +v2\.0\.0\n/);
    assert.match(screen, /version 1\.2\.0 is already used/);
    assert.deepEqual(screen.match(/\S+(?=\n.*\nThis skips versions)/g), ["9.0.0"]);
    assert.match(screen, /annotag: released v2\.0\.0 and pushed it to origin\n$/);
    assert.equal(await server.git("tag"), "v1.2.0\nv2.0.0");
    assert.match(await server.git("cat-file", "-p", "v2.0.0"), /Release 2\.0\.0.*Export to CSV/s);
    assert.doesNotMatch(await repo.run(["ls", ".git"]), /ANNOTAG_v/);

    const closing = async (args: string) => (await onTerminal(repo, args)).screen;
    assert.match(
      await closing("amend 2.0.0 -m Exports --push"),
      /amended v2\.0\.0 and pushed amend/,
    );
    assert.match(await closing("deploy staging"), /recorded v2\.0\.0 as deployed to staging\n/);
    assert.match(await closing("yank 2.0.0 -m Broken"), /yanked v2\.0\.0\n.*not pushed yet/);
  },
);

Deno.test(
  "no, Ctrl-C and the end of input tag nothing, and keep what was typed",
  needs("script"),
  async () => {
    await using repo = await repoWithFeature("");

    for (const [key, status] of [["n\n", 1], [CTRL_D, 1], [CTRL_C, 130]] as const) {
      const { code, screen, stdout } = await onTerminal(repo, "release -i -e", [key], REWORD);
      assert.deepEqual([code, stdout], [status, ""], screen);
      const kept = /your text is in (.*)/.exec(screen)![1];
      assert.match(await Deno.readTextFile(kept), /Export to CSV/);
    }
    for (const GIT_EDITOR of ["false", "truncate -s0"]) {
      const { screen } = await onTerminal(repo, "release -i", ["e\n", "n\n"], { GIT_EDITOR });
      assert.match(screen, /no tag was made.*Go on\?.*stopped/s);
    }
    assert.equal(await repo.git("tag"), "v1.2.0");
  },
);

Deno.test(
  "nothing waits with --yes, under CI, on a dry run or without a terminal",
  needs("script"),
  async () => {
    await using repo = await repoWithFeature();

    assert.match((await onTerminal(repo, "release -n")).screen, /1\.2\.0 -> 1\.3\.0/);
    assert.equal((await onTerminal(repo, "release --yes")).stdout, "v1.3.0\n");
    const again = await onTerminal(repo, "release -m Exports", ["n\n"]);
    assert.match(again.screen, /v1\.3\.0\nreplaces the unpushed tag.*\[y\/e\/n\]/s);
    await repo.commit("fix: quote commas");
    const inCi = { CI: "true", ANNOTAG_RELEASE_EDIT: "true", GIT_EDITOR: "false" };
    assert.equal((await onTerminal(repo, "release", [], inCi)).stdout, "v1.3.1\n");
    await repo.commit("fix: quote quotes");
    const { stdout, stderr } = await repo.annotag("release -i", { input: "n\n" });
    assert.equal(stdout, "v1.3.2\n");
    assert.match(stderr, /-i asks nothing without a terminal/);
    assert.doesNotMatch(stderr, /->/);
  },
);

Deno.test("a commit that is made during the review is not pushed", needs("script"), async () => {
  await using repo = await repoWithFeature();
  const server = await repo.addServer();
  await repo.pushAccepted("v1.2.0");

  const commitThenAgree = () => repo.commit("feat: unseen").then(() => "y\n");
  const { code, screen } = await onTerminal(repo, "release --push", [commitThenAgree]);

  assert.equal(code, 1, screen);
  assert.match(screen, /main has moved/);
  assert.deepEqual([await repo.git("tag"), await server.git("branch")], ["v1.2.0", ""]);
});

Deno.test("a saved plan is shown and asked about too", needs("script"), async () => {
  await using repo = await repoWithFeature();
  await repo.out("release --save-plan ../plan.yaml");

  const { code, screen } = await onTerminal(repo, "release --plan ../plan.yaml", ["n\n"]);

  assert.match(
    screen,
    /^1\.2\.0 -> 1\.3\.0\nbecause a change under "added".*export to CSV.*^Tag +v1\.3\.0$/ms,
  );
  assert.deepEqual([code, await repo.git("tag")], [1, "v1.2.0"]);
  assert.equal(
    (await onTerminal(repo, "release -i --plan ../plan.yaml", ["y\n"])).stdout,
    "v1.3.0\n",
  );
});

Deno.test("--all asks once, and edits the notes of one package", needs("script"), async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": "packages: { a: { paths: [a] }, b: { paths: [b] } }\n",
  });
  await repo.commit("feat: export", { "a/file": "", "b/file": "" });

  const keys = ["e\n", "2\n", "v\n", "3\n", "yes\n"];
  const { screen, stdout } = await onTerminal(repo, "release --all -i", keys, REWORD);

  assert.match(screen, /^a no release -> 0\.1\.0$.*^b no release -> 0\.1\.0$/ms);
  const [a, b] = stdout.trimEnd().split("\n");
  assert.match(`${a} ${b}`, /^a\S*1\.0\.0 b\S*1\.0\.0$/);
  assert.match(await repo.git("cat-file", "-p", a), /export/);
  assert.match(await repo.git("cat-file", "-p", b), /Export/);
});

Deno.test("a side branch is warned of until it has a release of its own", async () => {
  await using repo = await repoWithFeature();
  await repo.git("branch", "-m", "trunk");
  const clone = await repo.clone("clone");
  const warnings = async () => (await clone.annotag("release -n")).stderr.match(/warning: .*/g);

  assert.equal(await warnings(), null);
  await clone.git("checkout", "-q", "-b", "1.2.x", "v1.2.0");
  await clone.commit("fix: one");
  assert.match(String(await warnings()), /1\.2\.x is not the default branch, trunk, and has no/);
  await clone.tag("v1.2.1");
  await clone.onBranch("merged", () => clone.merge("1.2.x"), "trunk");
  await clone.git("branch", "-f", "trunk", "merged");
  await clone.commit("fix: two");
  assert.equal(await warnings(), null);
});
