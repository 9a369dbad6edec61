import assert from "node:assert/strict";
import { bump } from "../../src/version/spell/fields.ts";
import { finalAfter } from "../../src/version/next.ts";
import { perl } from "../../src/version/schemes/perl.ts";
import { isSuccessor } from "../../src/version/successor.ts";
import { Version } from "../../src/version/version.ts";
import { needs, orderInPerl, type Pair } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";

const parse = (text: string) => Version.parse(text, perl);

/** A version, then the one after a fix, and after a breaking change. */
const STEPS = [
  ["1.0054", "1.0055", "2.0000"],
  ["1.0999", "1.1000", "2.0000"],
  ["9.09", "9.10", "10.00"],
  ["9.99", "10.00", "10.00"],
  ["9.0", "9.01", "10.00"],
  ["1.3", "1.31", "2.00"],
  ["7", "7.01", "8.00"],
  ["1.09_01", "1.10", "2.00"],
  ["2.005005", "2.005006", "3.000000"],
  ["1.2.9", "1.2.10", "2.0.0"],
];

Deno.test("a decimal steps in its last digit, and keeps its width", () => {
  for (const [text, ...wanted] of STEPS) {
    const base = parse(text);
    const steps = (["patch", "major"] as const).map((level) => finalAfter(base, level));
    assert.deepEqual(steps.map(String), wanted);
    assert.deepEqual(["patch", "major"].map((field) => bump(base, field).text), wanted);
    assert.ok(steps.every((step) => isSuccessor(base, step, [])), text);
  }
  assert.equal(finalAfter(parse("9.09"), "minor").text, "9.10");
  assert.equal(finalAfter(parse("1.10-TRIAL"), "patch").text, "1.10");
  assert.equal(bump(parse("1.09"), "patchlevel").text, "1.09_01");
  assert.equal(isSuccessor(parse("1.09"), parse("1.11"), []), false);
});

Deno.test("what Perl would misread is no version", () => {
  for (const text of ["1.2.3_1", "1_01", "v1.2", "1.2-rc1", "1.2_", "1.", "1.2+a"]) {
    assert.equal(Version.tryParse(text, perl), undefined, text);
  }
});

Deno.test("versions are in Perl's order", needs("perl"), async () => {
  const texts = [
    ...STEPS.flat(),
    ..."0.9 0.10 1.1 1.10 1.01 1.1.0 1.100.0 1.002003 1.2.3 0.42_35 0.4234 0.340201".split(" "),
  ];
  const pairs = texts.flatMap((a) => texts.map((b): Pair => [a, b]));
  assert.deepEqual(
    pairs.map(([a, b]) => Math.sign(parse(a).compare(parse(b)))),
    await orderInPerl(pairs),
  );
});

Deno.test("the base is the highest decimal, and not the longest", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": "scheme: perl\n" });
  for (const tag of ["v0.10", "v0.340201", "v0.42_35", "v0.9"]) await repo.release(tag);
  await repo.commit("fix: a fault");
  assert.equal(
    await repo.out("version"),
    `0.9+1.g${(await repo.json("version")).commit.slice(0, 8)}`,
  );
  assert.equal(await repo.out("next --pre TRIAL"), "0.91-TRIAL1");
  assert.equal(await repo.out("release"), "v0.91");
});
