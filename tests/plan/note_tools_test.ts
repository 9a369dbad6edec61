import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";

type Files = Record<string, string>;

/** A project at 1.0.0 that `init` has set up, and that has gained `notes` since. */
async function project(settings: Files, notes: Files) {
  const repo = await TestRepo.create();
  await repo.commit("Start", settings);
  await repo.tag("v1.0.0");
  await repo.out("init");
  await repo.git("add", ".annotag.yaml");
  await repo.commit("Work", notes);
  return repo;
}

/** Each file says `Note` and its number. */
const numbered = (paths: string[], opening = ""): Files =>
  Object.fromEntries(paths.map((path, index) => [path, `${opening}Note${index}\n`]));
const notesIn = (text: string) => [...new Set(text.match(/Note\d+/g))].sort();
const drafted = async (repo: TestRepo) =>
  (await repo.json("draft")).changes.map((c: Files) => `${c.category}|${c.scope ?? ""}|${c.text}`)
    .sort();

Deno.test("the changesets are those that Changesets reads", needs("changeset"), async () => {
  const names = "DROP_NODE.md a_template.md _a.md readme.b.md ReadMe.md .c.md d.txt e.MD f";
  await using repo = await project({
    "package.json": '{ "name": "shop", "version": "1.0.0" }',
    ".changeset/config.json": '{ "baseBranch": "main" }',
  }, numbered(names.split(" ").map((name) => `.changeset/${name}`), "---\nshop: minor\n---\n"));

  await repo.run(["changeset", "status", "--output", "plan.json"]);
  const plan = repo.read("plan.json");
  assert.equal(notesIn(plan).length, 4);
  assert.deepEqual(notesIn(await repo.out("draft")), notesIn(plan));
  assert.equal((await repo.out("next")).trim(), JSON.parse(plan).releases[0].newVersion);
});

Deno.test("the fragments are those that towncrier reads", needs("towncrier"), async () => {
  const settings = `[project]
name = "shop"
version = "1.0.0"
[tool.towncrier]
package_dir = "src"
template = "src/shop/newsfragments/layout.md"
ignore = ["How-*.md", "draft.*"]
section = [{ name = "Web", path = "web" }, { name = "", path = "" }]
type = [{ directory = "bugfix", name = "Fixes" }]
`;
  const names =
    "1.bugfix _2.bugfix.md 3.bugfix.yml 4.shiny.1.rst how-to.md draft.bugfix README.rst";
  await using repo = await project({
    "pyproject.toml": settings,
    "src/shop/newsfragments/layout.md": "{{ sections }}",
  }, {
    "pyproject.toml": settings.replace(
      '"Fixes" }',
      '$&, { directory = "shiny", name = "Features" }',
    ),
    "src/shop/newsfragments/layout.md": "{{ sections }}\n",
    ...numbered([
      ...names.split(" ").map((name) => `src/shop/newsfragments/${name}`),
      "src/shop/web/newsfragments/5.bugfix",
      "src/shop/mail/newsfragments/6.bugfix",
    ]),
  });

  Deno.symlinkSync("1.bugfix", `${repo.path}/src/shop/newsfragments/7.shiny`);
  await repo.git("add", ".");
  await repo.commit("Link");

  const theirs = await repo.run(["towncrier", "build", "--draft", "--version", "1.1.0"]);
  const ours = await drafted(repo);
  assert.deepEqual(notesIn(ours.join()), notesIn(theirs));
  assert.deepEqual(ours, [
    "added||Note0",
    "added||Note3",
    "fixed|web|Note7",
    "fixed||Note0",
    "fixed||Note1",
    "fixed||Note2",
  ]);

  await repo.git("rm", "src/shop/newsfragments/1.bugfix");
  await repo.commit("Remove what the link leads to");
  assert.match((await repo.annotag("next")).stderr, /7\.shiny: it is a link to no committed file/);

  await repo.commit("Slip", { "pyproject.toml": `${settings}ignore = [` });
  assert.match((await repo.annotag("next")).stderr, /pyproject\.toml says where the notes are/);
});

Deno.test("the notes are those that scriv collects", needs("scriv"), async () => {
  await using repo = await project({
    "setup.cfg": "[scriv]\r\nfragment_directory = news\r\n",
    "news/scriv.ini": "[scriv]\nformat = md\nskip_fragments = guide.*\n",
  }, {
    "news/A.md": "Note0\n\n<!--\n### Removed\n\n- Note9\n-->\n### Added\n\n- Note1\n- Note2\n",
    "news/b.rst": ".. Removed\n.. -------\n..\n.. - Note8\n\nFixed\n.....\n\nNote3 in ``a``\n",
    "news/c.md": "- Note4\n",
    "news/guide.md": "- Note5\n",
    "news/d.txt": "- Note6\n",
  });

  assert.deepEqual(await drafted(repo), [
    "added||Note1",
    "added||Note2",
    "fixed||Note3 in `a`",
    "other||Note4",
  ]);
  const ours = await repo.out("draft");
  await repo.run(["scriv", "collect"]);
  assert.deepEqual(notesIn(ours), notesIn(repo.read("CHANGELOG.md")));
});
