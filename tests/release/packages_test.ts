import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const CONFIG = `
changelog: { legacy: OLD.md }
gate: { since: 3000.0.0 }
packages:
  lib: { paths: [lib], name: libwidget, legacy: lib/OLD.md }
  data: { paths: [data], scheme: calver, calver: { format: YY.0M.N } }
`;

async function mixed() {
  const repo = await TestRepo.create();
  await repo.commit("feat: start", {
    ".annotag.yaml": CONFIG,
    "OLD.md": "## 0.1.0\n\nThe root, long ago.\n",
    "lib/OLD.md": "## 0.2.0\n\nThe library, long ago.\n",
    "data/a": "a",
  });
  await repo.tag("lib/v1.2.0");
  await repo.tag("data/v24.01.0");
  return repo;
}

Deno.test("a package has its own scheme, in releases and at the gate", async () => {
  await using repo = await mixed();
  await repo.commit("fix: mend both", { "data/a": "b", "lib/a": "b" });
  const tags = await repo.out("release --all --date 2024-01-20");
  assert.equal(tags, "lib/v1.2.1\ndata/v24.01.1");

  // gate.since is a SemVer version, so it exempts nothing of the calendar's.
  await repo.release("data/v24.02.0", "plain words");
  const { code, stdout, stderr } = await repo.annotag("check data/v24.02.0");
  assert.equal(code, 1, stdout + stderr);

  repo.write(".annotag.yaml", CONFIG.replace("scheme: calver", "scheme: calvr"));
  assert.match(await repo.fails(2, "version --package lib"), /yaml:4: unknown scheme "calvr"/);
});

Deno.test("a package's scheme, name and old entries hold in a clone and in an archive", async () => {
  await using repo = await mixed();
  await repo.out("archive --ref lib/v1.2.0 -o ../source.tar");
  await repo.run(["tar", "-xf", "../source.tar", "-C", ".."]);
  for (const place of [repo, repo.beside("libwidget-1.2.0")]) {
    assert.equal((await place.json("show data/v24.01.0")).version, "24.01.0");
    assert.match(await place.out("changelog --package lib"), /## 0.2.0\n\nThe library, long ago.$/);
    assert.doesNotMatch(await place.out("changelog --package data"), /long ago/);
    assert.match(await place.out("changelog --package lib --format debian"), /^libwidget \(1.2.0/);
  }
});

Deno.test("a tag names its package, with no config too", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v5.0.0");
  await repo.release("tools/foo/v1.1.0");
  await repo.release("tools/foo/v1.2.0");
  await repo.git("branch", "release/1.2.0");
  await repo.tag("debian/5.0.0-1");

  const variables = await repo.json("env --ref tools/foo/v1.2.0");
  assert.deepEqual([variables.ANNOTAG_PACKAGE, variables.ANNOTAG_VERSION], ["tools/foo", "1.2.0"]);
  assert.match(await repo.out("notes --since tools/foo/v1.1.0"), /Release tools\/foo\/v1.2.0/);
  assert.equal(await repo.out("yank tools/foo/v1.1.0 -m Broken"), "amend/tools/foo/v1.1.0/1");
  assert.equal(await repo.out("deploy live tools/foo/v1.2.0"), "deployed/live/1");
  for (const ref of ["release/1.2.0", "debian/5.0.0-1", "tools/foo/v1.2.0^{}"]) {
    assert.equal((await repo.json(`version --ref ${ref}`)).base, "5.0.0");
  }
});

Deno.test("a tag names its package by any pattern", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: start", { ".annotag.yaml": 'tags: { pattern: "{package}@{version}" }' });
  await repo.tag("@acme/web-2@1.0.0-rc.1");
  assert.equal(
    (await repo.json("env --ref @acme/web-2@1.0.0-rc.1")).ANNOTAG_PACKAGE,
    "@acme/web-2",
  );
});

Deno.test("the root is a package once it has a release, unless a listed one stands for it", async () => {
  await using repo = await TestRepo.create();
  const rows = async () =>
    (await repo.json("status")).map((row: { package: string | null }) => row.package);
  await repo.commit("feat: start", {
    ".annotag.yaml": "packages: { lib: { paths: [lib] } }",
    "lib/a": "a",
  });
  await repo.tag("lib/v1.0.0");
  assert.deepEqual(await rows(), ["lib"]);

  await repo.tag("v3.0.0");
  await repo.commit("fix: mend", { "lib/a": "b" });
  assert.deepEqual(await rows(), [null, "lib"]);
  assert.equal(await repo.out("release --all"), "v3.0.1\nlib/v1.0.1");

  await repo.commit("fix: mend again", {
    ".annotag.yaml":
      'packages: { app: { paths: [., "!lib"], pattern: "v{version}" }, lib: { paths: [lib] } }',
  });
  assert.deepEqual(await rows(), ["app", "lib"]);
});

Deno.test("version --for finds a file's package, also in a tarball inside another repository", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": "packages: { a: { paths: [a, both] }, b: { paths: [b, both] } }\n",
    ".gitattributes": ".git_archival.txt export-subst\n",
    ".git_archival.txt": "node: $Format:%H$\nref-names: $Format:%D$\n",
    "a/file": "",
    "b/file": "",
    "both/file": "",
  });
  for (const tag of ["v3.0.0", "a/v1.0.0", "b/v2.0.0"]) await repo.tag(tag);
  assert.equal(await repo.out("version --for file", { cwd: "a" }), "1.0.0");
  assert.equal(await repo.out("version --for ."), "3.0.0");
  assert.equal(await repo.out("version --for both --package b"), "2.0.0");
  assert.match(await repo.fails(2, "version --for both"), /belongs to a and b/);
  assert.match(await repo.fails(2, "version --for .."), /not among the files/);
  assert.match(await repo.fails(2, "version --for missing"), /missing/);

  await using ports = await TestRepo.create();
  await ports.release("v9.0.0");
  await repo.git("archive", "--prefix=work/", "-o", `${ports.path}/work.tar`, "HEAD");
  await ports.run(["tar", "-xf", "work.tar"]);
  assert.equal(await ports.out("version --for file", { cwd: "work/b" }), "2.0.0");
});
