import assert from "node:assert/strict";
import { classify } from "../../src/commits/classify/classify.ts";
import type { ConventionName } from "../../src/commits/classify/conventions.ts";
import { commitsOf, optionsOf } from "../support/commits.ts";
import { TestRepo } from "../support/repo.ts";

const WORKFLOW = ".github/workflows/ci.yml";

function verdictOn(message: string, files: string, name: ConventionName, settings = ""): string {
  const options = { ...optionsOf(name, settings), filesOf: () => files.split(" ").filter(Boolean) };
  return classify(commitsOf([message])[0], options)
    .map(({ change, bump }) => `${change.category} ${bump}`).join();
}

Deno.test("a commit with no type goes by its files, and then by its verb", () => {
  const cases = [
    ["Fix a crash", "src/a.c tests/a.c", "fixed patch"],
    ["Fix a crash", "", "fixed patch"],
    ["Fix the client", "django/test/client.py", "fixed patch"],
    ["Fix the prompt", "src/prompts/ask.md", "fixed patch"],
    ["Fix a crash in a dependency", "Cargo.lock", "fixed patch"],
    ["Release the lock in 2.0", "src/a.c", "other none"],
    ["Bump zlib from 1.2 to 1.3", "pom.xml", "changed none"],
    ["Add a guide", "docs/guide.html README.md .gitignore", "documentation none"],
    ["Add a job", `${WORKFLOW} uv.lock`, ""],
    ["Fix a race", "io/read_test.go CHANGELOG.md", ""],
    ['Revert "Add a job"', WORKFLOW, ""],
    ["Bump pytest from 8.0 to 8.1", "pyproject.toml", ""],
    ["Bump a from 1 to 2\n\n- name: a\n  dependency-type: direct:development", "package.json", ""],
    ["Bump version: 1.0.0 → 1.1.0", "src/a.c", ""],
    ["fix: a job", WORKFLOW, "fixed patch"],
    ["Fix a job\n\nRelease-Note: Wheels are signed.", WORKFLOW, "fixed patch"],
    ["Remove a job\n\nBREAKING CHANGE: no wheels", WORKFLOW, "breaking major"],
    ["Fix CVE-2024-12345", "yarn.lock", "security patch"],
  ];
  for (const name of ["conventional", "keyword"] as const) {
    for (const [message, files, verdict] of cases) {
      const settings = "ignoreTypes: [chore, ci, test]";
      assert.equal(verdictOn(message, files, name, settings), verdict, `${name}: ${message}`);
    }
  }
});

Deno.test("deps leaves out a bot's updates, but no break, note or security fix", () => {
  const cases: [message: string, by: string, isListed: boolean][] = [
    ["fix(deps): update module a to v2", "renovate[bot]", false],
    ["Merge pull request #1 from o/dependabot/a\n\nBump a from 1 to 2", "A", false],
    ["fix(deps): update a to v2", "A", true],
    ["fix: update the cache", "helper[bot]", true],
    ["fix(deps)!: update a to v2", "renovate[bot]", true],
    ["fix(deps): update a to v2 [SECURITY]", "renovate[bot]", true],
    ["Bump a from 1 to 2\n\nFixes CVE-2024-12345.", "dependabot[bot]", true],
    ["Bump a from 1 to 2\n\nRelease-Note: Needs a 2.", "dependabot[bot]", true],
  ];
  const options = optionsOf("conventional", "ignoreTypes: [deps], merges: include");
  for (const [message, by, isListed] of cases) {
    assert.equal(classify(commitsOf([{ message, by }])[0], options).length > 0, isListed, message);
  }
});

Deno.test("the settings outweigh a guess", () => {
  assert.equal(verdictOn("Add a job", WORKFLOW, "keyword"), "other none");
  const rules = "rules: [{ match: ^Add, category: added }]";
  assert.equal(verdictOn("Add a job", WORKFLOW, "keyword", rules), "added minor");
  assert.equal(verdictOn("Add a flag", "a.c", "none"), "other none");
  assert.equal(verdictOn("Add a flag", "a.c", "conventional", "unmatched: skip"), "");
});

Deno.test("a treeless clone gives the same version, in one fetch", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("Fix a crash", { "src/a.c": "a" });
  for (const job of "abcd") await repo.commit(`Add job ${job}`, { [WORKFLOW]: job });
  assert.equal(await repo.out("next -C src"), "1.0.1");

  await repo.git("config", "uploadpack.allowFilter", "true");
  await repo.git("clone", "-q", "--filter=tree:0", `file://${repo.path}`, "thin");
  const packs = async () =>
    Number(/^packs: (\d+)/m.exec(await repo.git("-C", "thin", "count-objects", "-v"))![1]);
  const before = await packs();
  assert.equal(await repo.out("next -C thin"), "1.0.1");
  assert.equal(await packs(), before + 1);
});

Deno.test("a package's files are judged from its own folder", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": "packages: { docs: { paths: [docs] } }\n",
    "docs/site.js": "a",
  });
  await repo.tag("docs/v1.0.0");
  await repo.commit("Fix the menu", { "docs/site.js": "b" });
  await repo.commit("Add a check", { "docs/test/menu.js": "a" });
  assert.equal(await repo.out("next --package docs"), "1.0.1");
});

Deno.test("issue-7 in a subject is linked", async () => {
  await using repo = await TestRepo.create();
  await repo.git("remote", "add", "origin", "https://github.com/example/app.git");
  await repo.commit("fix: stop (issue-7)");
  assert.match(await repo.out("draft --format markdown"), /\[issue-7\]\(\S+\/issues\/7\)/);
});
