import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

/** The checksum of the tarball that `archive` makes with `flags`, and the path that it prints. */
async function made(repo: TestRepo, flags: string, env: Record<string, string> = {}) {
  const { code, stdout, stderr } = await repo.annotag(`archive ${flags}`, { env });
  assert.equal(code, 0, stderr);
  return (await repo.run(["sha256sum", stdout.trim()])).replace("  ", " ");
}

Deno.test("an orig tarball keeps its checksum, whatever happens after its tag", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".gitattributes": "REFS export-subst\n",
    "REFS": "$Format:%D$\n",
    "VERSION": "0.0.0\n",
    "myapp.spec": "Name: myapp\nVersion: 0\nRelease: 1\n%changelog\n",
    "debian/control": "Source: myapp\n",
  });
  await repo.commit();
  await repo.tag("v1.2.3-rc.1");
  // Uploaded tarballs have such checksums. A change that moves this one breaks them.
  const frozen =
    "f0a9467ffd1c8a7fff7f849ef60cfac4a7d545ace70f0b46e295ffd336c7644d ../myapp_1.2.3~rc.1.orig.tar.gz";
  assert.equal(await made(repo, "--for deb"), frozen);
  assert.match(await made(repo, "--for rpm"), / myapp-1\.2\.3~rc\.1\.tar\.gz$/);
  await repo.run(["tar", "-C", "..", "-xf", "myapp-1.2.3~rc.1.tar.gz"]);
  const tree = repo.beside("myapp-1.2.3~rc.1");
  assert.equal(tree.read("VERSION"), "1.2.3-rc.1\n");
  assert.equal(await tree.out("version"), "1.2.3-rc.1");

  await repo.git("remote", "add", "origin", "https://gitlab.com/packagers/other.git");
  await repo.git("tag", "-a", "-m", "summary: Corrected", "amend/v1.2.3-rc.1/1");
  await repo.git("tag", "-a", "-m", "summary: Imported", "v1.0.0", "HEAD~");
  await repo.tag("v1.2.3");
  await repo.commit("Configure", { ".annotag.yaml": "debian: { revision: '2' }\n" });
  assert.match(await repo.out("show v1.2.3-rc.1"), /Corrected/);
  const env = { ANNOTAG_DEBIAN_REVISION: "3", ANNOTAG_RPM_RELEASE: "3" };
  assert.equal(await made(repo, "--for deb --ref v1.2.3-rc.1", env), frozen);
});

Deno.test("every revision and backport of an upstream version has one orig tarball", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": "scheme: deb\n",
    "VERSION": "0.0.0\n",
    "debian/control": "Source: myapp\n",
  });
  await repo.tag("v1.0.0-1");
  const first = await made(repo, "--for deb");
  assert.equal(
    await repo.run(["tar", "-tf", "../myapp_1.0.0.orig.tar.gz"]),
    "myapp-1.0.0/\nmyapp-1.0.0/VERSION",
  );
  assert.equal(await repo.run(["tar", "-xOf", "../myapp_1.0.0.orig.tar.gz"]), "1.0.0");
  for (const tag of ["v1.0.0-1_bpo12+1", "v1%1.0.0-2"]) {
    await repo.commit("Package it again", { "debian/rules": tag });
    await repo.tag(tag);
    assert.equal(await made(repo, `--for deb --ref ${tag}`), first);
  }
  await repo.release("v1%1.1.0-1");
  assert.match(await made(repo, "--for deb"), / \.\.\/myapp_1\.1\.0\.orig\.tar\.gz$/);
});

Deno.test("another package's tags do not change an orig tarball", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml":
      'tags: { pattern: "{package}/v{version}" }\npackages: { app: { paths: [app] }, lib: { paths: [lib] } }\n',
    "app/package.json": '{"name":"app","version":"0.0.0"}',
    "lib/package.json": '{"name":"lib","version":"0.0.0"}',
  });
  await repo.tag("app/v1.0.0");
  const first = await made(repo, "--for deb --package app");
  await repo.tag("lib/v2.0.0");
  assert.equal(await made(repo, "--for deb --package app"), first);
  const files = await repo.run([
    "tar",
    "-xOf",
    "../app_1.0.0.orig.tar.gz",
    "--wildcards",
    "*/package.json",
  ]);
  assert.deepEqual(files.match(/\d\.0\.0/g), ["1.0.0", "0.0.0"]);
});

Deno.test("an upstream tarball is not named after the clone's folder", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  const { code, stderr } = await repo.annotag("archive --for rpm");
  assert.equal(code, 2);
  assert.match(stderr, /Set name in \.annotag\.yaml/);
});
