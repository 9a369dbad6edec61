import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

async function published(hook: string, policy = "", name = "v1.0.0", message?: string) {
  const repo = await TestRepo.create();
  (await repo.addServer(hook)).write("annotag.yaml", policy);
  await repo.release(name, message);
  await repo.pushAccepted("main", name);
  return repo;
}

const setPolicy = (repo: TestRepo, text: string) => repo.write("../server.git/annotag.yaml", text);

Deno.test("a higher version is refused behind a release, also behind a backport", async () => {
  await using repo = await published("update");
  await repo.onBranch("1.0.x", () => repo.commit().then(() => repo.release("v1.0.1")));
  await repo.release("v1.1.0");
  await repo.pushAccepted("--tags");
  await repo.tag("v2.0.0", undefined, "v1.0.1~");
  await repo.pushRefused(/2\.0\.0 is not below v1\.0\.1, which is on a descendant/, "v2.0.0");
});

Deno.test("--ref answers the release that it names, though a higher one shares the commit", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0-rc.1");
  await repo.tag("v1.0.0");
  assert.equal(await repo.out("version"), "1.0.0");
  assert.equal(await repo.out("version --exact --ref refs/tags/v1.0.0-rc.1"), "1.0.0-rc.1");
  for (const command of ["notes", "env", "changelog --format debian", "changelog --from-commits"]) {
    const text = await repo.out(`${command} --ref v1.0.0-rc.1`);
    assert.match(text, /1\.0\.0-rc\.1/, command);
    assert.doesNotMatch(text, /Release v1\.0\.0(?!-)/, command);
  }
  await repo.out("archive --ref v1.0.0-rc.1 --output ../out.tar.gz");
  assert.match(await repo.run(["tar", "-tf", "../out.tar.gz"]), /^myapp-1\.0\.0-rc\.1\//);
});

Deno.test("a package's tags are guarded with no config, unless tags.ignore hides them", async () => {
  await using repo = await published("update", "", "foo/v1.2.3");
  await repo.pushRefused(/never deleted/, ":refs/tags/foo/v1.2.3");
  await repo.release("foo/v1.0.0");
  await repo.pushRefused(/not above foo\/v1\.2\.3/, "foo/v1.0.0");
  await repo.release("foo/v9.0.0", "Plain\n");
  await repo.pushRefused(/plain text/, "foo/v9.0.0");
  const policy = `tags: { ignore: ["foo/v9*"] }\n`;
  setPolicy(repo, policy);
  await repo.pushAccepted("foo/v9.0.0");
  repo.write(".annotag.yaml", policy);
  assert.equal((await repo.json("version --package foo")).base, "1.2.3");
});

Deno.test("tags under a retired pattern or scheme stay, and so do their amendments", async () => {
  await using repo = await published("pre-receive", `tags: { pattern: "r{version}" }\n`, "r1.0.0");
  await repo.tag("amend/r1.0.0/1");
  await repo.pushAccepted("amend/r1.0.0/1");
  await repo.commit("Loose", { ".annotag.yaml": "scheme: loose\ntags: { lightweight: true }\n" });
  await repo.git("tag", "v1.2");
  await repo.git("tag", "build-7");
  setPolicy(repo, "scheme: loose\ngate: { since: '2' }\n");
  await repo.pushAccepted("v1.2", "build-7");
  setPolicy(repo, "");
  await repo.pushRefused(/(?:never deleted[^]*){3}/, ":r1.0.0", ":amend/r1.0.0/1", ":v1.2");
  await repo.tag("amend/r1.0.0/2");
  await repo.pushRefused(/same commit as r1\.0\.0/, "amend/r1.0.0/2");
  await repo.pushAccepted(":build-7");
});

Deno.test("gate.ignore warns of a release that it lets by, and still lets it be deleted", async () => {
  await using repo = await published("update", "gate: { ignore: [v20.0.0] }\n");
  await repo.release("v20.0.0", "Plain\n");
  assert.match(await repo.pushAccepted("v20.0.0"), /warning: .*still counts as a release/);
  await repo.pushAccepted(":v20.0.0");
});

Deno.test("a twin is refused however it arrives", async () => {
  await using repo = await published("update", "scheme: loose\ngate: { since: '1.1' }\n", "v1.0");
  await repo.git("tag", "1.0.0");
  await repo.pushRefused(/already tagged as v1\.0/, "1.0.0");
  await repo.release("v1.2");
  await repo.tag("v1.2.0");
  await repo.pushRefused(/also being pushed as v1\.2;/, "--atomic", "v1.2.0", "v1.2");
  await repo.pushAccepted("v1.2");
  await repo.release("1.3");
  await repo.pushRefused(/spells its tags like v1\.2[^]*git push origin v1\.3/, "1.3");
});

Deno.test("check --all finds twins that raced, and a lightweight one", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0+a");
  await repo.release("v1.0.0+b");
  await repo.git("tag", "1.1.0");
  await repo.tag("v1.1.0");
  assert.match(await repo.fails(1, "check --all"), /4 tags checked, 4 refused/);
});

for (const hook of ["update", "pre-receive"]) {
  Deno.test(`${hook} wants a companion's release, and the next number`, async () => {
    await using repo = await published(hook);
    await repo.tag("amend/v1.0.0/2");
    await repo.pushRefused(/next number: amend\/v1\.0\.0\/1/, "amend/v1.0.0/2");
    await repo.commit();
    await repo.tag("deployed/live/1");
    await repo.pushRefused(/no release is on its commit/, "deployed/live/1");
    await repo.tag("v1.1.0", "Plain\n");
    await repo.tag("amend/v1.1.0/1");
    await repo.pushRefused(/plain text/, "amend/v1.1.0/1", "v1.1.0");
    assert.equal(await repo.beside("server.git").git("tag"), "v1.0.0");
  });
}

Deno.test("an epoch never goes down", async () => {
  const text = (epoch: number) => `summary: x\nrpm: { epoch: ${epoch} }\n`;
  await using repo = await published("pre-receive", "", "v1.0.0", text(2));
  await repo.tag("amend/v1.0.0/1");
  await repo.pushRefused(/rpm\.epoch would be 0, and v1\.0\.0 has 2/, "amend/v1.0.0/1");
  await repo.release("v1.1.0", text(1));
  await repo.pushRefused(/rpm\.epoch is 1, and the earlier v1\.0\.0 has 2/, "v1.1.0");
  await repo.tag("v1.1.0", text(2));
  await repo.pushAccepted("v1.1.0");
  await repo.tag("amend/v1.0.0/1", text(3), "v1.0.0^{}");
  await repo.pushRefused(/rpm\.epoch is 3, and the later v1\.1\.0 has 2/, "amend/v1.0.0/1");
});

Deno.test("what would spoil a changelog is refused: a version it cannot spell, a date far ahead", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0--");
  await repo.release("v1.1.0", "summary: x\ndate: 2999-01-01\n");
  await repo.forgeTag("v1.2.0", "tagger A <a@example.org> 99999999999 +0000\n\nsummary: x\n");
  assert.match(
    await repo.fails(1, "check --all"),
    /cannot be written in style deb[^]*line 2.*date is more than 31 days[^]*date, 5138-.* is more than/,
  );
});
