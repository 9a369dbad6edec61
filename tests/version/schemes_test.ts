import assert from "node:assert/strict";
import * as fc from "fast-check";
import npmSemver from "semver";
import { attempt } from "../../src/errors.ts";
import {
  bumpVersion,
  parseVersion,
  registerScheme,
  tryParseVersion,
  versionFromJson,
} from "../../src/mod.ts";
import { schemeNamed } from "../../src/version/schemes/schemes.ts";
import { Version } from "../../src/version/version.ts";
import { run } from "../../tools/run.ts";
import { seeded } from "../support/hostile.ts";
import { comparators, findPython, hasRubyLibrary, needs, type Pair } from "../support/judges.ts";
import { IMPERSONAL } from "../support/machine.ts";

registerScheme("packs", { extends: "loose", respell: { field: "minor", delimiter: " SP" } });
registerScheme("train", {
  fields: [{ name: "major" }, { name: "minor", optional: true }, {
    name: "ring",
    values: ["x", "y", "z"],
    default: "z",
    delimiter: "-",
    optional: true,
  }],
});

// Few choices for each piece, so that pairs often differ only late, or not at all.
const N = "(0|1|2|10)";
const PADDED = "(0|1|2|10|01)";
const HUGE = "(0|1|2|10|01|9007199254740992|9007199254740993)";
const GRAMMARS: Record<string, string> = {
  "semver":
    `[01]\\.[01]\\.${N}(-(${N}|900719925474099[0-3]|a|B|rc|dev|alpha|a-1|rc1)(\\.(${N}|a|beta)){0,2})?(\\+(a|01))?`,
  "loose":
    `v?[12](\\.${PADDED}){0,3}([-_. ]?(d|a|b|rc|dev|alpha|Beta|preview|pre)[-.]?${N}(\\.${N})?|([-.]?p|-|_|u)${N}(\\.${N})?|[a-cnz])?`,
  "gem": `[01](\\.${PADDED}){0,3}([.-]?(a|b|B|pre|rc)(\\.?${HUGE}){0,2}(\\.a)?)?`,
  "pep440":
    `(1!)?[01](\\.${PADDED}){0,2}([-.]?(a|b|c|rc|alpha|pre)\\.?${N}?)?(-${N}|\\.?(post|r)${N}?)?([._]?dev${N}?)?(\\+(a|B|1|10)([.-](a|2))?)?`,
  "deb": `([01]:)?[01]([.+~]|~~|a|Z|rc|${HUGE}){0,4}(-([~+.a]|${PADDED}){1,2})?`,
  "rpm": `([01]:)?[01a]([_+~^]|\\.[01a]|a|Z|rc|${HUGE}){0,4}(-([~^a]|${PADDED}){1,2})?`,
  "calver": `202[34]\\.(01|12)\\.(01|28)\\.${N}(-(dev|beta|rc)\\.${N})?`,
  "calver:YY.MM.N": `2[34]\\.(1|12)\\.${N}`,
  "packs": `200[89](( SP|sp|\\.)${N}(\\.${N})?)?(b${N})?`,
  "train": `${N}(\\.${PADDED})?(-[xyz])?`,
};

function textsOf(scheme: string, count: number) {
  return fc.sample(fc.stringMatching(new RegExp(`^${GRAMMARS[scheme]}$`)), seeded(count));
}

const judges: Record<
  string,
  { ignore: boolean; compare(pairs: Pair[]): number[] | Promise<number[]> }
> = {
  semver: { ignore: false, compare: (pairs) => pairs.map(([a, b]) => npmSemver.compare(a, b)) },
  deb: { ...needs("dpkg"), compare: comparators.deb },
  rpm: { ...needs("rpm"), compare: comparators.rpm },
  pep440: { ignore: !findPython(), compare: comparators.pep440 },
  gem: { ...needs("ruby"), compare: comparators.gem },
  loose: {
    ignore: !hasRubyLibrary("versionomy"),
    compare: async (pairs) => {
      const script = `a, b = $_.chomp.split("\\t").map { |v| Versionomy.parse(v) }; puts a <=> b`;
      const output = await run(["ruby", "-rversionomy", "-ne", script], {
        ...IMPERSONAL,
        input: pairs.map((pair) => `${pair.join("\t")}\n`).join(""),
      });
      return output.trim().split("\n").map((line) => Math.sign(Number(line)));
    },
  },
};

for (const [scheme, { ignore, compare }] of Object.entries(judges)) {
  Deno.test(
    `${scheme} agrees with its ecosystem's own comparator on 3,000 pairs`,
    { ignore },
    async () => {
      const versions = (await textsOf(scheme, 1700)).flatMap((text) =>
        tryParseVersion(text, scheme) ?? []
      )
        // npm's semver itself rounds such numbers.
        .filter(({ text }) => scheme !== "semver" || !text.includes("993")).slice(0, 1501);
      assert.equal(versions.length, 1501);
      // Neighbours in sorted order are the close calls.
      const pairs = [versions, versions.toSorted((a, b) => a.compare(b))].flatMap((list) =>
        list.slice(1).map((later, index) => [list[index], later])
      );
      const signs = await compare(pairs.map(([a, b]) => [a.text, b.text]));
      const disagreements = pairs.filter(([a, b], index) =>
        (Math.sign(a.compare(b)) || 0) !== signs[index]
      );
      assert.deepEqual(disagreements.slice(0, 5).map(String), []);
    },
  );
}

for (const scheme of Object.keys(GRAMMARS)) {
  Deno.test(`${scheme}: versions round-trip, the order is total, and a bump is greater`, async () => {
    const texts = await textsOf(scheme, 150);
    const versions = texts.flatMap((text) => tryParseVersion(text, scheme) ?? []);
    assert.ok(versions.length > 120);
    for (const version of versions) {
      assert.ok(texts.includes(String(version)));
      assert.equal(versionFromJson(JSON.parse(JSON.stringify(version))).compare(version), 0);
      // Here the text is written afresh from its meaning.
      const rewritten = version.with({ extra: version.parts.extra });
      assert.equal(
        rewritten.compareAsRelease(version) === 0 || version.parts.pre[0] === "dev",
        true,
        `${version} became ${rewritten}`,
      );
      if (scheme === "semver" || scheme === "loose" && !/[-_pu]0(\.0)?$/.test(version.text)) {
        assert.equal(rewritten.text, version.text);
      }
      const bumps = [
        "major",
        "minor",
        "patch",
        "revision",
        "stage",
        "pre",
        "patchlevel",
        "final",
        "last",
        "pre_minor",
        "patchlevel_minor",
      ]
        .flatMap((field) => attempt(() => bumpVersion(version, field)) ?? []);
      assert.ok(
        bumps.length > 0 || /^(?:\d:)?(?:a|[\d.]*\d{16})/.test(version.text),
        `nothing bumps ${version}`,
      );
      for (const bumped of bumps) assert.ok(bumped.compareAsRelease(version) > 0);
    }
    for (const order of ["compare", "compareAsRelease"] as const) {
      const sorted = versions.toSorted((a, b) => a[order](b));
      const ranks = sorted.map((version) =>
        sorted.findIndex((other) => other[order](version) === 0)
      );
      sorted.forEach((a, i) =>
        sorted.forEach((b, j) =>
          assert.equal(Math.sign(a[order](b)) || 0, Math.sign(ranks[i] - ranks[j]))
        )
      );
    }
  });
}

Deno.test("numbers past 2^53 compare rightly or are refused", () => {
  const shapes = {
    semver: ["N.0.0", "1.0.0-N"],
    loose: ["N", "1bN", "1-pN"],
    gem: ["N", "1.a.N"],
    pep440: ["N", "1aN", "1+N"],
    deb: ["N", "1-N"],
    rpm: ["N"],
    train: ["N"],
  };
  for (const [scheme, templates] of Object.entries(shapes)) {
    for (const template of templates) {
      const [low, high] = ["9007199254740992", "9007199254740993"].map((number) =>
        tryParseVersion(template.replace("N", number), scheme)
      );
      assert.ok(!low && !high || low!.compare(high!) < 0, `${scheme} ${template}`);
    }
  }
});

Deno.test("a version cannot be changed", () => {
  const version = parseVersion("1.2.3");
  assert.throws(() => Object.assign(version, { text: "9" }));
  assert.throws(() => (version.parts.numbers as number[]).push(4));
});

Deno.test("a calendar prerelease may be spelt in Python's way, with no count", () => {
  const scheme = schemeNamed("calver:YY.MM.N");
  const ordered = ["21.9b0", "21.12a3", "21.12b0", "21.12b1", "21.12rc1", "21.12.0", "22.1a1"];
  const versions = ordered.toReversed().map((text) => Version.parse(text, scheme));
  assert.deepEqual(versions.sort((a, b) => a.compare(b)).map(String), ordered);
  for (const text of ["21.12", "21.13b0"]) assert.ok(!Version.tryParse(text, scheme));
});
