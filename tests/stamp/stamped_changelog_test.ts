import assert from "node:assert/strict";
import { dpkgEntries, needs, rpmEntries } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";

const PATH = "debian/changelog";
const SIGNER = "Packagers <p@example.org>";
/** Dated after every tag, so an entry above it cannot keep its own date. */
const written = (version: string): string =>
  `python-app (${version}) unstable; urgency=low\n\n  * By hand.\n\n -- ${SIGNER}  Mon, 01 Jan 2035 00:00:00 +0000\n`;
const labelsIn = (repo: TestRepo): string[] =>
  repo.read(PATH).match(/(?<=^python-app ).*(?=;)/gm) ?? [];

Deno.test(
  "stamp keeps the written entries of debian/changelog",
  needs("dpkg-parsechangelog"),
  async () => {
    await using repo = await TestRepo.create();
    await repo.commit("Start", {
      ".annotag.yaml": "name: app\n",
      "debian/control": "Source: python-app\n",
    });
    await repo.tag("v1.0.0");
    const history = `${written("2:1.0.0-2")}\n${written("1.0.0-1")}`;
    await repo.commit("Package it", { [PATH]: history });
    await repo.out("stamp --check");

    await repo.release("v1.1.0");
    await repo.release("v1.2.0");
    await repo.out("stamp --revision 1~bpo13+1 --distribution trixie-backports");
    const env = { ANNOTAG_DEBIAN_REVISION: "1~bpo12+1" };
    await repo.out("stamp --distribution bookworm-backports", { env });
    assert.deepEqual(labelsIn(repo).slice(0, 2), [
      "(2:1.2.0-1~bpo12+1) bookworm-backports",
      "(2:1.1.0-1) unstable",
    ]);
    assert.ok(repo.read(PATH).endsWith(`\n\n${history}`));
    assert.equal((await dpkgEntries(repo.read(PATH))).length, 4);
    assert.match(repo.read(PATH), /2035 00:00:02[^]*2035 00:00:01/);

    repo.write(PATH, history);
    await repo.out("stamp");
    assert.equal(await repo.out("version"), "1.2.0");
    await repo.out("stamp --undo");
    assert.equal(repo.read(PATH), history);

    const uncommitted = `${written("2:1.2.0+dfsg-1")}\n${history}`;
    repo.write(PATH, uncommitted);
    await repo.out("stamp");
    assert.equal(repo.read(PATH), uncommitted);
    repo.write(PATH, written("1.3.0-1"));
    assert.match(await repo.fails(1, "stamp"), /1\.3\.0-1, which is above this build's 1\.2\.0-1/);
    await repo.commit("Prepare 1.3.0", { [PATH]: written("1.3.0-1") });
    const warningsOf = async (version: string) =>
      (await repo.annotag(`release ${version} --dry-run`)).stderr;
    assert.match(await warningsOf("1.2.1"), /entry for 1\.3\.0, so stamp and archive will refuse/);
    assert.doesNotMatch(await warningsOf("1.3.0"), /will refuse/);
  },
);

Deno.test("stamp replaces a placeholder, and what it wrote for another build", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".gitignore": PATH,
    ".annotag.yaml": "debian: { distribution: stable }\n",
    "debian/control": "Source: python-app\n",
    "debian/source/format": "3.0 (native)\n",
  });
  await repo.tag("v1.0.0");
  await repo.release("v1.1.0");
  repo.write(PATH, written("0-2"));
  await repo.out("stamp");
  assert.equal(labelsIn(repo).at(-1), "(0-2) unstable");
  repo.write(PATH, written("0.0.0"));
  await repo.out("stamp --revision 1~bpo12+1 --distribution bookworm-backports");
  assert.deepEqual(labelsIn(repo), ["(1.1.0~bpo12+1) bookworm-backports", "(1.0.0) stable"]);
  assert.match(await repo.fails(2, "stamp --revision 2"), /native package cannot have/);
  await repo.out("stamp --revision 1 --distribution stable");
  await repo.commit();
  await repo.out("stamp");
  await repo.git("checkout", "-q", "v1.0.0");
  await repo.out("stamp");
  assert.deepEqual(labelsIn(repo), ["(1.0.0) stable"]);
});

Deno.test("an entry with an edited first line or date stays, and an amended one goes", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".gitignore": PATH, "debian/control": "Source: python-app\n" });
  await repo.tag("v1.0.0");
  await repo.out("stamp");
  const stamped = repo.read(PATH);
  for (const [from, to] of [["unstable", "noble"], ["medium", "high"], ["+0000", "+0100"]]) {
    repo.write(PATH, stamped.replace(from, to));
    await repo.out("stamp --check");
  }
  const { stderr } = await repo.annotag("stamp --urgency low");
  assert.match(stderr, /keeps its written 1\.0\.0-1, so the urgency that was given is not used/);

  repo.write(PATH, stamped);
  for (const summary of ["Corrected", "Final"]) {
    await repo.out(`amend v1.0.0 -m ${summary}`);
    await repo.out("stamp --revision 2");
    assert.deepEqual(repo.read(PATH).match(/\* .*/g), [`* ${summary}`]);
  }

  await repo.commit();
  await repo.out("stamp");
  assert.match(labelsIn(repo).join(), /^\(1\.0\.0\+git1\S+ UNRELEASED,\(1\.0\.0-2\) unstable$/);
  await repo.tag("v1.1.0");
  await repo.out("stamp --revision 3");
  assert.deepEqual(labelsIn(repo), ["(1.1.0-3) unstable", "(1.0.0-2) unstable"]);
});

Deno.test("a computed Release is pointed out beside a new entry", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { "app.spec": "Name: app\nVersion: 0\nRelease: 3%{?build}\n" });
  await repo.tag("v1.0.0");
  assert.match((await repo.annotag("stamp")).stderr, /computes its Release; check that it is 1,/);
});

Deno.test("stamp keeps the written entries of a spec", needs("rpmspec"), async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  const history = `* Mon Jan 01 2035 ${SIGNER} - 1.0.0-2\r\n- Rebuilt\r\n`;
  await repo.commit("Package it", {
    "app.spec": `Name: app\r\nVersion: 1.0.0\r\nRelease: 2\r\n%changelog\r\n${history}`,
  });
  await repo.out("stamp --check");

  await repo.release("v1.1.0");
  await repo.out("stamp");
  await repo.out("stamp --check");
  const [, entries] = repo.read("app.spec").split("%changelog\r\n");
  assert.ok(entries.endsWith(`\r\n\r\n${history}`));
  const read = await rpmEntries(entries.replaceAll("\r", ""));
  assert.deepEqual(read.map(({ name }) => /(\S+)-\d+$/.exec(name)![1]), ["1.1.0", "1.0.0"]);

  const unnamed = repo.read("app.spec").replace(
    entries,
    `* Tue Jan 02 2035 ${SIGNER}\r\n- New\r\n`,
  );
  repo.write("app.spec", unnamed);
  await repo.out("stamp");
  assert.equal(repo.read("app.spec"), unnamed);
});
