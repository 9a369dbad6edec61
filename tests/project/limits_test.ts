// Without the limits, each of these runs for hours or exhausts the memory.
import assert from "node:assert/strict";
import { Budget } from "../../src/system/budget.ts";
import { processorTime } from "../../src/system/watchdog.ts";
import { matchesAnyGlob } from "../../src/text/glob.ts";
import { declaredScheme } from "../../src/version/schemes/declared.ts";
import { TestRepo } from "../support/repo.ts";

const RUNAWAY = String.raw`^(\w+\s?)+$`;
const SENTENCE = "Platform infrastructure and release engineering team of the company.";
const configure = (repo: TestRepo, config: object) =>
  repo.write(".annotag.yaml", JSON.stringify(config));
const includes = (text: string, part: string) => assert.ok(text.includes(part), text);

function spin(milliseconds: number): void {
  for (const end = processorTime() + milliseconds; processorTime() < end;);
}

Deno.test("a commit pattern that runs away is named, and a demanding one works", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit(SENTENCE);
  const rules = [{ match: String.raw`(?<=^Pla)(t)form.*\1(?<text>eam)`, category: "added" }];
  configure(repo, { commits: { rules } });
  assert.equal((await repo.out("next")).trim(), "1.1.0");
  configure(repo, { commits: { rules, ignore: ["^WIP", RUNAWAY] } });
  includes(await repo.fails(2, "next"), `'${RUNAWAY}' of commits.ignore is over the time limit`);
  configure(repo, { commits: { replace: Array(9).fill({ match: "x?", with: "$'$'" }) } });
  includes(await repo.fails(2, "next"), "'x?' of commits.replace is over the memory limit");
});

Deno.test("the hook refuses a tag on which the schema runs away", async () => {
  await using repo = await TestRepo.create();
  const properties = { team: { pattern: "^a" }, owner: { pattern: RUNAWAY } };
  configure(repo, { annotation: { meta: { properties } } });
  await repo.git("add", ".annotag.yaml");
  await repo.commit();
  await repo.addServer("update");
  await repo.pushAccepted("main");
  await repo.tag("v1.0.0", `summary: s\nmeta: { team: a, owner: ${SENTENCE} }\n`);
  await repo.pushRefused(/\+\$' of annotation.meta is over the time limit/, "v1.0.0");
});

Deno.test("the hook refuses a tag whose key sends a pattern for keys running away", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer("pre-receive");
  const meta = { patternProperties: { [RUNAWAY]: {} } };
  server.write("annotag.yaml", JSON.stringify({ annotation: { meta } }));
  await repo.commit();
  await repo.tag("v1.0.0", `summary: s\nmeta: { ${SENTENCE}: a }\n`);
  await repo.pushRefused(/\+\$' of annotation.meta is over the time limit/, "v1.0.0");
});

Deno.test("a template that multiplies a text or a range is refused", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  for (const text of ["{{ (1..100000000) }}", `{{ "a b" | wrap: 1, 400000000 }}`]) {
    repo.write("t.liquid", text);
    const error = await repo.fails(2, "changelog --template t.liquid");
    includes(error, "the template t.liquid is over the memory limit");
  }
});

Deno.test("a schema that refers to itself without end is refused", async () => {
  await using repo = await TestRepo.create();
  configure(repo, { annotation: { meta: { allOf: [{ $ref: "#" }] } } });
  repo.write("m.yaml", "summary: s\n");
  const { stdout, stderr } = await repo.annotag("check -F m.yaml");
  includes(stdout + stderr, "the schema of annotation.meta is over the memory limit");
});

Deno.test("a stamp pattern that runs away does not pass for a dirty tree", async () => {
  await using repo = await TestRepo.create();
  configure(repo, { stamp: { files: [{ path: "about", pattern: RUNAWAY }] } });
  await repo.commit("Start", { about: "1\n" });
  await repo.release("v1.0.0");
  repo.write("about", SENTENCE);
  includes(await repo.fails(2, "version"), "of stamp.files, in about, is over the time limit");
});

Deno.test("slow pieces add up to a refusal", () => {
  const load = { name: "it", items: 1 };
  const budget = new Budget();
  assert.throws(() => {
    for (let piece = 0; piece < 20; piece++) budget.run(load, () => spin(100));
  }, /it is over the time limit/);
});

Deno.test("a pattern is not charged for waiting", async () => {
  // Processor time is the whole process's, which other tests share.
  await using repo = await TestRepo.folder();
  repo.write(
    "wait.js",
    `import { Budget } from "${import.meta.resolve("../../src/system/budget.ts")}";
    const load = { name: "it", items: 1, isMixed: true };
    const wait = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    console.log(new Budget().run(load, (watch) => watch.charge(load, wait)));`,
  );
  assert.equal(await repo.run([Deno.execPath(), "run", "--allow-all", "wait.js"]), "timed-out");
});

Deno.test("a pattern is not charged for annotag's own work", () => {
  const load = { name: "it", items: 1, isMixed: true };
  const onSlowMachine = new Budget().run(load, (watch) => {
    spin(600);
    return watch.charge(load, () => /^WIP/.test("WIP"));
  });
  assert.equal(onSlowMachine, true);
});

Deno.test("globs and declared schemes do not backtrack without end", () => {
  const glob = `${"*a".repeat(30)}*b`;
  assert.equal(matchesAnyGlob("a".repeat(200), [glob]), false);
  assert.equal(matchesAnyGlob(`${"a".repeat(200)}b`, [glob]), true);
  const fields = Array.from({ length: 40 }, (_, index) => ({
    name: `f${index}`,
    delimiter: "",
    optional: true,
  }));
  assert.match(String(declaredScheme("own", fields).read(`${"1".repeat(99)}!`)), /more after f39/);
});
