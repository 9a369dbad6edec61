import assert from "node:assert/strict";
import { ignoredTypesAdvice, releasedRequests } from "../../src/adopt/ignored_types.ts";
import { commitsOf, optionsOf } from "../support/commits.ts";
import { TestRepo } from "../support/repo.ts";

/** The advice for pull requests, oldest first. Each run has a mark a request: `+` if it is cited. */
function ignoredAfter(...runs: string[]): string {
  const requests = runs.map((run) => run.split(" "))
    .flatMap(([type, marks]) => [...marks].map((mark) => ({ type, mark })));
  const history = commitsOf(requests.map(({ type }, at) => `${type}: a (#${at})`));
  const cited = new Set(requests.flatMap(({ mark }, at) => mark === "+" ? `${at}` : []));
  const options = optionsOf("conventional", "merges: pull-requests");
  return String(ignoredTypesAdvice(releasedRequests(history, cited, options), options).value);
}

Deno.test("a type is listed or left out as the changelog clearly has it", () => {
  const usual = "build,chore,ci,style,test";
  assert.equal(ignoredAfter("fix +++", "docs -----", "fix ++"), `${usual},docs`);
  assert.equal(ignoredAfter("fix +++", "test ++-++", "fix ++"), "build,chore,ci,style");
  assert.equal(
    ignoredAfter("fix +++", "docs +-+--", "ci +-+--", "fix ++"),
    usual,
    "no clear habit",
  );
  assert.equal(ignoredAfter("fix +++", "docs ----", "fix ++"), usual, "too few");
  assert.equal(ignoredAfter("fix +++++", "docs -----"), usual, "not released yet");
  assert.equal(ignoredAfter("fix +---", "docs -----", "fix ---+"), usual, "hardly any is cited");
});

Deno.test("init learns from the changelog that documentation is not published", async () => {
  await using repo = await TestRepo.create();
  for (const n of [1, 2, 3, 4, 5]) {
    await repo.commit(`Add a guide (#1${n})`, { "docs/guide.md": `${n}` });
    await repo.commit(`Fix a crash (#${n})`, { "a.c": `${n}` });
  }
  await repo.commit("Add a guide (#16)", { "docs/guide.md": "6" });
  await repo.commit("Fix a leak (#6)", {
    "a.c": "6",
    "CHANGELOG.md": "## 1.0.0\n\n- Fixes: #1, #2, GH-3, !4, o/r/pull/5, :pr:`6`\n",
  });
  await repo.tag("v1.0.0");
  await repo.out("init");
  assert.match(await repo.read(".annotag.yaml"), /docs 0 of 5, other changes 6 of 6.*\n.*, docs\]/);
});
