import assert from "node:assert/strict";
import { sample } from "../support/files.ts";
import { needs } from "../support/judges.ts";
import { ANNOTAG, TestRepo } from "../support/repo.ts";

const COMMANDS = [
  "version --json",
  "version --style go",
  "list",
  "show 1.0.0",
  "notes",
  "notes --since 1.0.0",
  "notes --format html",
  "env",
  ...["markdown", "debian", "rpm", "json", "atom", "appstream", "slack"].map((format) =>
    `changelog --format ${format}`
  ),
];

async function project() {
  const repo = await TestRepo.create();
  await repo.git("remote", "add", "origin", "https://user:secret@gitlab.com/example/myapp.git");
  const config = "categories: { titles: { fixed: Mended } }\n";
  await repo.commit("Start", {
    "VERSION": "0\n",
    "src/a.txt": "a\n",
    ".annotag.yaml": config,
    ".gitattributes": ".annotag.yaml export-ignore\n",
  });
  await repo.tag("v1.0.0");
  await repo.release("v1.1.0", "summary: Café\nchanges: { fixed: ['See #1'] }\n");
  await repo.commit();
  return repo;
}

async function unpack(repo: TestRepo, archive: string, into: string) {
  await Deno.mkdir(`${repo.home}/${into}`, { recursive: true });
  await repo.run(["tar", "-xf", archive, "--strip-components=1", "-C", `${repo.home}/${into}`]);
  return repo.beside(into);
}

Deno.test("an unpacked archive answers the same with no git, even inside another repository", async () => {
  await using repo = await project();
  const name = await repo.out("archive", { cwd: "src" });
  assert.equal(name, `myapp-${await repo.out("version")}.tar.gz`);
  const outer = await repo.clone("outer");
  await outer.release("v9.0.0");
  const tree = await unpack(repo, `src/${name}`, "outer/vendor/unpacked");
  assert.doesNotMatch(tree.read(".annotag-release.json"), /secret/);
  for (const command of COMMANDS) {
    assert.equal(
      await tree.out(command, { cwd: "src", env: { PATH: "/nonexistent" } }),
      await repo.out(command),
      command,
    );
  }
  assert.equal(tree.read("VERSION"), `${await repo.out("version")}\n`);
  assert.equal(await tree.out("stamp --dry-run"), "");
  assert.match(await tree.fails(3, "changelog --from-commits"), /needs the git repository/);
  for (const place of [repo, tree]) {
    assert.match(await place.fails(1, "notes 1.0.0 --since 1.1.0"), /v1.1.0 comes after v1.0.0/);
  }

  await tree.git("init", "-q");
  await tree.commit("A packager's import");
  assert.equal(await tree.out("version"), await repo.out("version"));
  await repo.commit("Committed by mistake", {
    ".annotag-release.json": tree.read(".annotag-release.json"),
  });
  assert.equal((await repo.json("version")).distance, 2);
});

Deno.test(
  "two runs in different zones, locales, dates and settings give the same bytes",
  needs("faketime"),
  async () => {
    await using repo = await project();
    const outputs = async (place: TestRepo, prefix: string[], env = {}) => {
      await place.run([...prefix, ANNOTAG, "archive", "-o", "../out.tar.gz"], { env });
      const texts = await Promise.all(
        COMMANDS.map((command) => place.run([...prefix, ANNOTAG, ...command.split(" ")], { env })),
      );
      return [Deno.readFileSync(`${repo.home}/out.tar.gz`), ...texts];
    };
    const first = await outputs(repo, []);
    repo.write("../.gitconfig", "[tar]\numask = 0\n[core]\nautocrlf = true\n");
    const env = {
      TZ: "Pacific/Kiritimati",
      LC_ALL: "de_DE.UTF-8",
      FAKETIME_DONT_FAKE_MONOTONIC: "1",
    };
    assert.deepEqual(await outputs(repo, ["faketime", "-m", "2031-05-06"], env), first);
  },
);

Deno.test("the frozen format 1 archive data opens whole, and a newer format asks for a newer annotag", async () => {
  await using tree = await TestRepo.folder();
  const data = sample("archive.json");
  tree.write(".annotag-release.json", data);
  assert.equal(await tree.out("version"), "1.1.1-0.1.g1a2b3c4d");
  assert.deepEqual(await tree.json("list"), JSON.parse(data).entries[0].releases);
  assert.match(
    await tree.out("notes"),
    /### Mended\n\n- See \[#1\]\(https:\/\/gitlab\.com\/example\/myapp\/-\/issues\/1\)/,
  );
  tree.write(".annotag-release.json", data.replace(`"format": 1`, `"format": 2`));
  assert.match(await tree.fails(3, "version"), /Install a newer annotag/);
  tree.write(".annotag-release.json", data.slice(0, 200));
  assert.match(await tree.fails(3, "version"), /is damaged/);
});

Deno.test("a forge's archive gives the version through export-subst", async () => {
  await using repo = await project();
  const exported =
    "node: $Format:%H$\nnode-date: $Format:%cI$\ndescribe-name: $Format:%(describe:match=v[0-9]*)$\nref-names: $Format:%D$\n";
  await repo.commit("Export", {
    ".git_archival.txt": exported,
    ".gitattributes": ".git_archival.txt export-subst\n",
  });
  for (const place of ["between", "exact"]) {
    await repo.git("archive", "--prefix=x/", "-o", "../forge.tar", "HEAD");
    const tree = await unpack(repo, "../forge.tar", place);
    assert.equal(await tree.out("version --style deb"), await repo.out("version --style deb"));
    await tree.out("stamp");
    assert.equal(tree.read("VERSION"), `${await repo.out("version")}\n`);
    for (
      const command of place === "exact" ? ["changelog"] : ["changelog", "notes", "list", "show"]
    ) {
      assert.match(await tree.fails(3, command), /gives only the version/);
    }
    await repo.tag("v2.0.0");
    await repo.tag("v2.0.0-rc.1");
  }
});

Deno.test("ANNOTAG_VERSION serves only where nothing else can", async () => {
  await using repo = await project();
  const env = { ANNOTAG_VERSION: "3.0.1-0.4.g1a2b3c4d" };
  assert.equal(await repo.out("version", { env }), await repo.out("version"));
  await using folder = await TestRepo.folder();
  for (const place of [folder, await repo.clone("shallow", "--depth=1")]) {
    assert.equal(await place.out("version --style deb", { env }), "3.0.0+git4.g1a2b3c4d");
  }
  assert.equal(
    await folder.out("version --exact --style pep440", {
      env: { ANNOTAG_VERSION: "v2.0.0-rc.1", PATH: "/nonexistent" },
    }),
    "2.0.0rc1",
  );
  assert.match(
    await folder.fails(2, "version", { env: { ANNOTAG_VERSION: "latest" } }),
    /must be a version/,
  );
});
