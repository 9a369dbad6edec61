import assert from "node:assert/strict";
import { published } from "../support/published.ts";
import { TestRepo } from "../support/repo.ts";

const tagsOf = async (repo: TestRepo) => (await repo.git("tag")).split("\n").join(" ");

/** Runs, as they are printed, the commands under the line that matches `heading`. */
async function follow(repo: TestRepo, error: string, heading: RegExp) {
  const lines = error.replace(/^remote: /gm, "").split("\n");
  const start = lines.findIndex((line) => heading.test(line)) + 1;
  const end = lines.findIndex((line, at) => at >= start && !/^ +(git|annotag) /.test(line));
  const commands = lines.slice(start, end === -1 ? undefined : end);
  assert.ok(start && commands.length, error);
  await repo.withAnnotagOnPath().run(["sh", "-ec", commands.join("\n")]);
}

Deno.test("--undo takes back one run at a time, with what was built on it, and keeps the text", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: both", {
    ".annotag.yaml": "packages: { a: { paths: [a] }, b: { paths: [b] } }",
    "a/f": "",
    "b/f": "",
  });
  const both = await repo.out("release --all");
  await repo.out("release --all -m Both");
  assert.equal(await repo.out("show --package b --get summary"), "Both");
  await repo.commit("fix: a", { "a/f": "mended" });
  const tag = await repo.out("release --package a -m Typed");
  await repo.out(`amend ${tag} -m Better`);
  const before = await tagsOf(repo);
  await repo.out("release --undo --dry-run");
  await repo.fails(2, "release --undo --push");
  assert.equal(await tagsOf(repo), before);

  const { stdout, stderr } = await repo.annotag("release --undo");
  assert.equal(stdout.trim(), `${tag}\namend/${tag}/1`);
  await repo.out(`release --package a --file ${/--file (\S+)/.exec(stderr)![1]}`);
  assert.equal(await repo.out("show --package a --get summary"), "Typed");
  await repo.out("release --undo");
  assert.equal(await repo.out("release --undo"), both);
  assert.match(await repo.fails(1, "release --undo"), /no run of annotag release to undo/);
});

Deno.test("the text of an undone release serves another version, whose number it takes", async () => {
  await using repo = await published();
  await repo.out("release 15.0.0 --set meta.ticket=R-5");
  const { stderr } = await repo.annotag("release --undo");
  await repo.out(`release 1.5.0 --file ${/--file (\S+)/.exec(stderr)![1]}`);
  const { summary, meta } = await repo.json("show");
  assert.deepEqual({ summary, meta }, { summary: "Release 1.5.0", meta: { ticket: "R-5" } });
  await repo.commit();
  await repo.out("release 1.6.0-rc.1 --file -", { input: "summary: Release 1.6\n" });
  assert.equal(await repo.out("show --get summary"), "Release 1.6");
});

Deno.test("a refused push and --undo keep one text in one file, and another in a second", async () => {
  await using repo = await published();
  repo.write("../server.git/annotag.yaml", "gate: { successor: true }\n");
  const fileIn = (stderr: string) => /--file (\/\S+)/.exec(stderr)![1];
  const refusal = await repo.fails(1, "release 15.0.0 -m Typed --push");
  assert.equal(fileIn((await repo.annotag("release --undo")).stderr), fileIn(refusal));
  await repo.out("release 15.0.0 -m Other");
  assert.notEqual(fileIn((await repo.annotag("release --undo")).stderr), fileIn(refusal));
  assert.match(Deno.readTextFileSync(fileIn(refusal)), /Typed/);
});

Deno.test("the gate's advice to rename a tag keeps its text", async () => {
  await using repo = await published();
  await repo.tag("v1.1", "summary: Typed\n");
  repo.env.GIT_EDITOR = "sed -i.old /^#/d";
  await follow(repo, await repo.pushRefused(/another name/, "main", "v1.1"), /another name/);
  assert.equal(await tagsOf(repo), "v1.0.0 v1.1.0");
  assert.equal(await repo.out("show -C ../server.git --get summary"), "Typed");
});

Deno.test("a tag that any remote has, or may have, is neither deleted nor replaced", async () => {
  await using repo = await published();
  await repo.out("release");
  const object = await repo.git("rev-parse", "v1.1.0");
  await repo.git("remote", "add", "mirror", "../mirror.git");
  for (const words of ["--undo", "-m Other"]) {
    assert.match(await repo.fails(3, `release ${words}`), /mirror cannot be asked/);
  }
  await repo.git("clone", "-q", "--bare", ".", "../mirror.git");
  assert.match(await repo.fails(1, "release --undo"), /v1\.1\.0 is published on mirror/);
  await repo.fails(4, "release -m Other");
  assert.equal(await repo.git("rev-parse", "v1.1.0"), object);

  await repo.git("remote", "remove", "mirror");
  await repo.commit("fix: b");
  await repo.out("release --push=../mirror.git");
  assert.match(await repo.fails(1, "release --undo"), /published on \.\.\/mirror\.git/);
});

Deno.test("a mistyped version never goes along", async () => {
  await using repo = await published();
  const refusal = (words: string) => repo.fails(1, `release ${words} --push`);
  await repo.out("release 20.0.0");
  assert.match(await refusal("21.0.0"), /v20\.0\.0 was never pushed/);
  await repo.commit("fix: b");
  await follow(repo, await refusal("1.1.0"), /If it was a mistake/);
  await repo.out("release 1.1.0 --push");
  assert.equal(await tagsOf(repo.server), "v1.0.0 v1.1.0");

  await repo.commit("feat: c");
  await repo.out("release 30.0.0");
  await repo.out("release 31.0.0");
  await follow(repo, await repo.fails(1, "release 1.2.0"), /If it was a mistake/);
  await repo.out("release 1.1.1");
  await repo.out("release 1.2.0 --set changes.added=c");
  await follow(repo, await refusal("-m Meant"), /If it was a mistake/);
  await repo.out("release --push");
  assert.equal(await tagsOf(repo.server), "v1.0.0 v1.1.0 v1.2.0");

  await repo.commit("feat: d");
  await repo.out("release --pre=rc");
  await follow(repo, await refusal("final"), /If you want it/);
  assert.equal(await repo.out("release final --push"), "v1.3.0");
});

Deno.test("a lower release is not made on the commit of a published slip", async () => {
  await using repo = await published();
  await repo.out("release 20.0.0 --push");
  assert.match(await repo.fails(1, "release --undo"), /too high, list v20\.0\.0 in tags\.ignore/);
  const yank = await repo.annotag("yank 20.0.0 -m Mistyped --dry-run");
  assert.match(yank.stderr, /still count on from 20\.0\.0.*tags\.ignore/);
  const refusal = await repo.fails(1, "release 2.0.0 --push");
  assert.match(refusal, /2\.0\.0 would build as 20\.0\.0[^]*tags\.ignore/);
  assert.doesNotMatch(refusal, /--undo/);
  await repo.commit("fix: b", { ".annotag.yaml": "tags: { ignore: [v20.0.0] }\n" });
  await repo.pushAccepted("main");
  assert.equal(await repo.out("release 2.0.0 --push"), "v2.0.0");
  assert.equal(await repo.out("version --exact"), "2.0.0");
  assert.match(await repo.fails(1, "notes v20.0.0"), /tags\.ignore lists it\n.*git cat-file/);
});

Deno.test("whoever pushes a tag with no annotation is pointed to annotag release", async () => {
  await using repo = await published();
  for (const message of [[], ["-m", "Plain"]]) {
    await repo.git("tag", "--force", ...message, "v1.1.0");
    await repo.pushRefused(
      /git tag --delete v1\.1\.0 && annotag release --push[^]*git push origin main v1\.1\.0/,
      "main",
      "v1.1.0",
    );
  }
  await repo.git("tag", "--delete", "v1.1.0");
  assert.equal(await repo.out("release --push"), "v1.1.0");
});

Deno.test("the advice after the gate's refusal works", async () => {
  await using repo = await published();
  repo.server.write("annotag.yaml", "annotation: { require: [meta.ticket] }\n");
  const command = "release -m Typed --set changes.fixed=Once --push";
  assert.match(await repo.fails(1, command), /in place of any git tag.*\n--edit or --set/);
  await repo.out(`${command} --set meta.ticket=REL-1`);
  assert.equal((await repo.server.out("notes")).match(/Once/g)?.length, 1);

  await repo.commit("fix: b");
  const [, flags] = /again with: (.*)/.exec(await repo.fails(1, "release -m Second --push"))!;
  repo.write("../add-ticket", '#!/bin/sh\necho "meta: { ticket: REL-2 }" >>"$1"\n', 0o755);
  repo.env.GIT_EDITOR = `${repo.home}/add-ticket`;
  await repo.out(`release --push ${flags}`);
  assert.equal(await repo.server.out("show --get summary"), "Second");

  await repo.commit("fix: c");
  await follow(repo, await repo.fails(1, "release --push"), /Edit the tag and push it again/);
  assert.equal(await tagsOf(repo.server), "v1.0.0 v1.1.0 v1.1.1 v1.1.2");

  await repo.tag("amend/v1.1.2/1", "Plain\n");
  await follow(repo, await repo.pushRefused(/plain text/, "amend/v1.1.2/1"), /Print its text/);
  await repo.out("amend 1.1.2 -m Better --push");

  await repo.commit("fix: d");
  await repo.out("release --save-plan ../plan.yaml");
  const refusal = await repo.fails(1, "release --plan ../plan.yaml --push");
  assert.doesNotMatch(refusal, /--edit/);
  await follow(repo, refusal, /take it back/);
  repo.write("../plan.yaml", `${repo.read("../plan.yaml")}      meta: { ticket: REL-3 }\n`);
  assert.equal(await repo.out("release --plan ../plan.yaml --push"), "v1.1.3");
});

Deno.test("the advice after a moved branch or a rival tag works", async () => {
  await using repo = await published();
  const other = await repo.server.clone("other");
  await other.commit("fix: theirs", { theirs: "1" });
  await other.pushAccepted("main");
  await repo.out("release");
  await repo.commit("fix: b");
  await follow(repo, await repo.fails(1, "release --push"), /has new commits/);
  assert.equal(await repo.out("release --push"), "v1.1.0");
  assert.match(await repo.server.out("notes"), /theirs/);

  await other.git("pull", "-q");
  await other.commit("fix: rival", { theirs: "2" });
  await other.out("release --push");
  await repo.commit("fix: c");
  await follow(repo, await repo.fails(1, "release --push"), /Take back what you tagged/);
  assert.equal(await repo.out("release --push"), "v1.1.2");
  assert.equal(await repo.git("rev-parse", "v1.1.1"), await other.git("rev-parse", "v1.1.1"));
});
