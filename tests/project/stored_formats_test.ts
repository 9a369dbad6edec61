import assert from "node:assert/strict";
import { parsePlan, writePlan } from "../../src/publish/plan_file.ts";
import { Listing } from "../../src/system/listing.ts";
import { ROOT } from "../../tools/run.ts";
import { textOf } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("some test names each frozen sample", () => {
  const tests = new Listing(ROOT).find("tests/*/*.ts").map(textOf).join("\n");
  const names = [...Deno.readDirSync(`${ROOT}/tests/samples`)].map(({ name }) => name);
  assert.ok(names.length > 0);
  assert.deepEqual(names.filter((name) => !tests.includes(name.replace(/\.json$/, ""))), []);
});

Deno.test("the frozen plan opens whole, with either line ending or pasted from a page", () => {
  const sample = textOf("tests/samples/plan-1/plan.yaml");
  const plan = {
    commit: "4f1c2a9be07d35c6881f0a7d52e9b3c4a6d81e70",
    tags: [{
      name: "core/v1.5.0",
      reason: "added asks for a minor step",
      after: ["core/v1.4.0"],
      message: 'summary: Read from a pipe\n\nchanges:\n  added:\n    - "Read from a pipe (#12)"\n',
    }, {
      name: "cli/v0.1.0",
      reason: "the first release",
      after: [],
      message: "summary: The first release\n",
    }],
  };
  assert.deepEqual(parsePlan(sample, "plan.yaml"), plan);
  assert.deepEqual(parsePlan(sample.replaceAll("\n", "\r\n"), "plan.yaml"), plan);
  const pasted = `\`\`\`yaml\n${sample.replace("format: ", "format:\u00a0")}\`\`\`\n`;
  assert.deepEqual(parsePlan(pasted, "plan.yaml"), plan);
  assert.equal(writePlan(plan), sample);
});

Deno.test("the frozen samples of companions with footers open whole", async () => {
  await using repo = await TestRepo.create();
  const store = (type: string, file: string) =>
    repo.git("hash-object", "-w", "-t", type, `${ROOT}/tests/samples/footer-1/${file}`);
  await repo.run(["git", "mktree"], { input: "" });
  await repo.git("tag", "v1.0.0", await store("commit", "first.commit"));
  await repo.git("update-ref", "HEAD", await store("commit", "second.commit"));
  for (
    const [name, file] of Object.entries({
      "v1.1.0": "release",
      "amend/v1.0.0/1": "amendment-on-tree",
      "amend/v1.1.0/1": "amendment-backdated",
      "deployed/old/1": "deployment-on-tree",
      "deployed/new/1": "deployment-backdated",
    })
  ) await repo.git("update-ref", `refs/tags/${name}`, await store("tag", `${file}.tag`));

  const made = "2025-03-04T05:06:07+01:00";
  for (const release of ["v1.0.0", "v1.1.0"]) {
    const { date, summary, yanked } = (await repo.json(`show ${release} --history`)).at(-1);
    assert.deepEqual([date, summary, yanked], [made, `${release}, corrected`, "Corrupts files"]);
  }
  assert.deepEqual(
    (await repo.json("deploy --list")).map((
      each: Record<string, string>,
    ) => [each.commit, each.date]),
    [[await repo.git("rev-parse", "HEAD"), made], [await repo.git("rev-parse", "v1.0.0"), made]],
  );
});
