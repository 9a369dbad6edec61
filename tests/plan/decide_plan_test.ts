import assert from "node:assert/strict";
import type { DependentsPolicy } from "../../src/plan/decide/dependents.ts";
import { isRefusal } from "../../src/plan/decide/group.ts";
import { type PlanRequest, workOutPlan } from "../../src/plan/decide/plan.ts";
import type { Version } from "../../src/version/version.ts";
import { factsFrom, type Sketch } from "../support/facts.ts";

interface Case {
  /** Each is at 1.0.0 unless told. A dependency admits the same major version, and no prerelease. */
  packages: Record<string, Sketch & { needs?: string[] }>;
  policy?: DependentsPolicy;
  groups?: string[][];
  linked?: string[][];
  /** The package that is asked for. The default is all. */
  only?: string;
  request?: PlanRequest;
}

/** The tags in order, then who is left behind, then who is refused. */
async function planOf({ packages, policy, groups = [], linked = [], only, request }: Case) {
  const all = await Promise.all(
    Object.entries(packages).map(([name, own]) => factsFrom({ base: "1.0.0", ...own }, name)),
  );
  const versionOf = (name: string) => all.find((each) => each.name === name)!.base?.version;
  const dependencies = Object.entries(packages).flatMap(([from, { needs = [] }]) =>
    needs.map((on) => ({
      from,
      on,
      name: on,
      admits: (old: Version, now: Version) =>
        !now.prerelease && old.parts.numbers[0] === now.parts.numbers[0],
      released: versionOf(from),
      builtOn: versionOf(on),
      latest: versionOf(on),
      latestFinal: versionOf(on)?.prerelease ? undefined : versionOf(on),
    }))
  );
  const { releases, leftBehind, obstacles } = workOutPlan({
    candidates: all.filter(({ name }) => !only || name === only),
    linkedPackages: all.filter(({ name }) =>
      only && linked.flat().includes(name!) && name !== only
    ),
    dependencies,
    groups,
    linked,
    policy: policy ?? "out-of-range",
  }, { all: !only, ...request });
  return [
    ...releases.map(({ tag }) => tag),
    ...leftBehind.map(({ from }) => `${from} left behind`),
    ...[...obstacles].flatMap(([name, error]) => isRefusal(error) ? `${name} refused` : []),
  ].join(", ");
}

function table(title: string, cases: [Case, expected: string][]) {
  Deno.test(title, async () => {
    for (const [each, expected] of cases) {
      assert.equal(await planOf(each), expected, JSON.stringify(each));
    }
  });
}

const [FIX, FEATURE, BREAK] = ["fix: a", "feat: a", "feat!: a"].map((commit) => ({ commit }));
const chain = (core: Sketch) => ({ app: { needs: ["cli"] }, cli: { needs: ["core"] }, core });
const CALENDAR = { ...FIX, base: "2023.5.0", config: "scheme: calver:YYYY.MM.N" };

table("dependents are released after what they need, as the policy says", [
  [{ packages: chain({}) }, ""],
  [{ packages: chain(FEATURE) }, "core/v1.1.0"],
  [{ packages: chain(BREAK) }, "core/v2.0.0, cli/v1.0.1"],
  [{ packages: chain(BREAK), policy: "never" }, "core/v2.0.0, cli left behind"],
  [{ packages: chain(BREAK), only: "core" }, "core/v2.0.0, cli left behind"],
  [{ packages: chain(FIX), policy: "always" }, "core/v1.0.1, cli/v1.0.1, app/v1.0.1"],
  [{ packages: { cli: { ...FEATURE, needs: ["core"] }, core: BREAK } }, "core/v2.0.0, cli/v1.1.0"],
  [{ packages: { cli: { base: "", needs: ["core"] }, core: BREAK } }, "core/v2.0.0"],
  [
    { packages: { a: { ...FIX, needs: ["b"] }, b: { needs: ["a"] } }, policy: "always" },
    "b/v1.0.1, a/v1.0.1",
  ],
]);

table("dependents follow a prerelease, and then its final", [
  [
    { packages: chain(FIX), request: { pre: "rc" } },
    "core/v1.0.1-rc.1, cli/v1.0.1-rc.1, app/v1.0.1-rc.1",
  ],
  [
    { packages: chain({ base: "2.0.0-beta.1" }), request: { step: "stage" } },
    "core/v2.0.0-rc.1, cli/v1.0.1-rc.1, app/v1.0.1-rc.1",
  ],
  [
    {
      packages: {
        cli: { base: "1.0.1-rc.1", needs: ["core"] },
        core: { ...FIX, base: "2.0.0-rc.1" },
      },
    },
    "core/v2.0.0, cli/v1.0.1",
  ],
]);

table("a request for all packages is for those that it suits", [
  [{ packages: { a: FIX, b: {} }, request: { step: "major" } }, "a/v2.0.0"],
  [{ packages: { a: FIX, b: CALENDAR }, request: { step: "major" } }, "a/v2.0.0, b/v2024.1.0"],
  [{ packages: { b: CALENDAR }, request: { step: "major" } }, "b refused"],
  [
    { packages: { a: FIX, b: { base: "2.0.0-rc.1" } }, request: { step: "final" } },
    "a/v1.0.1, b/v2.0.0",
  ],
  [{ packages: { a: {} }, only: "a", request: { step: "minor" } }, "a/v1.1.0"],
  [{ packages: { a: {} }, only: "a", request: { step: "minor", alreadyTagged: new Set("a") } }, ""],
  [{ packages: { a: { ...FIX, elsewhere: ["1.0.1"] }, b: FIX } }, "b/v1.0.1, a refused"],
]);

const BOTH = [["a", "b"]];

table("a group takes its highest step from its highest version, all or none", [
  [{ packages: { a: {}, b: {} }, groups: BOTH }, ""],
  [{ packages: { a: FEATURE, b: { base: "1.4.2" } }, groups: BOTH }, "a/v1.5.0, b/v1.5.0"],
  [{ packages: { a: FIX, b: BREAK, c: FIX }, groups: BOTH }, "a/v2.0.0, b/v2.0.0, c/v1.0.1"],
  [{ packages: { a: FIX, b: { untagged: "1.3.0" } }, groups: BOTH }, "a/v1.3.1, b/v1.3.1"],
  [{ packages: { a: FIX, b: { elsewhere: ["1.0.1"] } }, groups: BOTH }, "a refused, b refused"],
  [
    { packages: { a: BREAK, b: {}, c: { needs: ["b"] } }, groups: BOTH },
    "a/v2.0.0, b/v2.0.0, c/v1.0.1",
  ],
]);

table("linked packages share a version only when they are released", [
  [{ packages: { a: FIX, b: { base: "1.4.2" } }, linked: BOTH }, "a/v1.4.3"],
  [{ packages: { a: FIX, b: FEATURE }, linked: BOTH }, "a/v1.1.0, b/v1.1.0"],
  [{ packages: { a: FIX, b: { ...BREAK, base: "1.4.2" } }, linked: BOTH, only: "a" }, "a/v1.4.3"],
  [{ packages: { a: { commit: "docs: a" }, b: { base: "2.0.0-rc.1" } }, linked: BOTH }, ""],
  [
    { packages: { a: { ...FIX, elsewhere: ["1.0.1"] }, b: { base: "1.4.2" } }, linked: BOTH },
    "a/v1.4.3",
  ],
]);
