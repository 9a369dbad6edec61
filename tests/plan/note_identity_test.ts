import assert from "node:assert/strict";
import { Git } from "../../src/git/git.ts";
import { correctionsOf } from "../../src/notes/corrections.ts";
import { TestRepo } from "../support/repo.ts";

async function released(from: string, files: Record<string, string>) {
  const repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": `notes: { from: [${from}] }`, ...files });
  await repo.tag("v1.0.0");
  return repo;
}

const drafted = async (repo: TestRepo) =>
  (await repo.json("draft")).changes.map(({ text }: { text: string }) => text).sort();

Deno.test("a correction is told from another change in like words", () => {
  const corrects = ([then, now]: string[]) => correctionsOf([now], [then])[0] === 0;
  const corrections = [
    ["Fix teh parser", "Fix the parser"],
    ["Fix the parser", "Fix the parser (#12)"],
    ["Empty input gives a list with no items", "Empty input returns a list with no items"],
  ];
  const others = [
    ["Fix a crash in the parser", "Fix a crash in the lexer"],
    ["Add `get`", "Add `set`"],
    [
      "Update the parser that reads the settings to 4.1",
      "Update the parser that reads the settings to 4.2",
    ],
    ["Update dependencies (#12)", "Update dependencies (#15)"],
  ];
  assert.deepEqual([...corrections, ...others].filter(corrects), corrections);
});

Deno.test("a file is old or new by its history, whatever its name and words", async () => {
  const at = (name: string) => `changelog.d/${name}.fixed.md`;
  await using repo = await released("files", {
    [at("+a")]: "Renamed, then rewritten",
    [at("+b")]: "Renamed and corected at once",
    [at("+c")]: "Same words",
    [at("+d")]: "Same name and words",
    [at("+e")]: "Cleared by mistake",
  });
  // The merge shows all of this as one step, in which `+c` looks renamed and `+a` does not.
  await repo.onBranch("tidy", async () => {
    await repo.git("mv", at("+a"), at("1"));
    await repo.git("mv", at("+b"), at("2"));
    await repo.commit("Number the notes", { [at("2")]: "Renamed and corrected at once" });
    await repo.git("rm", at("+c"));
    await repo.commit("Tidy", { [at("1")]: "Quite different" });
    await repo.commit("Mend", { [at("+f")]: "Same words" });
  });
  await repo.git("rm", at("+d"));
  await repo.commit("Clear one");
  await repo.commit("Mend more", { [at("+d")]: "Same name and words" });
  await repo.git("rm", at("+e"));
  await repo.commit("Clear another");
  await repo.git("revert", "--no-edit", "HEAD");
  await repo.merge("tidy");
  await repo.git("mv", "changelog.d", "newsfragments");
  await repo.commit("Move the notes");

  assert.deepEqual(await drafted(repo), ["Same name and words", "Same words"]);
});

Deno.test("a released bullet stays old through corrections, and its words may be used again", async () => {
  const bullets = (...texts: string[]) => ({
    "CHANGELOG.md": `## Unreleased\n\n${
      texts.map((text) => `- ${text}\n`).join("")
    }\n## 0.9.0\n\n- Old\n`,
  });
  await using repo = await released("unreleased", bullets("Acept an emty list", "Update tools"));
  await repo.commit("Typos", bullets("Accept an empty list", "Update tools"));
  await repo.fails(4, "next");

  await repo.commit("Grammar", bullets("Accepts an empty list"));
  await repo.commit("Update", bullets("Accepts an empty list", "Update tools"));
  assert.deepEqual(await drafted(repo), ["Update tools"]);
});

Deno.test("git's command lines do not grow with the packages", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `${"long-".repeat(35)}${index}`);
  const packages = Object.fromEntries(names.map((name, at) => [`p${at}`, { paths: [name] }]));
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    ".annotag.yaml": JSON.stringify({ notes: { from: ["files", "unreleased"] }, packages }),
    ...Object.fromEntries(names.flatMap((name) => [
      [`${name}/CHANGELOG.md`, "## Unreleased\n\n- A bullet\n"],
      [`${name}/changelog.d/1.fixed.md`, "Old"],
    ])),
  });
  await repo.tag("p7/v1.0.0");
  await repo.commit("Mend", { [`${names[7]}/changelog.d/2.fixed.md`]: "New" });
  assert.equal(await repo.out("next --package p7"), "1.0.1");

  // Windows needs an escape for each quote.
  for (const paths of [names, ['"'.repeat(17_000)]]) {
    await assert.rejects(
      new Git(repo.path).run(["ls-files", "--", ...paths]),
      /over 32767 characters/,
    );
  }
});
