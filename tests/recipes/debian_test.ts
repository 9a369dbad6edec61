import assert from "node:assert/strict";
import { dpkgEntries, needs } from "../support/judges.ts";
import { recipes } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";

const recipe = (heading: string, language = "sh") =>
  recipes(heading, language, "docs/guides/debian.md")[0];

const PACKAGING = {
  ".annotag.yaml": recipe("First upload", "yaml"),
  "debian/.gitignore": "changelog\n",
  "debian/source/format": "3.0 (quilt)\n",
  "debian/source/options": recipe("First upload", "text"),
  "debian/control":
    "Source: myapp\nMaintainer: Release Team <team@example.org>\nRules-Requires-Root: no\n\n" +
    "Package: myapp\nArchitecture: all\nDescription: A sample\n Of a package.\n",
};

const RULES = `#!/usr/bin/make -f
DOC = debian/tmp/usr/share/doc/myapp
clean build:
binary:
\tmkdir -p debian/tmp/DEBIAN $(DOC)
\tcp NEWS $(DOC)
\tgzip -9n < debian/changelog > $(DOC)/changelog.Debian.gz
\tdpkg-gencontrol
\tdpkg-deb --build debian/tmp ..
`;

const follow = (repo: TestRepo, heading: string) => repo.run(["sh", "-c", recipe(heading)]);

/** Builds the release at HEAD from nothing, and checks that each product has `version`. */
async function upload(repo: TestRepo, version: string, since = "0") {
  const upstream = version.split("-")[0];
  await repo.run(["rm", "-f", `../myapp_${upstream}.orig.tar.gz`]);
  await follow(repo, "Orig tarball");
  await follow(repo, "Build");
  const deb = `../myapp_${version}_all.deb`;
  assert.equal(await repo.run(["dpkg-deb", "--field", deb, "Version"]), version);
  await repo.run(["dpkg-deb", "--extract", deb, "../installed"]);
  assert.equal(repo.read("../installed/usr/share/doc/myapp/NEWS"), upstream);
  const changelog = await repo.run([
    "zcat",
    "../installed/usr/share/doc/myapp/changelog.Debian.gz",
  ]);
  const changes = await repo.run(["dpkg-genchanges", `-v${since}`]);
  assert.equal(/^Version: (.*)/m.exec(changes)![1], version);
  await repo.git("clean", "-qfd");
  const [{ Timestamp }] = await dpkgEntries(`${changelog}\n`);
  repo.setClock(new Date((Number(Timestamp) + 86_400) * 1000).toISOString());
  return {
    changelog,
    changes,
    announced: changes.match(/(?<=^ myapp \().*(?=\))/gm),
    orig: /^ (\w{64}) .*orig\.tar\.gz$/m.exec(repo.read(`../myapp_${version}.dsc`))![1],
  };
}

Deno.test("a package lives by the recipes", needs("gbp", "dch", "lintian", "make"), async () => {
  await using repo = (await TestRepo.create()).withAnnotagOnPath();
  await repo.commit("Start", { NEWS: "1.0.0" });
  await repo.tag("upstream/1.0.0");
  await repo.onBranch("next", async () => {
    await repo.commit("feat!: change everything", { NEWS: "1.1.0" });
    await repo.tag("upstream/1.1.0");
  });
  await repo.git("switch", "-q", "-c", "debian/latest");
  repo.write("debian/rules", RULES, 0o755);
  await repo.git("add", "debian/rules");
  await repo.commit("Package myapp", PACKAGING);
  await follow(repo, "First upload");
  const first = await upload(repo, "1.0.0-1");
  assert.match(first.changes, /^Closes: 1034567$/m);

  await repo.commit("Add a watch file\n\nCloses: #1034568", { "debian/watch": "version=4\n" });
  await follow(repo, "Revision");
  const second = await upload(repo, "1.0.0-2", "1.0.0-1");
  assert.deepEqual(second.announced, ["1.0.0-2"]);
  assert.match(second.changes, /^Closes: 1034568$/m);

  await follow(repo, "Backport");
  const backport = await upload(repo, "1.0.0-2~bpo12+1", "1.0.0-1");
  assert.deepEqual(backport.announced, ["1.0.0-2~bpo12+1", "1.0.0-2"]);
  assert.match(backport.changes, /^Distribution: bookworm-backports$/m);

  await repo.git("switch", "-q", "debian/latest");
  await follow(repo, "PPA");
  await repo.out("stamp debian/changelog");
  const [ppa, below] = await dpkgEntries(repo.read("debian/changelog"));
  assert.deepEqual([ppa.Version, ppa.Distribution], ["1.0.0-2~ppa1~noble1", "noble"]);
  assert.equal(below.Version, "1.0.0-2");

  await repo.git("switch", "-q", "debian/latest");
  await repo.commit("Fix the watch file", { "debian/watch": "version=4\n\n" });
  await repo.run(["sh", "-c", recipe("NMU")], {
    env: { GIT_COMMITTER_NAME: "Other Team", GIT_COMMITTER_EMAIL: "other@example.org" },
  });
  const nmu = await upload(repo, "1.0.0-2.1", "1.0.0-2");
  assert.deepEqual(nmu.announced, ["1.0.0-2.1"]);
  assert.match(nmu.changes, /^Changed-By: Other Team/m);

  await follow(repo, "New upstream version");
  const last = await upload(repo, "1.1.0-1", "1.0.0-2");
  assert.deepEqual(last.announced, ["1.1.0-1", "1.0.0-2.1"]);

  for (const { orig } of [second, backport, nmu]) assert.equal(orig, first.orig);
  assert.notEqual(last.orig, first.orig);
  for (
    const [earlier, later] of [[first, second], [second, backport], [second, nmu], [nmu, last]]
  ) {
    assert.equal(later.changelog.replace(/^[^]*?^ -- .*\n\n/m, ""), earlier.changelog);
  }
  const files = ["1.0.0-2~bpo12+1", "1.0.0-2.1", "1.1.0-1"].flatMap((version) => [
    `../myapp_${version}.dsc`,
    `../myapp_${version}_all.deb`,
  ]);
  const checks = "--check-part=debian/changelog,nmu";
  assert.equal(await repo.run(["lintian", checks, "--display-info", ...files]), "");

  await repo.git("add", "--force", "debian/changelog");
  await repo.commit("Write the changelog by hand");
  await repo.run(["sh", "-c", recipe("A written changelog")], {
    env: { DEBFULLNAME: "Release Team", DEBEMAIL: "team@example.org" },
  });
  assert.equal(await repo.out("version --exact"), "1.1.0-2");
  await repo.out("stamp debian/changelog");
  assert.equal(await repo.git("status", "--porcelain"), "");
});
