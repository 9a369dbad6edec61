import assert from "node:assert/strict";
import { FORMATS } from "../../src/source/answers/render.ts";
import { sample } from "../support/files.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("an amendment corrects every format, and --no-amendments gives the earlier bytes", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer("update");
  await repo.release("v1.0.0", "# a comment\nsummary: Teh release\n");
  await repo.pushAccepted("main", "v1.0.0");
  const all = (place: TestRepo, flags = "") =>
    Promise.all(
      FORMATS.map((format) => place.out(`changelog --name myapp --format ${format}${flags}`)),
    );
  const [before, original] = [await all(repo), await repo.json("show")];

  repo.env.GIT_COMMITTER_NAME = "Docs Team";
  assert.equal(
    await repo.out("amend 1.0.0 --push", { env: { GIT_EDITOR: "sed -i s/Teh/The/" } }),
    "amend/v1.0.0/1",
  );
  assert.match(
    await repo.git("cat-file", "tag", "amend/v1.0.0/1"),
    /\n# a comment\nsummary: The release\n# annotag: .*$/,
  );
  assert.deepEqual(
    await all(server),
    before.map((text) => text.replaceAll("Teh", "The").replace(/(?<=<updated>.{11})11/g, "12")),
  );
  assert.deepEqual(await all(repo, " --no-amendments"), before);
  assert.deepEqual(await repo.json("show"), { ...original, summary: "The release" });
  assert.match(await repo.fails(1, "amend 1.0.0", { env: { GIT_EDITOR: "true" } }), /unchanged/);
  assert.match(await repo.fails(1, "amend 1.0.0 -F -", { input: "sumary: A\n" }), /plain text/);

  assert.equal(await repo.out(["yank", "v1.0.0", "-m", "Eats data", "--push"]), "amend/v1.0.0/2");
  for (const text of await all(server)) assert.match(text, /Eats data/);
  assert.match(await repo.out("list"), /\[YANKED\] The release/);
  assert.match(await repo.fails(1, "release 1.0.0"), /already used/);
  await repo.out("yank 1.0.0 --undo");
  assert.match(await repo.fails(1, "yank 1.0.0 --undo"), /not yanked/);
  assert.deepEqual(
    (await repo.json("show --history")).map((
      { revision, tagger, yanked }: never,
    ) => [revision, tagger["name"], yanked]),
    [[0, "Release Team", null], [1, "Docs Team", null], [2, "Docs Team", "Eats data"], [
      3,
      "Docs Team",
      null,
    ]],
  );
});

Deno.test("the highest number wins, an amendment elsewhere is ignored, and a lightweight tag can be amended", async () => {
  await using repo = await TestRepo.create();
  await repo.commit();
  await repo.git("tag", "v1.0.0");
  await repo.fails(3, "version");
  await repo.out("amend 1.0.0 -m First");
  await repo.tag("amend/v1.0.0/10", "summary: Tenth\n");
  await repo.tag("amend/v1.0.0/9", "summary: Ninth\n");
  await repo.commit();
  await repo.tag("amend/v1.0.0/11", "summary: Elsewhere\n");
  const { stdout, stderr } = await repo.annotag("notes");
  assert.equal(stdout, "Tenth\n");
  assert.match(stderr, /amend\/v1\.0\.0\/11 was ignored/);
  assert.equal(await repo.out("amend 1.0.0 -m Last"), "amend/v1.0.0/12");
});

Deno.test("the frozen format 1 amendment and deployment open whole", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.tag("amend/v1.0.0/1", sample("amendment.yaml"));
  await repo.tag("deployed/production/1", sample("deployment.yaml"));
  assert.equal(
    await repo.out("notes"),
    "**Yanked:** Corrupts large files\n\nFaster imports, corrected\n\n### Fixed\n\n- Crash on empty input",
  );
  assert.match(await repo.out("deploy --list"), /^production +v1\.0\.0 /);
  await repo.out("check --all");
});

Deno.test("a plain annotation laid out in sections is read into changes", async () => {
  await using repo = await TestRepo.create();
  await repo.release(
    "v1.0.0",
    "First\n\nIntro.\n\n### Fixed\n* **io:** One\n  more\n\n### Thanks\n- Everyone\n\n### added\n+ Two\n",
  );
  await repo.release("v1.1.0", "Second\n\nAdded:\n- Three\n");
  await repo.release("v1.2.0", "Third\n\nAdded:\n- Four\n\nStill to do:\n- Five\n");
  const read = (await repo.json("list")).map((
    { notes, changes }: { notes: string; changes: never[] },
  ) => [notes, ...changes.map(({ category, scope, text }) => `${category} ${scope} ${text}`)]);
  assert.deepEqual(read, [
    ["Added:\n- Four\n\nStill to do:\n- Five"],
    ["", "added null Three"],
    ["Intro.\n\n### Thanks\n- Everyone", "added null Two", "fixed io One\nmore"],
  ]);
});

Deno.test("the command that is given for pushing names the project's remote, and works", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  await repo.git("remote", "rename", "origin", "upstream");
  await repo.commit("feat: a", { "CHANGELOG.md": "## 0.1.0\n\n- Imported\n" });
  for (const command of ["release", "import CHANGELOG.md --write --force", "yank 0.1.0 -m Bad"]) {
    const { stderr } = await repo.annotag(command);
    await repo.run(["sh", "-c", /to publish: (.*)/.exec(stderr)![1]]);
  }
  assert.equal(await server.git("tag"), "amend/v0.1.0/1\namend/v0.1.0/2\nv0.1.0");
});

Deno.test("--syntax rewrites a text that is in the other one, and leaves it alone otherwise", async () => {
  await using repo = await TestRepo.create();
  const text = "# a comment\nsummary: First\nmeta: { a: b }";
  await repo.release("v1.0.0", text);
  assert.equal(await repo.out("amend 1.0.0 -n --syntax yaml"), text);
  const before = await repo.json("show");
  await repo.out("amend 1.0.0 --syntax toml", { env: { GIT_EDITOR: "true" } });
  assert.deepEqual(await repo.json("show"), { ...before, syntax: "toml" });
});
