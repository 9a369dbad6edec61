import assert from "node:assert/strict";
import { ROOT } from "../../tools/run.ts";
import { needs } from "../support/judges.ts";
import { recipes } from "../support/pages.ts";
import type { TestRepo } from "../support/repo.ts";
import { releasedWith } from "../support/stamped.ts";
import { PROGRAM } from "../support/tiny_projects.ts";

const blocks = (heading: string, language = "sh") =>
  recipes(heading, language, "docs/guides/rpm.md");
const follow = (repo: TestRepo, commands: string) => repo.run(["sh", "-c", commands]);
const [SPEC] = blocks("Build a package", "spec");
const CHANGELOG2SPEC = "/usr/lib/obs-build/changelog2spec";

/** What the program in an RPM package says its version is. */
const askProgram = (repo: TestRepo, path: string) =>
  follow(repo, `cat ${path} | rpm2archive - | tar -xzO --wildcards '*usr/bin/myapp' | sh`);

Deno.test(
  "a package goes through a candidate, a rebuild and an epoch, and its changelog agrees",
  needs("rpmbuild", "rpm2archive", "make"),
  async () => {
    const files = { ...PROGRAM, ".annotag.yaml": "name: myapp\n", "myapp.spec": SPEC };
    await using repo = await releasedWith(files, "v1.2.3-rc.1");
    repo.withAnnotagOnPath();
    const PACKAGE = "~/rpmbuild/RPMS/*/*.rpm";
    /** The package's version, then those of its entries. */
    const build = async () => {
      await follow(repo, `rm -f ${PACKAGE}; ${blocks("Build a package")[0]}`);
      const said = await follow(repo, `rpm -qp --qf '%{EVR}[\\n%{CHANGELOGNAME}]' ${PACKAGE}`);
      return said.split("\n").map((line) => line.split(" ").at(-1));
    };
    assert.deepEqual(await build(), ["1.2.3~rc.1-1", "1.2.3~rc.1-1"]);
    assert.equal(await askProgram(repo, PACKAGE), "1.2.3-rc.1");

    await repo.release("v1.2.3");
    await follow(repo, blocks("Rebuild a release")[0]);
    assert.deepEqual(await build(), ["1.2.3-2", "1.2.3-2", "1.2.3~rc.1-1"]);
    await repo.git("commit", "-qam", "Keep the rebuild's spec");

    await repo.release("v1.2.4", blocks("Raise the epoch", "yaml")[0]);
    const earlier = ["1:1.2.4-1", "1.2.3-2", "1.2.3~rc.1-1"];
    assert.deepEqual(await build(), ["1:1.2.4-1", ...earlier]);
    assert.equal(await repo.out("version"), "1.2.4");

    await repo.out("stamp --undo");
    assert.equal(await repo.git("diff"), "");
    await repo.release("v1.3.0", 'summary: Rebuilt\nrpm: { release: "3" }\n');
    assert.deepEqual(await build(), ["1:1.3.0-3", "1:1.3.0-3", ...earlier]);
    assert.equal(await repo.out("version"), "1.3.0");
  },
);

Deno.test("rpmautospec counts from the stamped version", needs("rpmautospec"), async () => {
  const spec = `${SPEC.replace("1%{?dist}", "%autorelease")}%autochangelog\n`;
  const specAt = (version: string) => spec.replace("Version: 0", `Version: ${version}`);
  await using repo = await releasedWith({ "myapp.spec": specAt("1.2.3") });
  await repo.commit("feat: export to CSV");
  await follow(repo.withAnnotagOnPath(), blocks("Use rpmautospec")[0]);
  const { stderr } = await repo.annotag("stamp", { env: { ANNOTAG_RPM_RELEASE: "7" } });
  assert.match(stderr, /myapp\.spec computes its Release, so 7 was not written/);
  assert.equal(repo.read("myapp.spec"), specAt("1.3.0"));

  await repo.commit("Rebuild");
  await repo.run(["rpmautospec", "process-distgit", "myapp.spec", "../built.spec"]);
  assert.match(
    await follow(repo, "rpmspec -q --srpm --qf '%{EVR} %{CHANGELOGNAME}' ../built.spec"),
    /^1\.3\.0-2 .* - 1\.3\.0-2$/,
  );
});

Deno.test("SUSE's converter reads the .changes, in order of date", needs("obs-build"), async () => {
  const notes = `notes: |\n  One.\n\n  Mon Jan 1 2024 - a@example.org\n`;
  await using repo = await releasedWith({ VERSION: "0\n" }, "v1.0.0");
  await repo.release(
    "v2.0.0",
    `summary: Big\n${notes}changes:\n  fixed: [${"word ".repeat(14)}]\n`,
  );
  await repo.onBranch("1.x", () => repo.release("v1.0.1"), "v1.0.0");
  await repo.merge("1.x");
  await repo.run(["cp", "-R", `${ROOT}/docs/templates`, "."]);
  const [addEntry, writeAll] = blocks("Write SUSE's `.changes`");
  await follow(repo.withAnnotagOnPath(), writeAll);
  assert.match(
    repo.read("myapp.changes"),
    /^-{67}\n\w{3} \w{3} [ \d]\d [\d:]{8} UTC \d{4} - .+ <.+>\n\n- Update to version 1\.0\.1:\n/,
  );
  const { stdout, stderr } = await repo.tryRun([
    CHANGELOG2SPEC,
    "--target",
    "rpm",
    "myapp.changes",
  ]);
  assert.equal(stderr, "");
  assert.deepEqual(stdout.split(/^\* .*\n/m).slice(2), [
    "- Update to version 2.0.0:\n  * Big\n    One.\n    Mon Jan 1 2024 - a@example.org\n" +
    `  * Fixed:${" word".repeat(11)}\n    word word word\n`,
    "- Update to version 1.0.0:\n  * Release v1.0.0\n",
  ]);

  const edited = repo.read("myapp.changes").replace("Big", "Written by hand");
  repo.write("myapp.changes", edited);
  await repo.release("v2.1.0");
  await follow(repo, addEntry);
  const once = repo.read("myapp.changes");
  await follow(repo, addEntry);
  assert.equal(repo.read("myapp.changes"), once);
  const added = once.replace(edited, "");
  assert.match(added, /^-{67}\n.*\n\n- Update to version 2\.1\.0:\n.*\n\n$/);
});

Deno.test(
  "nfpm gives each package its own spelling, and the commit's date",
  needs("nfpm", "make", "dpkg-deb", "rpm2archive"),
  async () => {
    const [config] = blocks("Build with nfpm", "yaml");
    await using repo = await releasedWith({ ...PROGRAM, "nfpm.yaml": config }, "v1.2.3-rc.1");
    const hash = (await repo.commit()).slice(0, 8);
    await follow(repo.withAnnotagOnPath(), blocks("Build with nfpm")[0]);
    assert.equal(await follow(repo, "dpkg-deb -f *.deb Version"), `1.2.3~rc.1+git1.g${hash}-1`);
    assert.equal(
      await follow(repo, "rpm -qp --qf '%{EVR} %{BUILDTIME}' *.rpm"),
      `1.2.3~rc.1^1.g${hash}-1 ${await repo.git("log", "-1", "--format=%ct")}`,
    );
    const inDeb = await follow(repo, "dpkg-deb -x *.deb ../deb && sh ../deb/usr/bin/myapp");
    const version = `1.2.3-rc.1.1.g${hash}`;
    assert.deepEqual([inDeb, await askProgram(repo, "*.rpm")], [version, version]);
  },
);
