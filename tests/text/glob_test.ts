import assert from "node:assert/strict";
import * as fc from "fast-check";
import { expandGlob, globTest, matchesAnyGlob, pathGlobTest } from "../../src/text/glob.ts";
import { seeded } from "../support/hostile.ts";
import { TestRepo } from "../support/repo.ts";

const NAMES = "a1 ab b-1 B] a/b a/1/b b/a b/b/a/1 v2.0.0 v2.x.0".split(" ");
const PIECES = String
  .raw`a b 1 - / * * ** ? [ab] [!a] [^a-z] [b-a] []] [a-] [[:digit:]] [[:upper:]/] \a \* [`
  .split(" ");

Deno.test("a glob matches the tags and the files that it does in git", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", Object.fromEntries(NAMES.map((name) => [name, "1"])));
  for (const name of NAMES) await repo.git("tag", name);
  const drawn = await fc.sample(
    fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }),
    seeded(100),
  );
  const globs = [
    "v2.[[:digit:]].*",
    "a/**",
    "**/a/**",
    "a/**/b",
    "**/b",
    "?**",
    ...drawn.map((each) => each.join("")),
  ];
  const listed = async (...command: string[]) =>
    (await repo.git(...command)).split("\n").filter(Boolean).sort();
  for (const glob of globs) {
    const tags = await listed("tag", "--list", "--", glob);
    assert.deepEqual(NAMES.filter(globTest(glob)).sort(), tags, glob);
    // Git tidies a pathspec's slashes, and compares its plain start apart from the rest.
    if (!/[*?[]/.test(glob) || /^\/|\/\/|^[\w-]+\*\*/.test(glob)) continue;
    const files = await listed("ls-files", "--", `:(glob)${glob}`);
    assert.deepEqual(NAMES.filter(pathGlobTest(glob)).sort(), files, `:(glob)${glob}`);
  }
});

Deno.test("a question mark is one letter, accented or not", () => {
  assert.equal(matchesAnyGlob("café", ["caf?"]), true);
});

Deno.test("a search skips hidden names, and finds a folder that has brackets in its name", () => {
  const tree: Record<string, string[]> = {
    "": [".a", "[id]", "b"],
    ".a": ["x"],
    "[id]": ["x"],
    b: ["x"],
  };
  const find = (glob: string) =>
    expandGlob(glob, {
      namesIn: (folder) => tree[folder],
      has: (folder, name) => tree[folder].includes(name),
    });
  assert.deepEqual(find("*/x"), ["[id]/x", "b/x"]);
  assert.deepEqual(find("./.a/*"), [".a/x"]);
  assert.deepEqual(find("[id]/x"), ["[id]/x"]);
});
