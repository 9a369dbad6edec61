import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import type { TestRepo } from "../support/repo.ts";
import { atReleaseAndAfter, releasedWith } from "../support/stamped.ts";

const spec = (version: string, rest = "") =>
  `Name: myapp\nVersion: ${version}\nRelease: 1%{?dist}\nSummary: s\nLicense: MIT\n%description\nd\n%files\n%changelog\n${rest}`;

const query = (repo: TestRepo, format: string) =>
  repo.run(["rpmspec", "-q", "-D", "dist .x", "--qf", format, "myapp.spec"]);

Deno.test(
  "the macro that Version names is stamped, and later sections stay",
  needs("rpmspec"),
  async () => {
    const later = "%if 1\n%verifyscript\necho verify\n%endif\n%filetriggerin -- /a\necho trigger\n";
    await using repo = await releasedWith({
      "myapp.spec": `%global upstream 0\n${spec("%{upstream}", later)}`,
    });
    await atReleaseAndAfter(repo, "rpm", async (version) => {
      assert.equal(await query(repo, "%{VERSION} %{VERIFYSCRIPT}"), `${version} echo verify`);
      assert.ok(repo.read("myapp.spec").startsWith(`%global upstream ${version}\n`));
      assert.ok(repo.read("myapp.spec").endsWith(later));
    });
  },
);

Deno.test("under scheme rpm, a tag's release goes in Release", needs("rpmspec"), async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": "scheme: rpm\n",
    "myapp.spec": spec("%(cat VERSION.in)"),
  }, "v0.3.1-2");
  await atReleaseAndAfter(repo, "rpm", async (version) => {
    assert.equal(await query(repo, "%{VERSION}-%{RELEASE}"), `${version}.x`);
  });

  const rebuilt = spec("0.3.1", "* Mon Jan 01 2035 A <a@example.org> - 0.3.1-3\n- Rebuilt\n");
  await repo.commit("Rebuild", { "myapp.spec": rebuilt.replace("Release: 1", "Release: 3") });
  await repo.out("stamp");
  assert.equal(await query(repo, "%{RELEASE}"), "3.x");
});

Deno.test("Release belongs to its Version, even behind a macro", needs("rpmspec"), async () => {
  const entry = "* Mon Jan 01 2018 A <a@example.org> - 1.2.3-3\n- Rebuilt\n";
  const text = `%global build_number 3\n${spec("1.2.3", entry)}`;
  await using repo = await releasedWith({ "myapp.spec": text.replace("1%", "%{build_number}%") });
  const stamped = async (...flags: string[]) => {
    await repo.out(["stamp", ...flags]);
    assert.ok(repo.read("myapp.spec").endsWith(entry));
    return (await query(repo, "%{EVR} %{CHANGELOGNAME}")).replace(/ .* /, " ");
  };
  assert.equal(await stamped(), "1.2.3-3.x 1.2.3-3");
  await repo.commit("fix: a crash");
  assert.equal(await stamped("--next"), "1.2.4-1.x 1.2.3-3");
  await repo.out("stamp --undo");
  await repo.tag("v1.2.4");
  assert.equal(await stamped(), "1.2.4-1.x 1.2.4-1");
  assert.equal(await repo.out("version"), "1.2.4");
});

Deno.test("an epoch is added outside any %if, unless it would break a subpackage", async () => {
  const branches = "%if 0\nVersion: 0\n%else\nVersion: 0\n%endif";
  const text = (needed: string) =>
    `Name: myapp\n${branches}\n%package devel\nRequires: %{name}%{?_isa} = ${needed}\n` +
    "%changelog\n%autochangelog\n";
  await using repo = await releasedWith({ "myapp.spec": text("%{version}") });
  await repo.release("v1.2.4", "summary: Back\nrpm: { epoch: 2 }\n");
  assert.match(
    await repo.fails(1, "stamp"),
    /cannot hold Epoch: 2: .*nothing would meet "Requires/,
  );

  await repo.commit("Mend", { "myapp.spec": text("%{?epoch:%{epoch}:}%{version}") });
  await repo.tag("v1.2.5");
  await repo.out("stamp");
  assert.match(repo.read("myapp.spec"), /^Name: myapp\nEpoch: 2\n%if 0\nVersion: 1\.2\.5\n/);
  assert.equal(await repo.out("version"), "1.2.5");
  repo.write("myapp.spec", repo.read("myapp.spec").replace("Epoch: 2", "Epoch: 3"));
  assert.equal((await repo.json("version")).dirty, true);
});

Deno.test("a changelog that is included from another file stays", async () => {
  await using repo = await releasedWith({ "myapp.spec": spec("0", "%include entries\n") });
  await repo.out("stamp");
  assert.equal(repo.read("myapp.spec"), spec("1.2.3", "%include entries\n"));
});

Deno.test("a Release that was raised by hand is a change", async () => {
  await using repo = await releasedWith({ "myapp.spec": spec("0") });
  repo.write("myapp.spec", spec("0").replace("Release: 1", "Release: 2"));
  assert.equal((await repo.json("version")).dirty, true);
});
