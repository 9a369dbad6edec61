import assert from "node:assert/strict";
import * as fc from "fast-check";
import npmSemver from "semver";
import { pep440 } from "../../src/version/schemes/pep440.ts";
import { semver } from "../../src/version/schemes/semver.ts";
import { spell, type Style } from "../../src/version/spell/styles.ts";
import { Version } from "../../src/version/version.ts";
import { seeded } from "../support/hostile.ts";
import { comparators, findPython, needs, orderInMaven, type Pair } from "../support/judges.ts";

const number = fc.constantFrom(0, 1, 2, 9, 10, 11, 100);
const commit = fc.stringMatching(/^[0-9a-f]{8}$/);

/** Lines of history: releases in order, each followed by builds ever further from it. */
async function neighbours(style: Style, stages: string[]) {
  const release = fc.tuple(fc.nat(1), fc.nat(1), number, fc.nat(stages.length), number);
  const builds = fc.uniqueArray(fc.tuple(fc.constantFrom(0, 1, 2, 9, 10, 123), commit), {
    selector: ([distance]) => distance,
    maxLength: 3,
  });
  const history = fc.array(fc.tuple(release, builds), { minLength: 8, maxLength: 12 });
  const rank = ([major, minor, patch, stage, count]: number[]) =>
    [major, minor, patch, stage, stage < stages.length ? count : 0].map((part) => 1000 + part)
      .join();

  return (await fc.sample(history, seeded(25))).flatMap((releases) => {
    const byRank = new Map(releases.map((entry) => [rank(entry[0]), entry]));
    const chain = [...byRank.keys()].sort().flatMap((key) => {
      const [[major, minor, patch, stage, count], builds] = byRank.get(key)!;
      const text = `${major}.${minor}.${patch}${stages[stage] ? `-${stages[stage]}.${count}` : ""}`;
      const version = Version.parse(text, semver);
      const snapshots = builds.toSorted(([a], [b]) => a - b)
        .flatMap(([distance, commit]) =>
          (distance ? [false, true] : [true]).map((dirty) => ({ distance, commit, dirty }))
        );
      return [
        spell(version, style),
        ...snapshots.map((snapshot) => spell(version, style, snapshot)),
      ];
    });
    return chain.slice(1).map((later, index): Pair => [chain[index], later]);
  });
}

const judges = {
  semver: {
    ignore: false,
    compare: (pairs: Pair[]) => pairs.map(([a, b]) => npmSemver.compare(a, b)),
  },
  deb: { ...needs("dpkg"), compare: comparators.deb },
  rpm: { ...needs("rpm"), compare: comparators.rpm },
  arch: { ...needs("vercmp"), compare: comparators.arch },
  pep440: { ignore: !findPython(), compare: comparators.pep440 },
  gem: { ...needs("ruby"), compare: comparators.gem },
  maven: { ...needs("mvn"), compare: orderInMaven },
};

for (const [style, { ignore, compare }] of Object.entries(judges)) {
  Deno.test(`every build sorts after its base and before the next release in style ${style}`, {
    ignore,
  }, async () => {
    // SemVer spells `dev` as the tag does, and annotag warns that it then sorts late.
    let pairs = await neighbours(style as Style, [
      ...style === "semver" ? [] : ["dev"],
      "alpha",
      "beta",
      "rc",
    ]);
    if (["deb", "rpm", "arch"].includes(style)) {
      pairs = pairs.map(([a, b], index) => index % 2 ? [a, b] : [`${a}-1`, `${b}-1`]);
    }
    // Maven has no room below `alpha.0`, and annotag warns of that too.
    if (style === "maven") {
      pairs = pairs.filter(([a, b]) => !(a.includes("dev") && /alpha-0$/.test(b)));
    }
    const signs = await compare(pairs);
    assert.ok(pairs.length > 500);
    assert.deepEqual(pairs.filter((_, index) => signs[index] !== -1), []);
  });
}

/** Versions of PEP 440 in order, each with the distance of a build from it, in styles arch and apk. */
const LADDER = [
  ["1.3.dev1", 0, "1.3a.dev1", "1.3_alpha0_pre1"],
  ["1.3.dev1", 2, "1.3a.dev1.p0.r2.g01234567", "1.3_alpha0_pre1_git2"],
  ["1.3a0", 0, "1.3alpha0", "1.3_alpha0"],
  ["1.3b2", 0, "1.3beta2", "1.3_beta2"],
  ["1.3rc1", 0, "1.3rc1", "1.3_rc1"],
  ["1.3", 0, "1.3", "1.3"],
  ["1.3", 3, "1.3.p0.r3.g01234567", "1.3_git3"],
  ["1.3.post1", 0, "1.3.p1", "1.3_p1"],
  ["1.3.post1", 3, "1.3.p1.r3.g01234567", "1.3_p1_git3"],
  ["1.3.1", 0, "1.3.1", "1.3.1"],
] as const;

Deno.test("styles arch and apk spell each step, and refuse what they cannot order", () => {
  for (const [text, distance, ...expected] of LADDER) {
    const snapshot = distance ? { distance, commit: "01234567", dirty: false } : undefined;
    const spelt = (style: Style) => spell(Version.parse(text, pep440), style, snapshot);
    assert.deepEqual([spelt("arch"), spelt("apk")], expected);
  }
  for (const style of ["arch", "apk"] as const) {
    for (const text of ["1.0.0-1", "1.0.0-nightly.1", "1.0.0-preview.1"]) {
      assert.throws(() => spell(Version.parse(text, semver), style), /cannot be written/);
    }
  }
  assert.throws(() => spell(Version.parse("1.0.0-rc.1.2", semver), "apk"), /cannot be written/);
  assert.throws(() => spell(Version.parse("1!1.0", pep440), "apk"), /cannot be written/);
});

Deno.test("pacman puts a patchlevel after the builds before it", needs("vercmp"), async () => {
  const pairs = LADDER.slice(1).map((step, index): Pair => [LADDER[index][2], step[2]]);
  assert.deepEqual(await comparators.arch(pairs), pairs.map(() => -1));
});

Deno.test("snapshots of an unnumbered candidate stay below rc.1", () => {
  const snapshot = spell(Version.parse("1.0.0-rc", semver), "semver", {
    distance: 2,
    commit: "01234567",
    dirty: false,
  });
  assert.equal(snapshot, "1.0.0-rc.0.2.g01234567");
});

Deno.test("an invalid SemVer version says which part is wrong", () => {
  const reasons = {
    "1.2": /patch is missing/,
    "1.x.0": /minor is not a number/,
    "01.2.3": /major has a leading zero/,
    "1.2.3.4": /4 numbers/,
    "v1.2.3": /"v" belongs to a tag's name/,
    "1.2.3-01": /prerelease number 01/,
    "1.2.3-a..b": /prerelease/,
    "1.2.3+": /build/,
    "1.2.9007199254740993": /patch is too large/,
  };
  for (const [text, reason] of Object.entries(reasons)) {
    assert.throws(() => Version.parse(text, semver), reason);
  }
});
