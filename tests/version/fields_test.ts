import assert from "node:assert/strict";
import {
  bumpVersion,
  convertVersion,
  parseVersion,
  registerScheme,
  resetVersion,
  setVersion,
  versionFields,
  versionFromFields,
} from "../../src/mod.ts";
import { orderWarning, spell } from "../../src/version/spell/styles.ts";

registerScheme("rings", {
  fields: [
    { name: "year" },
    { name: "ring", values: ["x", "y", "z"], default: "z", delimiter: "-", optional: true },
    { name: "spin", optional: true },
  ],
});

Deno.test("the second number of a stage or patchlevel is bumped, set and reset", () => {
  for (
    const [text, field, bumped, set, reset] of [
      ["1.2b3.1", "pre_minor", "1.2b3.2", "1.2b3.5", "1.2b3"],
      ["v2.0 Beta 6", "pre_minor", "v2.0 Beta 6.1", "v2.0 Beta 6.5", "v2.0 Beta 6"],
      ["2.0.1-3.1", "patchlevel_minor", "2.0.1-3.2", "2.0.1-3.5", "2.0.1-3"],
      ["2.0.1", "patchlevel_minor", "2.0.1-0.1", "2.0.1-0.5", "2.0.1"],
    ]
  ) {
    const version = parseVersion(text, "loose");
    const changed = setVersion(version, { [field]: 5 });
    assert.deepEqual(
      [bumpVersion(version, field), changed, resetVersion(version, field)].map(String),
      [bumped, set, reset],
    );
    assert.equal(versionFields(changed)[field], 5);
  }
  assert.throws(() => bumpVersion(parseVersion("1.2", "loose"), "pre_minor"), /not a prerelease/);
  assert.throws(() => bumpVersion(parseVersion("1.2.0-b.1"), "pre_minor"), /have no pre_minor/);
});

Deno.test("last raises the last field that is written", () => {
  for (
    const [scheme, text, next] of [
      ["semver", "1.2.3+b.9", "1.2.4"],
      ["semver", "1.2.3-rc.1", "1.2.3-rc.2"],
      ["semver", "1.2.3-rc", "1.2.3-rc.1"],
      ["semver", "1.2.3-rc9", "1.2.3-rc9.1"],
      ["loose", "1.09", "1.10"],
      ["loose", "1.2b3.1", "1.2b3.2"],
      ["loose", "2.0.1-3.1", "2.0.1-3.2"],
      ["loose", "1.0.0a", "1.0.0b"],
      ["gem", "1.2.3.4.5", "1.2.3.4.6"],
      ["pep440", "1.0.post1.dev2", "1.0.post1.dev3"],
      ["deb", "1:1.2+dfsg-4", "1:1.2+dfsg-5"],
      ["perl", "9.99", "10.00"],
      ["calver", "2024.01.31.0", "2024.01.31.1"],
      ["rings", "24-x", "24-y"],
    ]
  ) assert.equal(String(bumpVersion(parseVersion(text, scheme), "last")), next);
});

Deno.test("a version is made from fields, such as another's", () => {
  assert.equal(String(versionFromFields({ major: 1, stage: "rc", pre: 2 })), "1.0.0-rc.2");
  assert.equal(String(versionFromFields({ major: 1, minor: 0 }, "loose")), "1.0");
  assert.equal(String(versionFromFields({ year: 24, ring: "y" }, "rings")), "24-y");
  for (
    const [scheme, ...texts] of [
      ["semver", "0.0.0", "1.2.3-rc.1+b", "1.2.3-rc", "1.2.3-0.a", "1.2.3-7", "1.2.3-b1"],
      ["loose", "1.2.3.4", "1.2b3.1", "1.2-beta", "2.0.1-3.1"],
      ["pep440", "1!2.0rc1", "1.0.post2+x", "1.0.dev0"],
      ["deb", "1:1.2.3~rc.1-4"],
      ["calver", "2024.01.31.0"],
      ["rings", "24", "24-x.3"],
    ]
  ) {
    for (const text of texts) {
      const made = versionFromFields(versionFields(parseVersion(text, scheme)), scheme);
      assert.equal(made.compare(text), 0, `${text} became ${made}`);
    }
  }
  assert.throws(() => versionFromFields({ mnior: 1 }), /did you mean "minor"/);
  assert.throws(() => versionFromFields({ major: -1 }), /major must be a number/);
  assert.throws(() => versionFromFields({ revision: 1 }), /have no revision/);
  assert.throws(() => versionFromFields({ epoch: 1 }), /have no epoch/);
});

Deno.test("compare takes text, or a version of another scheme", () => {
  assert.ok(parseVersion("1.2b3", "loose").compare("1.2") < 0);
  assert.throws(() => parseVersion("1.2.3").compare("1.2"), /patch is missing/);
  const read = (text: string) => parseVersion(text.split(" ")[1], text.split(" ")[0]);
  for (
    const [a, b, sign] of [
      ["semver 1.2.0-beta.3", "loose 1.2b3", 0],
      ["semver 1.2.0-dev.1", "pep440 1.2a1", -1],
      ["semver 1.2.0-nightly", "gem 1.2", -1],
      ["loose 1.2-p1", "semver 1.2.0", 1],
      ["deb 1.3+dfsg-1", "semver 1.2.0", 1],
    ] as const
  ) {
    assert.equal(Math.sign(read(a).compare(read(b))), sign, a);
    assert.equal(Math.sign(read(b).compare(read(a))) + sign, 0, a);
  }
  for (const text of ["deb 1.2+dfsg", "rpm 1.2-1"]) {
    assert.throws(() => read(text).compare(read("semver 1.2.0")), /no common order/);
  }
});

Deno.test("styles write what their ecosystems would", () => {
  const python = parseVersion("v01.0-ALPHA1_r+Ab-01", "pep440");
  assert.equal(convertVersion(python, "pep440"), "1.0a1.post0+ab.1");
  const old = parseVersion("2.0.0+incompatible");
  assert.equal(convertVersion(old, "go"), "v2.0.0+incompatible");
  assert.equal(convertVersion(parseVersion("2.0.0+b1"), "go"), "v2.0.0");
  assert.equal(
    spell(old, "go", { distance: 1, commit: "a".repeat(40), dirty: false, tag: "v2", time: 0 }),
    "v2.0.1-0.19700101000000-aaaaaaaaaaaa+incompatible",
  );
  assert.match(orderWarning(parseVersion("1.0.0-dev.1"), "maven")!, /after alpha\.0/);
});
