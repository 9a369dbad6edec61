import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

async function unpacked(repo: TestRepo, flags = "", name = "out.tar") {
  const { code, stderr } = await repo.annotag(`archive --prefix out -o ../${name} ${flags}`.trim());
  assert.equal(code, 0, stderr);
  await repo.run(["rm", "-rf", "../out"]);
  await repo.run(["tar", "-xf", `../${name}`, "-C", ".."]);
  return { tree: repo.beside("out"), stderr };
}

Deno.test("an archive's files are stamped as they unpack, through attributes, links and long paths", async () => {
  await using repo = await TestRepo.create();
  const deep = `${"é".repeat(60)}/${"folder/".repeat(25)}${"v".repeat(110)}.h`;
  const files = ["package.json", "link.h", "here/run.sh", "docs/conf.txt"];
  repo.write("bin/run.sh", `# $Format:%H$\nVERSION="0.0.0"\n`, 0o755);
  await repo.run(["ln", "-s", deep, "link.h"]);
  await repo.run(["ln", "-s", "bin", "here"]);
  await repo.git("add", "-A");
  await repo.commit("Start", {
    ".annotag.yaml": `stamp: { files: [${files}] }\n`,
    ".gitattributes": "package.json eol=crlf\n*.sh export-subst\ndocs export-ignore\n",
    "package.json": `{\n  "version": "0.0.0"\n}\n`,
    // The version makes it longer than one block of the tar.
    [deep]: `#define VERSION "0.0.0"\n`.padEnd(512),
    "docs/conf.txt": `version = "0.0.0"\n`,
  });
  await repo.tag("v1.20.3");
  const { tree, stderr } = await unpacked(repo);
  assert.equal(stderr, "");
  assert.equal(tree.read("package.json"), `{\r\n  "version": "1.20.3"\r\n}\r\n`);
  assert.equal(tree.read(deep).trim(), `#define VERSION "1.20.3"`);
  assert.equal(Deno.readLinkSync(`${tree.path}/link.h`), deep);
  assert.match(tree.read("bin/run.sh"), /^# [0-9a-f]{40}\nVERSION="1.20.3"\n$/);
  assert.ok(Deno.statSync(`${tree.path}/bin/run.sh`).mode! & 0o100);
  await tree.out("stamp --check");
  assert.equal(await tree.out("version"), "1.20.3");
  assert.equal(await repo.git("status", "--porcelain"), "");
  assert.equal((await repo.annotag("stamp --dry-run")).stderr, "");

  const plain = (await unpacked(repo, "--no-stamp")).tree;
  await repo.git("archive", "--prefix=git/", "-o", "../git.tar", "HEAD");
  await repo.run(["tar", "-xf", "../git.tar", "-C", ".."]);
  await repo.run(["diff", "-r", "-x", ".annotag-release.json", "../git", plain.path]);
});

Deno.test("an archive of a monorepo stamps every package, names leftovers, and says why it cannot", async () => {
  await using repo = await TestRepo.create();
  const app = (range: string) =>
    `{"name":"app","version":"1.0.0","dependencies":{"core":"${range}"}}`;
  await repo.commit("Start", {
    ".annotag.yaml": "packages: { core: { paths: [core] }, app: { paths: [app] } }\n",
    "package.json": `{"private":true,"workspaces":["core","app"]}`,
    "core/package.json": `{"name":"core","version":"1.0.0"}`,
    "core/index.js": `export const VERSION = "1.0.0";\n`,
    "app/package.json": app("^1.0.0"),
  });
  await repo.tag("core/v2.0.0");
  await repo.tag("app/v3.0.0");
  const { tree, stderr } = await unpacked(repo, "--package app");
  assert.equal(tree.read("app/package.json"), app("^2.0.0").replace("1.0.0", "3.0.0"));
  assert.match(tree.read("core/package.json"), /"2\.0\.0"/);
  assert.match(stderr, /core\/index\.js:1: export const VERSION/);
  assert.equal(await tree.out("stamp --all --dry-run"), "");

  await repo.commit("Narrow", { "app/package.json": app(">=1.0.0 <2.0.0") });
  assert.match(
    await repo.fails(1, "archive --package app"),
    /cannot be updated to 2\.0\.0[^]*--no-stamp/,
  );
  await repo.out("archive --package app --no-stamp");
});

Deno.test("an archive is made without a listed file that only the build generates", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": "stamp: { files: [VERSION, dist/package.json, debian/changelog] }\n",
    "VERSION": "0.0.0\n",
    "debian/control": "Source: myapp\n",
  });
  await repo.tag("v1.2.3");
  const { tree, stderr } = await unpacked(repo);
  assert.match(stderr, /^annotag: warning: dist\/package\.json is not stamped .*not committed\n?$/);
  assert.equal(tree.read("VERSION"), "1.2.3\n");
  assert.match(tree.read("debian/changelog"), /^myapp \(1\.2\.3-1\)/);
});

Deno.test("an archive gets its changelogs, unless it is an orig tarball", async () => {
  await using repo = await TestRepo.create();
  const spec = "Name: myapp\nVersion: 0\n%changelog\n";
  await repo.commit("Start", { "myapp.spec": spec, "debian/control": "Source: myapp\n" });
  await repo.tag("v1.2.3");
  const { tree } = await unpacked(repo);
  assert.match(tree.read("debian/changelog"), /^myapp \(1\.2\.3-1\)/);
  assert.match(tree.read("myapp.spec"), /%changelog\n\* .* 1\.2\.3-1\n/);
  await tree.out("stamp --check");
  await unpacked(repo, "", "myapp_1.2.3.orig.tar");
  assert.equal(tree.read("myapp.spec"), spec);
  assert.throws(() => tree.read("debian/changelog"), Deno.errors.NotFound);
  await unpacked(repo, "--for rpm");
  assert.equal(tree.read("myapp.spec"), spec.replace("0", "1.2.3"));
});

Deno.test("an archive keeps the version from dates, and needs nothing to stamp", async () => {
  await using repo = await TestRepo.create();
  await repo.commit();
  const { tree } = await unpacked(repo);
  const asked = "version --from-date --json";
  assert.equal(await tree.out(asked), await repo.out(asked));
  await repo.commit("Add a version", { VERSION: "0\n" });
  await repo.tag("v1.0.0");
  await unpacked(repo);
  assert.match(await tree.fails(3, asked), /annotag archive --from-date/);
  await unpacked(repo, "--from-date");
  assert.equal(tree.read("VERSION").trim(), await repo.out("version --from-date"));
  assert.equal(await tree.out(asked), await repo.out(asked));
});
