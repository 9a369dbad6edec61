import assert from "node:assert/strict";
import { renderDebian } from "../../src/render/packages/debian.ts";
import { renderRpm } from "../../src/render/packages/rpm.ts";
import { dpkgEntries, needs, rpmEntries } from "../support/judges.ts";
import { changelogOf, releaseOf } from "../support/model.ts";
import { TestRepo } from "../support/repo.ts";

const judged = needs("dpkg-parsechangelog", "rpmspec");
const debianOf = async (repo: TestRepo, flags = "") =>
  dpkgEntries(await repo.out(`changelog --format debian${flags}`) + "\n");
const rpmOf = async (repo: TestRepo, flags = "") =>
  rpmEntries(await repo.out(`changelog --format rpm${flags}`) + "\n");

Deno.test(
  "past a release, the first entry carries the snapshot version and a later date",
  judged,
  async () => {
    await using repo = await TestRepo.create();
    await repo.release("v1.0.0-rc.1");
    repo.setClock("2023-01-01T00:00:00Z");
    await repo.commit();
    const [snapshot, release] = await debianOf(repo);
    assert.equal(snapshot.Version, `${await repo.out("version --style deb")}-1`);
    assert.deepEqual([snapshot.Distribution, release.Distribution, release.Version], [
      "UNRELEASED",
      "unstable",
      "1.0.0~rc.1-1",
    ]);
    assert.equal(snapshot.Timestamp - release.Timestamp, 1);
    assert.equal((await debianOf(repo, " --snapshot-distribution noble"))[0].Distribution, "noble");
    const entries = await rpmOf(repo);
    assert.deepEqual(entries.map(({ name }) => name.split(" - ")[1]), [
      `${await repo.out("version --style rpm")}-1`,
      "1.0.0~rc.1-1",
    ]);
  },
);

Deno.test("a late backport goes by version for Debian and by date for RPM", judged, async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.release("v2.0.0");
  repo.setClock("2024-06-01T00:00:00Z");
  await repo.onBranch("1.x", () => repo.release("v1.0.1"), "v1.0.0");
  assert.deepEqual((await debianOf(repo)).map((entry) => entry.Version), ["2.0.0-1", "1.0.0-1"]);
  await repo.release("v2.1.0");
  assert.deepEqual((await debianOf(repo, " --all-branches")).map((entry) => entry.Version), [
    "2.1.0-1",
    "2.0.0-1",
    "1.0.1-1",
    "1.0.0-1",
  ]);
  assert.deepEqual((await rpmOf(repo, " --all-branches")).map(({ name }) => name.slice(-7)), [
    "2.1.0-1",
    "1.0.1-1",
    "2.0.0-1",
    "1.0.0-1",
  ]);
});

Deno.test(
  "package fields come from flags, then the annotation, then the config",
  judged,
  async () => {
    await using repo = await TestRepo.create();
    await repo.release("v1.0.0");
    await repo.release(
      "v1.1.0",
      "summary: s\ndebian: { epoch: 1, revision: 2, distribution: trixie, urgency: high, closes: [1034567] }\nrpm: { release: 2 }\n",
    );
    await repo.release("v1.2.0");
    repo.write(
      ".annotag.yaml",
      "debian: { revision: 5, distribution: sid, maintainer: Packagers <p@example.org> }\nrpm: { release: 5, epoch: 3 }\n",
    );
    const headers = async (flags = "") =>
      (await debianOf(repo, flags)).map(({ Version, Distribution, Urgency, Closes = "" }) =>
        `${Version} ${Distribution} ${Urgency} ${Closes}`
      );
    assert.deepEqual(await headers(), [
      "1:1.2.0-5 sid medium ",
      "1:1.1.0-2 trixie high 1034567",
      "1.0.0-5 sid medium ",
    ]);
    const [built, ...uploaded] = await headers(
      " --epoch 4 --revision 9 --distribution noble --urgency low",
    );
    assert.match(built, /^4:1\.2\.0-9 noble low/);
    assert.deepEqual(uploaded, (await headers("")).slice(1));
    assert.equal((await debianOf(repo))[0].Maintainer, "Packagers <p@example.org>");
    assert.deepEqual((await rpmOf(repo)).map(({ name }) => name.slice(-9)), [
      "3:1.2.0-5",
      "3:1.1.0-2",
      "3:1.0.0-5",
    ]);
    assert.equal(
      (await rpmOf(repo, " --release 7 --epoch 0"))[0].name,
      "Release Team <team@example.org> - 1.2.0-7",
    );
    assert.match(
      await repo.fails(2, "changelog --format debian --distribution a/b"),
      /--distribution must be/,
    );
  },
);

Deno.test("the Debian name and nativeness come from debian/", judged, async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  assert.equal((await debianOf(await repo.clone("My_App")))[0].Source, "my-app");
  repo.write("debian/control", "Source: from-control\n");
  repo.write("debian/source/format", "3.0 (native)\n");
  const [{ Source, Version }] = await debianOf(repo);
  assert.deepEqual([Source, Version], ["from-control", "1.0.0"]);
  assert.match(
    await repo.fails(2, "changelog --format debian --name Upper"),
    /not a Debian package name/,
  );
});

Deno.test("a plain annotation keeps its bullets, and its paragraphs are wrapped", () => {
  const notes =
    `A paragraph that was\nwrapped narrowly, and that is long enough to need wrapping again at the margin.

* one
  continued
    - nested
* two

Bug fixes
- three

Parser Team (1):
      Fix the parser`;
  const changelog = changelogOf([releaseOf("1.0.0", { notes })]);
  assert.equal(
    renderDebian(changelog),
    `myapp (1.0.0-1) unstable; urgency=medium

  * A paragraph that was wrapped narrowly, and that is long enough to need
    wrapping again at the margin.
  * one continued
    - nested
  * two
  * Bug fixes
    - three
  * Parser Team (1):
      Fix the parser

 -- Release Team <team@example.org>  Tue, 02 Jan 2024 10:00:00 +0000
`,
  );
  assert.match(
    renderRpm(changelog),
    /^\* Tue Jan 02 2024 Release Team <team@example.org> - 1.0.0-1\n- A paragraph[^]*\n- one continued\n {2}- nested\n- two\n/,
  );
});

Deno.test(
  "empty notes and dates that rpm cannot hold still give whole entries",
  judged,
  async () => {
    const changelog = changelogOf([
      releaseOf("3.0.0", { summary: "", date: "2200-01-01T00:00:00+00:00" }),
      releaseOf("2.0.0", { summary: "", date: "2024-01-02T23:30:00-08:00" }),
      releaseOf("1.0.0", {
        summary: "ends in \\",
        date: "1970-01-01T00:00:00+00:00",
        tagger: { name: "", email: "" },
      }),
    ]);
    assert.equal((await dpkgEntries(renderDebian(changelog))).length, 3);
    assert.equal((await rpmEntries(renderRpm(changelog))).length, 3);
    assert.match(renderRpm(changelog), /\* Wed Jan 03 2024/);
  },
);
