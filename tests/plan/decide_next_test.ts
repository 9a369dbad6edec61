import assert from "node:assert/strict";
import { AnnotagError } from "../../src/errors.ts";
import { decisionOf } from "../../src/plan/decide/group.ts";
import { nextRelease } from "../../src/plan/decide/next.ts";
import { isRetry, type VersionRequest } from "../../src/plan/decide/request.ts";
import { factsFrom, type Sketch } from "../support/facts.ts";

async function decide(sketch: Sketch, request: VersionRequest) {
  const facts = await factsFrom(sketch);
  return decisionOf(() => nextRelease(facts, request));
}

Deno.test("the next version follows the commits, or what is asked", async () => {
  const cases: [base: string, commit: string, VersionRequest, expected: string | number][] = [
    ["1.2.10", "fix: a", {}, "1.2.11"],
    ["1.2.10", "feat: a", {}, "1.3.0"],
    ["1.2.10", "fix!: a", {}, "2.0.0"],
    ["0.4.2", "fix!: a", {}, "0.5.0"],
    ["0.4.2", "fix: a", { step: "major" }, "1.0.0"],
    ["1.2.10", "docs: a", {}, 4],
    ["1.2.10", "", {}, 4],
    ["1.2.10", "", { step: "pa" }, "1.2.11"],
    ["1.2.10", "", { step: "m" }, 2],
    ["1.2.10", "", { step: "v3.0.0" }, "3.0.0"],
    ["1.2.10", "", { step: "3.x" }, 2],
    ["1.2.10", "", { step: "3.0.0", pre: "" }, 2],
    ["1.2.10", "feat: a", { pre: "" }, "1.3.0-beta.1"],
    ["1.2.10", "fix: a", { step: "minor", pre: "" }, "1.3.0-beta.1"],
    ["1.2.10", "fix: a", { step: "major", pre: "rc" }, "2.0.0-rc.1"],
    ["1.2.10", "docs: a", { step: "pre" }, "1.2.11-beta.1"],
    ["1.3.0-beta.10", "feat: a", { pre: "" }, "1.3.0-beta.11"],
    ["1.3.0-alpha.10", "feat: a", { pre: "" }, "1.3.0-beta.1"],
    ["1.3.0-beta.10", "feat: a", {}, "1.3.0"],
    ["1.3.0-beta.10", "", {}, "1.3.0"],
    ["1.3.0-beta.10", "", { pre: "" }, 4],
    ["1.3.0-beta.2", "feat!: a", { pre: "" }, "2.0.0-beta.1"],
    ["1.2.11-beta.2", "feat: a", { pre: "" }, "1.3.0-beta.1"],
    ["1.3.0-rc.1", "fix: a", { pre: "" }, "1.3.0-rc.2"],
    ["1.3.0-rc.1", "fix: a", { pre: "alpha" }, 1],
    ["1.3.0-dev.4", "", { step: "stage" }, "1.3.0-alpha.1"],
    ["1.3.0-rc.4", "", { step: "stage" }, "1.3.0"],
    ["1.3.0-alpha.4", "", { step: "pre" }, "1.3.0-alpha.5"],
    ["1.3.0-beta.4", "", { step: "final" }, "1.3.0"],
    ["1.3.0", "", { step: "stage" }, 1],
    ["1.3.0+old", "fix: a", { build: "b.7" }, "1.3.1+b.7"],
    ["", "feat!: a", {}, "0.1.0"],
    ["", "", { step: "major" }, "1.0.0"],
    ["", "", { pre: "" }, "0.1.0-beta.1"],
  ];
  for (const [base, commit, request, expected] of cases) {
    const next = await decide({ base, commit }, request);
    const found = next instanceof AnnotagError ? next.status : next.version.text;
    assert.equal(found, expected, JSON.stringify([base, commit, request]));
  }
});

Deno.test("other tags, written notes and the calendar bear on the next tag and its reason", async () => {
  const feature = { base: "1.0.0", commit: "feat: a" };
  const calendar = { config: "scheme: calver:YYYY.MM.N", base: "2023.5.0", commit: "fix: a" };
  const cases: [Sketch, VersionRequest, expected: string][] = [
    [feature, {}, 'v1.1.0: a change under "added" calls for a minor release'],
    [{ ...feature, elsewhere: ["1.1.0"] }, {}, "version 1.1.0 is already used, by v1.1.0"],
    [{ ...feature, lightweight: ["1.1.0"] }, {}, "version 1.1.0 is already used, by v1.1.0"],
    [
      { ...feature, elsewhere: ["1.1.0"] },
      { pre: "rc" },
      "1.1.0-rc.1 would be a prerelease of v1.1.0, which is already out",
    ],
    [
      { ...feature, elsewhere: ["1.1.0-rc.3"] },
      { pre: "rc" },
      'v1.1.0-rc.4: a change under "added" calls for a minor release',
    ],
    [
      { ...feature, config: "tags: { ignore: [v1.1.*] }" },
      {},
      "v1.1.0 matches tags.ignore, so it would not be a release",
    ],
    [
      { ...feature, untagged: "1.4.0" },
      {},
      'v1.5.0: a change under "added" calls for a minor release',
    ],
    [{ ...feature, headed: "3.0.0" }, {}, "v3.0.0: NEWS.md has a section headed with it"],
    [
      { ...feature, headed: "1.0.0" },
      {},
      'v1.1.0: a change under "added" calls for a minor release',
    ],
    [{ config: "release: { first: 1.0.0 }" }, {}, "v1.0.0: it is the first release"],
    [calendar, {}, "v2024.1.0: the date decides"],
    [calendar, { date: Date.UTC(2023, 4, 9) / 1000 }, "v2023.5.1: the date decides"],
    [calendar, { step: "major" }, "calendar versions have no major; leave the level out"],
    [{ ...calendar, commit: "" }, {}, "nothing to release: there is no commit since v2023.5.0"],
  ];
  for (const [sketch, request, expected] of cases) {
    const next = await decide(sketch, request);
    const found = next instanceof AnnotagError ? next.message : `${next.tag}: ${next.reason}`;
    assert.equal(found, expected);
  }
});

Deno.test("a request is a retry only if it could have made the unpushed release", async () => {
  const cases: [unpushed: string, VersionRequest, hasRemoteAnswered: boolean, boolean][] = [
    ["1.2.0", {}, true, true],
    ["1.2.0", { step: "min" }, true, true],
    ["1.2.0", { step: "patch" }, true, false],
    ["1.2.0", { step: "v1.2.0" }, true, true],
    ["1.2.0", { step: "1.3.0" }, true, false],
    ["1.2.0", { pre: "" }, true, false],
    ["1.2.0-rc.1", {}, true, false],
    ["1.2.0-rc.1", { pre: "rc" }, true, true],
    ["1.2.0-beta.1", { pre: "rc" }, true, false],
    ["1.2.0-rc.1", { step: "stage" }, true, true],
    ["1.2.0-rc.1", { step: "stage" }, false, false],
  ];
  for (const [unpushed, request, hasRemoteAnswered, expected] of cases) {
    const { naming, base } = await factsFrom({ base: unpushed });
    const found = isRetry(request, base!.version, { naming, hasRemoteAnswered });
    assert.equal(found, expected, JSON.stringify([unpushed, request]));
  }
});

Deno.test("the next version is never below its base", async () => {
  const config = `scheme: tiers
schemes: { tiers: { fields: [{ name: tier, values: [bronze, gold] }, { name: count }] } }`;
  const decision = await decide({ base: "gold.3", commit: "fix: a", config }, {});
  assert.match((decision as AnnotagError).message, /which is below vgold\.3/);
});
