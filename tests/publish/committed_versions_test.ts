import assert from "node:assert/strict";
import { releasedWith } from "../support/stamped.ts";

const manifest = (version: string) => ({ "package.json": JSON.stringify({ name: "a", version }) });
const constant = (version: string) => ({ "main.go": `const version = "${version}"\n` });
const FILES =
  `stamp: { files: [package.json, { path: main.go, pattern: 'version = "{version}"' }] }\n`;
const BOTH_FILES =
  /package\.json has "1\.2\.3" at v1\.2\.4\n +main\.go has "1\.0" at v1\.2\.4\n.*stamp --next.*\n.*placeholder/;

Deno.test("release and check name the files that hold another version, in one warning", async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": FILES,
    ...manifest("1.2.3"),
    ...constant("1.0"),
  });
  await repo.commit("fix: mend it");
  for (const command of ["release", "check v1.2.4", "check --all", "check 1.2.4 --json"]) {
    const { code, stderr } = await repo.annotag(command);
    assert.equal(code, 0);
    assert.match(stderr, BOTH_FILES);
    assert.equal(stderr.match(/warning/g)!.length, 1);
  }

  // A named tag is read at its own commit, and --all leaves old tags alone.
  await repo.commit("fix: use placeholders", { ...manifest("0.0.0"), ...constant("dev") });
  assert.match((await repo.annotag("check v1.2.4")).stderr, BOTH_FILES);
  for (const command of ["release", "check --all"]) {
    assert.doesNotMatch((await repo.annotag(command)).stderr, /warning/);
  }
});

Deno.test("with release.wrongVersion: refuse, only the right version is tagged or accepted", async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": `${FILES}release: { wrongVersion: refuse }\n`,
    ...manifest("1.2.3"),
    ...constant("1.0"),
  });
  await repo.commit("fix: mend it");
  assert.match(await repo.fails(1, "release"), BOTH_FILES);
  assert.equal(await repo.git("tag"), "v1.2.3");
  assert.match(await repo.fails(1, "check v1.2.3"), /refused[^]*main\.go has "1\.0" at v1\.2\.3/);

  await repo.commit("Prepare", { ...manifest("1.2.4"), ...constant("1.2.4") });
  assert.equal(await repo.out("release"), "v1.2.4");
  await repo.out("check v1.2.4");
});

Deno.test("a stamp that was committed by accident is named", async () => {
  await using repo = await releasedWith(manifest("0.0.0"));
  await repo.commit("fix: mend it");
  await repo.out("stamp");
  await repo.git("commit", "-qam", "fix: mend more");
  assert.match(
    (await repo.annotag("release -n")).stderr,
    /package\.json has "1\.2\.4-.*g[0-9a-f]{8}"/,
  );
});

Deno.test("the tag's version is right in each file's own spelling", async () => {
  await using repo = await releasedWith({
    ".annotag.yaml":
      "stamp: { files: [pyproject.toml, { path: app.rc, pattern: 'FILEVERSION {version}', style: windows }] }\n",
    "pyproject.toml": `[project]\nname = "a"\nversion = "1.3.0rc1"\n`,
    "app.rc": "FILEVERSION 0,0,0,0\n",
  }, "v1.3.0-rc.1");
  assert.equal((await repo.annotag("check v1.3.0-rc.1")).stderr, "annotag: v1.3.0-rc.1 accepted\n");
  await repo.commit("Prepare", {
    "pyproject.toml": `[project]\nname = "a"\nversion = "1.3.0"\n`,
    "app.rc": "FILEVERSION 1,3,0,0\n",
  });
  assert.doesNotMatch((await repo.annotag("release 1.3.0")).stderr, /warning/);
});

Deno.test("the tag of an unlisted package does not answer for the root's files", async () => {
  await using repo = await releasedWith(manifest("1.2.3"));
  await repo.tag("tool/v2.0.0");
  assert.equal((await repo.annotag("check --all")).stderr, "annotag: 2 tags checked, 0 refused\n");
});

Deno.test("a version in separate numbers is read whole, and stamp --next mends it", async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": `release: { wrongVersion: refuse }
stamp: { files: [{ path: a.py, pattern: '({major}, {minor}, {patch})' }] }\n`,
    "a.py": "VERSION = (0, 4, 0)\n",
  }, "v0.4.0");
  await repo.commit("fix: mend it");
  assert.match(await repo.fails(1, "release"), /a\.py has "0\.4\.0" at v0\.4\.1/);
  await repo.out("stamp --next");
  await repo.git("commit", "-qam", "chore: release");
  assert.equal(await repo.out("release"), "v0.4.1");
});
