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
    await repo.out("stamp", { env: { ANNOTAG_DEBIAN_REVISION: "1~bpo12+1" } });
    assert.deepEqual(labelsIn(repo).slice(0, 2), [
      "(2:1.2.0-1~bpo12+1) unstable",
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
  repo.write(PATH, written("0.0.0"));
  await repo.out("stamp --revision 1~bpo12+1 --distribution bookworm-backports");
  assert.deepEqual(labelsIn(repo), ["(1.1.0~bpo12+1) bookworm-backports", "(1.0.0) stable"]);
  assert.match(await repo.fails(2, "stamp --revision 2"), /native package cannot have/);
  await repo.out("stamp --revision 1");
  await repo.commit();
  await repo.out("stamp");
  await repo.git("checkout", "-q", "v1.0.0");
  await repo.out("stamp");
  assert.deepEqual(labelsIn(repo), ["(1.0.0) stable"]);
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
