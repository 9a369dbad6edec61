import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

Deno.test("alpha, beta and rc are levels, and -C may come before the command", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("feat: greet");
  assert.equal(await repo.out("next alpha"), "1.1.0-alpha.1");
  assert.equal(await repo.out("release beta"), "v1.1.0-beta.1");
  await repo.commit("fix: spell the greeting");
  assert.equal(
    await repo.out(["-q", "-C", repo.path, "release", "rc"], { cwd: ".." }),
    "v1.1.0-rc.1",
  );
  assert.match(await repo.fails(2, "next beta --pre rc"), /--pre is given twice/);
  assert.match(await repo.fails(3, "-Cnowhere hook uninstall"), /cannot enter nowhere/);
});

Deno.test("a word from another tool is answered with annotag's own", async () => {
  await using folder = await TestRepo.folder();
  const offers = {
    "bump": `"release"`,
    "undo": `"release --undo"`,
    "release --minor": `"minor"`,
    "release --prerelease": "--pre",
    "release preminor": `"minor --pre"`,
    "release minor beta": "--pre beta",
    "release next": "--pre next",
    "release push": "--push",
    "changelog --format md": `"markdown"`,
    "list --prerelease": undefined,
  };
  for (const [typed, words] of Object.entries(offers)) {
    assert.equal(/did you mean (.*)\?/.exec(await folder.fails(2, typed))?.[1], words, typed);
  }
});
