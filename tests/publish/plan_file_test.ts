import assert from "node:assert/strict";
import { load } from "js-yaml";
import { parsePlan, writePlan } from "../../src/publish/plan_file.ts";

const sample = Deno.readTextFileSync(`${import.meta.dirname}/../samples/plan-1/plan.yaml`);

Deno.test("a plan keeps any name and message, for other YAML readers too", () => {
  for (
    const text of ["  indented\nb", "a\n---\n# b\n\tc \n \nd", "a\r\nb\u2028\x1b", "a #1", "no"]
  ) {
    const tags = [{ name: "1.10", reason: "a: b", after: ["1.9"], message: `${text}\n` }];
    const plan = { commit: "1".repeat(64), tags };
    assert.deepEqual(parsePlan(writePlan(plan), "plan.yaml"), plan);
    assert.deepEqual(load(writePlan(plan)).tags, [{ ...tags[0], message: text }]);
  }
});

Deno.test("a bad plan is refused with its line and its cause", () => {
  for (
    const [from, to, expected] of [
      [/[^]*/, "", /lacks "format: 1"/],
      ["format: 1", "format: 2\nnew: key", /line 2, .*only format 1.*upgrade/],
      [/"4f1c.*/, "main", /line 3, .*full id/],
      [/tags:\n[^]*/, "tags: []", /line 4, .*at least one tag/],
      ["message: |-", "mesage: |-", /line 8, .*did you mean "message"/],
      ["message: |-", "message:", /indented under "message: \|-"/],
      ["      changes:", "    changes:", /line 11, .*unknown key "changes"/],
      ["cli/v0.1.0", "core/v1.5.0", /line 14, .*listed twice/],
      ["    after: []\n", "", /line 14, .*after must be a list/],
      ["    after: []", "\tafter: []", /line 16, .*not valid YAML/],
    ]
  ) {
    assert.throws(() => parsePlan(sample.replace(from, to), "plan.yaml"), (error) => {
      assert.equal(error.message, "plan.yaml is not a valid release plan");
      assert.match(error.details.join("\n"), expected);
      return true;
    });
  }
});
