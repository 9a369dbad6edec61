import assert from "node:assert/strict";
import { nextRevision } from "../../src/version/revision.ts";
import { schemeNamed } from "../../src/version/schemes/schemes.ts";
import { Version } from "../../src/version/version.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("a revision raises only the packaging part", () => {
  for (
    const [scheme, base, expected] of [
      ["deb", "1:1.0~rc1+dfsg-9", "1:1.0~rc1+dfsg-10"],
      ["deb", "1.0-1.1", "1.0-2"],
      ["deb", "1.0-0ubuntu1", "1.0-0ubuntu2"],
      ["deb", "1.0-3~bpo12+1", "1.0-3~bpo12+2"],
      ["rpm", "1.0-19.el9", "1.0-20.el9"],
      ["rpm", "1.0-0.1.rc1", "1.0-0.2.rc1"],
    ]
  ) assert.equal(nextRevision(Version.parse(base, schemeNamed(scheme))).text, expected);
});

Deno.test("a package's version comes from its tags and files, not from wording", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Import", { "main.c": "1" });
  await repo.tag("upstream/1.0");
  await repo.commit("Package it", { "debian/rules": "1" });
  await repo.tag("debian/1.0-1");
  await repo.out("init");
  await repo.commit("feat!: build it anew", { "debian/rules": "2" });
  assert.equal(await repo.out("release"), "debian/1.0-2");
  await repo.fails(4, "next");
  await repo.fails(2, "next r");
  await repo.fails(1, "next --pre");

  await repo.onBranch(
    "upstream",
    () => repo.commit("fix: a leak", { "main.c": "2" }),
    "upstream/1.0",
  );
  await repo.tag("upstream/2.0_rc1+dfsg", undefined, "upstream");
  assert.equal(await repo.out("next revision"), "1.0-3");
  await repo.merge("upstream");
  assert.equal(await repo.out("next"), "2.0~rc1+dfsg-1");
  assert.doesNotMatch(await repo.out("draft"), /a leak/);
  assert.match(await repo.fails(1, "next revision"), /upstream\/2.0_rc1\+dfsg was merged/);

  await repo.commit("Upload", { "debian/changelog": "\uFEFFw (1:2.0~rc1+dfsg-1) sid; a=b\r\n" });
  assert.equal(await repo.out("next"), "1:2.0~rc1+dfsg-1");
  await repo.git("reset", "--hard", "HEAD^");
  await repo.git("tag", "-d", "upstream/2.0_rc1+dfsg");
  assert.match(await repo.fails(1, "next"), /main.c has changed .* no newer upstream tag/);
});

Deno.test("upstream's own tags and a spec's Version count, and the epoch stays", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": "scheme: rpm\ntags: {pattern: 'rpm/{version}'}" });
  await repo.tag("v1.0");
  await repo.tag("rpm/2%3A1.0-4");
  await repo.commit("fix: a leak", { "main.c": "2" });
  await repo.tag("v1.1-rc1");
  await repo.tag("docs-9.0");
  assert.equal(await repo.out("next"), "2:1.1~rc1-1");
  await repo.commit("Update", { "widget.spec": "Name: widget\nVersion: 1.2\n" });
  assert.equal(await repo.out("next"), "2:1.2-1");
  await repo.tag("rpm/2%3A1.2-1.el9");
  await repo.commit("Rebuild", { "widget.spec": "Version: 1.2\nRelease: 5%{?dist}\n" });
  assert.equal(await repo.out("next"), "2:1.2-5.el9");
});

Deno.test("the packagers' commits close Debian's bugs", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": "scheme: deb\ntags: {pattern: 'debian/{version}'}",
  });
  await repo.tag("debian/1.0-1");
  await repo.commit("fix: upstream's leak\n\nCloses: #12", { "main.c": "2" });
  await repo.tag("upstream/1.1");
  await repo.commit("fix: the build (Closes: #900001)");
  await repo.commit("fix: the path\n\nCloses: #900002, 900003 (since 2.0)\nIt closes: #7");
  await repo.commit("Tidy\n\nCloses: #900004\nGbp-Dch: Ignore");
  const undone = await repo.commit("Try\n\nCloses: #900005");
  await repo.commit(`Revert "Try"\n\nThis reverts commit ${undone}.`);
  const draft = await repo.out("draft");
  assert.deepEqual(draft.split("closes:").at(-1)!.match(/\d+/g), ["900001", "900002", "900003"]);
  assert.doesNotMatch(draft, /#900002/);

  await repo.commit("Name the tracker", { "debian/control": "Bugs: https://example.org/bugs\n" });
  assert.doesNotMatch(await repo.out("draft"), /closes:\s+(?:- |\[)/);
});
