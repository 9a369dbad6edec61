import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

const VERSIONS = /(?<=^myapp \().*(?=\))/gm;

async function packaged(scheme: string, ...versions: string[]) {
  const repo = await TestRepo.create();
  await repo.commit("Package", {
    ".annotag.yaml": `scheme: ${scheme}\ntags: { pattern: "debian/{version}" }\n`,
  });
  for (const version of versions) await repo.release(`debian/${version}`);
  return repo;
}

async function entries(repo: TestRepo, flags = "") {
  const text = await repo.out(`changelog --format debian ${flags}`.trim());
  return text.match(VERSIONS);
}

Deno.test("a backport builds as itself on its branch, and never lowers main", async () => {
  await using repo = await packaged("deb", "1.2-1", "1.2-2");
  await repo.git("checkout", "-q", "-b", "backports");
  assert.match(await repo.fails(1, "release 1.2-2~bpo12+1 -m Rebuild"), /a commit of its own/);
  await repo.commit();
  await repo.out("release 1.2-2~bpo12+1 -m Rebuild");
  assert.equal(await repo.out("version --exact"), "1.2-2~bpo12+1");
  assert.deepEqual(await entries(repo, "--limit 1"), ["1.2-2~bpo12+1"]);
  await repo.commit();
  assert.match(await repo.out("version"), /^1\.2-2~bpo12\+1\+git1\./);
  await repo.tag("debian/1.2-2_bpo12+2");

  await repo.git("checkout", "-q", "main");
  await repo.merge("backports");
  assert.match(await repo.out("version"), /^1\.2-2\+git3\./);
  assert.deepEqual(
    await entries(repo, "--ref debian/1.2-2_bpo12+2"),
    ["1.2-2~bpo12+2", "1.2-2~bpo12+1", "1.2-2", "1.2-1"],
  );

  await repo.tag("debian/1.2-3");
  await repo.git("checkout", "-q", "backports");
  await repo.merge("main");
  await repo.commit("Run dch --bpo", {
    "debian/changelog": "myapp (1.2-3~bpo12+1) bookworm-backports; urgency=medium\n",
  });
  await repo.out("release");
  assert.equal(await repo.out("version --exact"), "1.2-3~bpo12+1");
  await repo.out("check --all");
});

Deno.test("stamp puts a rebuild above the written entries, and repeats none", async () => {
  await using repo = await packaged("deb");
  await repo.commit("Upload", {
    "debian/changelog": "myapp (1.2-1) unstable; urgency=medium\n\n  * By hand.\n\n" +
      " -- Release Team <team@example.org>  Mon, 01 Jan 2024 10:00:00 +0000\n",
  });
  await repo.tag("debian/1.2-1");
  const versions = ["1.2-1"];
  for (const suffix of ["bpo12+1", "bpo12+2", "bpo11+1"]) {
    await repo.release(`debian/1.2-1_${suffix}`);
    await repo.out("stamp debian/changelog");
    versions.unshift(`1.2-1~${suffix}`);
    const text = repo.read("debian/changelog");
    assert.deepEqual(text.match(VERSIONS), versions);
    await repo.commit("Reword", { "debian/changelog": text.replace("* Release", "* Rebuild") });
  }
});

Deno.test("an upload to experimental is no rebuild of the release that follows it", async () => {
  await using repo = await packaged("deb", "1.1-1");
  await repo.onBranch("unstable", () => repo.release("debian/1.2-1"));
  await repo.release("debian/1.2-1_exp1");
  await repo.merge("unstable");
  assert.equal((await repo.json("version")).base, "1.2-1");
});

Deno.test("the gate lets a rebuild be below its original, and nothing else", async () => {
  await using repo = await packaged("deb", "1.2-1", "1.2-2");
  await repo.addServer("pre-receive");
  await repo.pushAccepted("main", "debian/1.2-1");
  const between = await repo.commit();
  for (const tag of ["debian/1.2-2_bpo12+2", "debian/1.2-2_bpo11+1"]) {
    await repo.release(tag);
    await repo.pushAccepted(tag);
    await repo.pushAccepted("debian/1.2-2");
  }
  await repo.release("debian/1.2-2_bpo12+1");
  await repo.pushRefused(/not above debian\/1\.2-2_bpo12\+2/, "debian/1.2-2_bpo12+1");
  await repo.tag("debian/1.2-1_bpo12+1");
  await repo.pushRefused(/not above debian\/1\.2-2,/, "debian/1.2-1_bpo12+1");
  // The backports would build as snapshots of it.
  await repo.tag("debian/1.2-3", undefined, between);
  await repo.pushRefused(/not below debian\/1\.2-2_bpo/, "debian/1.2-3");
});

for (
  const [scheme, original, rebuild] of [["deb", "1.2", "1.2~bpo12+1"], [
    "rpm",
    "1.2-3",
    "1.2-3~el8",
  ]]
) {
  Deno.test(`under ${scheme}, ${rebuild} may follow ${original}, and a prerelease may not`, async () => {
    await using repo = await packaged(scheme, original);
    await repo.commit();
    assert.match(await repo.fails(1, "release 1.2~rc1 -m Late"), /would be a prerelease/);
    await repo.out(`release ${rebuild} -m Rebuild`);
    assert.equal(await repo.out("version --exact"), rebuild);
  });
}
