import assert from "node:assert/strict";
import { chooseOwners, type Root, type TracedTagSet } from "../../src/adopt/choose_owners.ts";
import { chooseScheme } from "../../src/adopt/choose_scheme.ts";
import { assignUnprefixedTags } from "../../src/adopt/trace_tags.ts";
import { conflictIn, type Evidence } from "../../src/plan/conflicts.ts";
import { tagAdvice } from "../../src/adopt/tag_advice.ts";
import { tagSetsOf } from "../../src/adopt/tag_sets.ts";
import { semver } from "../../src/version/schemes/semver.ts";
import { Version } from "../../src/version/version.ts";

/**
 * Tags from the oldest, a commit each. A date holds for those after it. A mark before a name makes
 * it lightweight (~), unreachable (!), or puts it on the commit before (=).
 */
function history(story: string) {
  let [seconds, count] = [Date.UTC(2001, 5, 15) / 1000, 0];
  return story.split(" ").flatMap((word) => {
    if (/^\(.*\)$/.test(word)) return seconds = Date.parse(word.slice(1, -1)) / 1000, [];
    const [, mark, name] = /^([~!=]?)(.*)/.exec(word)!;
    if (mark !== "=") count++;
    const place = { commit: `${count}`, depth: mark === "!" ? undefined : 1000 - count };
    return { name, ...place, isAnnotated: mark !== "~", committed: seconds, tagged: seconds };
  });
}

const home = (folder: string, more = {}) => ({
  folder,
  isPublished: true,
  inherits: false,
  ...more,
});

function ownersOf(
  story: string,
  claims: Record<string, Partial<TracedTagSet>> = {},
  root: Partial<Root> = {},
) {
  return chooseOwners(
    tagSetsOf(history(story)).map((tagSet) => ({ ...tagSet, ...claims[tagSet.name] })),
    { ...home(""), isPublished: false, names: ["widget"], logs: () => false, ...root },
  );
}

const settingsOf = (...given: Parameters<typeof ownersOf>) =>
  Object.fromEntries(tagAdvice(ownersOf(...given)).advice.map(({ key, value }) => [key, value]));
const run = (count: number, name: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => name(index)).join(" ");

Deno.test("the root's pattern is that of its current tags, then those of older ones", () => {
  const cases: [story: string, pattern: unknown][] = [
    ["1.0.0 v1.1.0", undefined],
    ["widget-1.4.0 1.5.0-rc2 widget-1.5.0", "widget-{version}"],
    ["widget-1.4.0 widget-1.5.0 1.6.0-rc2", "widget-{version}"],
    ["v1.0.0 v1.1.0 rc/1.2.0 rc/1.2.1 rc/1.2.2", undefined],
    ["v1.0.0 v1.1.0 v1.2.0 docs-0.1.0 docs-0.2.0", undefined],
    ["gui-0.1.0 gui-0.2.0 gui-0.3.0 v1.0.0 v1.1.0", undefined],
    ["0.1.0 0.2.0 0.3.0 widget-1.0.0 widget-1.1.0", ["widget-{version}", "{version}"]],
    ["widget-0.1.0 v1.0.0 v1.1.0", ["v{version}", "widget-{version}"]],
    ["R_1_0_0 R_2_8_3 issue-12", "R_{_version}"],
    ["REL_1_0_0 v2.0.0 v2.1.0", ["v{version}", "REL_{_version}"]],
    ["widget-0.3.0-1 widget-0.3.0-2 widget-0.3.1-1", "widget-{version}-1"],
    ["v1.0.0-1 v1.0.0 v1.1.0-1", undefined],
    [
      `widget-0.1.0 widget-0.2.0 widget-0.3.0 ${run(10, (minor) => `widget-1.${minor}.0-1`)}`,
      ["widget-{version}-1", "widget-{version}"],
    ],
    ["widget-1.0.0 widget-1.1.0 !1.2.0 !1.3.0 2.0.0-alpha.1", ["{version}", "widget-{version}"]],
    ["release-2001-06-13 =v1.0.0 release-2001-06-14 =v1.1.0 release-2001-06-15", undefined],
    ["widget-4.1.0.Final widget-4.1.1.Final", "widget-{version}.Final"],
    ["upstream/1.0.0 debian/1.0.0-1 upstream/1.1.0 debian/1.1.0-1", "debian/{version}"],
  ];
  for (const [story, pattern] of cases) {
    assert.deepEqual(settingsOf(story)["tags.pattern"], pattern, story);
  }
});

Deno.test("a reachable tag set stands over a second name that only later releases have", () => {
  const story = "gadget-1.0.0 gadget-1.1.0 !gadget-1.2.0 !gadget-1.3.0 !gadget-1.4.0";
  const own = history(story);
  const copies = own.slice(2).map((tag) => ({ ...tag, name: tag.name.replace("gadget-", "v") }));
  const root = { ...home(""), names: [], logs: () => false };
  const [live] = chooseOwners(tagSetsOf([...own, ...copies]), root).root!.tagSets;
  assert.equal(live.last.name, "gadget-1.1.0");
});

Deno.test("plain tags are those of the one untagged member that is at their version", () => {
  const claims = tagSetsOf(history("a-v1.0.0 b-v1.0.0 v0.4.0 v0.5.0"))
    .map((tagSet) => ({ ...tagSet, home: tagSet.name ? home(tagSet.name) : undefined }));
  const root = { ...home(""), isPublished: false, names: ["widget"], logs: () => false };
  const ownersWith = (...names: string[]) => {
    const members = names.map((name) => home(name, { name, version: "0.5.0" }));
    return chooseOwners(assignUnprefixedTags(claims, members, root), root);
  };
  const packages = tagAdvice(ownersWith("edit")).advice.find(({ key }) => key === "packages")!;
  assert.deepEqual(packages.value.edit, { paths: ["edit"], pattern: "v{version}" });
  assert.equal(ownersWith("edit").root, undefined);
  for (const names of [["widget"], ["edit", "view"], ["a"]]) {
    assert.equal(ownersWith(...names).root!.tagSets[0].last.name, "v0.5.0");
  }
});

Deno.test("no change adds a number where releases have long had one or two", () => {
  const story = run(10, (index) => `v1.00${50 + index}`);
  assert.equal(settingsOf(story)["commits.bump"].removed, "minor");
  const { added, fixed } = settingsOf(run(10, (index) => `r${50 + index}`))["commits.bump"];
  assert.deepEqual([added, fixed], ["major", "major"]);
  assert.equal(settingsOf(`${story} v1.0059.1 v1.0060`)["commits.bump"], undefined);
});

Deno.test("a Perl distribution's two numbers are a decimal, if its tags rise as decimals", () => {
  const schemeOf = (story: string) => settingsOf(story, {}, { ecosystem: "perl" }).scheme;
  assert.equal(schemeOf("v0.340201 v0.42_35 v0.9 v0.91-TRIAL"), "perl");
  assert.equal(schemeOf("v0.8 v0.9 v0.10"), "loose");
  assert.equal(schemeOf("v1.0.0 v1.1.0"), undefined);
});

Deno.test("prereleases are ignored once the project has long gone back to a lower version", () => {
  const ignored = (date: string, version: string) =>
    settingsOf(`(2023-07-07) v1.4.0 v1.5.0-alpha.1 (${date}) v1.4.1`, {}, {
      version,
    })["tags.ignore"];
  assert.deepEqual(ignored("2025-01-01", "1.4.1"), ["v1.5.0-alpha.1"]);
  assert.equal(ignored("2023-08-01", "1.4.1"), undefined);
  assert.equal(ignored("2025-01-01", "1.5.0-alpha.1"), undefined);
});

Deno.test("one tag is enough for a new name if the manifest or the changelog bears it out", () => {
  const story = "v1.0.0 v1.1.0 v1.2.0 gadget-2.0.0";
  const renamed = ["gadget-{version}", "v{version}"];
  assert.deepEqual(settingsOf(story, { gadget: { wasHeld: true } })["tags.pattern"], renamed);
  assert.deepEqual(settingsOf(story, {}, { logs: () => true })["tags.pattern"], renamed);
  const { root, rivals } = ownersOf(story);
  assert.deepEqual([root!.tagSets[0].last.name, rivals[0].last.name], ["v1.2.0", "gadget-2.0.0"]);
});

Deno.test("packages keep their current tags, and what is dead stays so", () => {
  const [core, ui] = [{ home: home("core", { name: "core" }) }, { home: home("ui") }];
  const heirs = {
    a: { home: home("a", { inherits: true }) },
    b: { home: home("b", { inherits: true }) },
  };
  const cases: [Parameters<typeof ownersOf>, string][] = [
    [["v1.0.0 =core/v1.0.0 core/v1.1.0", { core }], ".:v1.0.0 core:core/v1.1.0"],
    [["v1.0.0 (2009-01-01) core-v4.0.0 core-v5.0.0", { core }], "core:core-v5.0.0"],
    [["core/-1.0.0 core-1.1.0", { core }], "core:core-1.1.0,core/-1.0.0"],
    [["v1.0.0 core-v2.0.0 ui-v2.0.0", { core, ui }], "ui:ui-v2.0.0 core:core-v2.0.0"],
    [
      ["v1.0.0 (2009-01-01) core-v4.0.0 core-v5.0.0", { core }, { isPublished: true }],
      ".:v1.0.0 core:core-v5.0.0",
    ],
    [["core@0.1.0 @a/core@1.0.0", { core, "@a/core": core }], "@a/core:@a/core@1.0.0,core@0.1.0"],
    [["core@1.0.0 gone@1.0.0 gone@2.0.0", { core }], "core:core@1.0.0"],
    [["v1.0.0 ui/v1.0.0", { ui: { ...ui, wasRemoved: true } }], ".:v1.0.0"],
    [["old@1.0.0", { old: { ...core, wasRenamed: true } }], "core:old@1.0.0"],
    [["ui@1.0.0 v2.0.0", { ui: { home: home("ui", { version: "2.0.0" }) } }], ".:v2.0.0"],
    [
      ["ui@1.0.0 (2009-01-01) core@1.0.0", {
        core,
        ui: { home: home("ui", { isPublished: false, version: "1.4.0" }) },
      }],
      "core:core@1.0.0",
    ],
    [["v1.0.0 a-v2.0.0 =b-v2.0.0", heirs], "a:a-v2.0.0 b:b-v2.0.0"],
    [["a-v1.0.0 =b-v1.0.0 =v1.0.0", heirs], ".:v1.0.0"],
    [["ui-1.0.0", { ui: { home: home("ui", { isPublished: false }) } }], ".:ui-1.0.0"],
  ];
  for (const [given, expected] of cases) {
    const { root, packages } = ownersOf(...given);
    const found = [...root ? [root] : [], ...packages]
      .map(({ name = ".", tagSets }) => `${name}:${tagSets.map(({ last }) => last.name)}`);
    assert.equal(found.join(" "), expected, given[0]);
  }
});

Deno.test("the scheme is the plainest that reads the tags that matter", () => {
  const cases: [story: string, scheme: string][] = [
    [`v0.9 v1.0 ${run(30, (n) => `v1.${n + 1}.0`)}`, "semver"],
    [`${run(10, (n) => `v0.${n}`)} ${run(30, (n) => `v1.${n}.0`)}`, "loose"],
    [`${run(30, (n) => `v1.${n}.0`)} v1.29.0.1`, "loose"],
    ["3.6 3.6a 3.7", "loose"],
    ["v253 v254 v255-rc1 v255", "loose"],
    ["1.0 1.0.post1 1.1 1.1.post1", "pep440"],
    ["0.8 0.8ubuntu1 0.9 0.9ubuntu1 1.0", "deb"],
    ["debian/1.0_exp1 debian/1.0 debian/1.1_bpo8+1", "deb"],
    ["(2023-03-10) 23.3.0 (2023-11-01) 23.11.0 (2024-02-28) 24.2.0 24.2.1", "YY.MM.N"],
    ["(2023-03-10) 23.3.0 (2023-11-01) 23.4.0 (2024-08-28) 24.0.0 24.1.0", "semver"],
    ["(2024-03-10) 24.3.0", "semver"],
    ["(2023-04-20) 23.04 (2023-10-12) 23.10 (2024-04-25) 24.04", "YY.0M"],
    ["(2024-07-02) 2024-07-01 2024-07-02 (2024-09-01) 2024-09-01", "YYYY-0M-0D"],
    ["(2020-01-01) 1.4.0 (2024-07-02) 2024.7.0 (2024-09-02) 2024.9.0", "YYYY.MM.N"],
    ["(2024-05-02) 2024.1.0 (2024-09-02) 2024.2.0", "YYYY.N.N"],
    ["(2022-08-01) 22.1.0 (2023-04-16) 23.1.0 23.1.1 (2024-08-03) 24.1.0", "YY.N.N"],
    ["(2022-08-01) 22.2 (2023-04-16) 23.1 23.1.1 (2024-08-03) 24.2", "YY.N.N"],
    ["(2022-08-01) 22.2 (2023-04-16) 23.1 (2024-08-03) 24.2", "YY.N"],
  ];
  for (const [story, expected] of cases) {
    const tagSets = tagSetsOf(history(story));
    const { scheme, format } = chooseScheme(tagSets);
    assert.equal(format ?? scheme.name, expected, story);
  }
});

Deno.test("markers are ignored, lightweight tags count if they matter, and the rest is told", () => {
  assert.deepEqual(settingsOf("2.0 2.x 3.0 3.0.x 3.1")["tags.ignore"], ["*.x"]);
  assert.deepEqual(settingsOf("v1.0.0 v1.1.0 =v1 =v1.1")["tags.ignore"], ["v1.1", "v1"]);
  assert.deepEqual(settingsOf("1.0 2019 1.1 2.0 2.1 2")["tags.ignore"], ["2", "2019"]);
  assert.deepEqual(settingsOf("v7 v7.1 v7.2 v7.3 v8 a{b}-1.0"), { scheme: "loose" });
  const many = run(30, (n) => `v1.${n}.0`);
  assert.deepEqual(settingsOf(`${many} ~v2.0.0`), { "tags.lightweight": true });
  assert.deepEqual(tagAdvice(ownersOf(`v0.1 ~v0.2.0 ${many}`)), {
    advice: [],
    remarks: ["1 tag, not semver: v0.1", "1 tag, lightweight: v0.2.0"],
  });
});

Deno.test("a file or a tag that is ahead of the next version is a conflict", () => {
  const tag = (text: string) => ({ name: `v${text}`, version: Version.parse(text, semver) });
  const holding = (version: string) => ({ manifest: { path: "VERSION", version } });
  const logging = (...versions: string[]) => ({
    changelog: () => ({ path: "NEWS", versions, has: () => true }),
  });
  const row: Evidence = {
    name: undefined,
    base: tag("1.2.0"),
    next: tag("1.3.0").version,
    releases: [tag("1.2.1"), tag("1.2.0")],
    later: [],
    manifest: undefined,
    changelog: () => undefined,
  };
  const cases: [Partial<Evidence>, RegExp][] = [
    ...["1.2.0", "1.3.0", "1.2.1-SNAPSHOT", "1.3.0.dev0", "0.9.0"].map((
      text,
    ): [Partial<Evidence>, RegExp] => [holding(text), /^$/]),
    [holding("8.1.3"), /^VERSION has 8\.1\.3, but the last release here is v1\.2\.0/],
    [holding("2.0.0-SNAPSHOT"), /^VERSION has 2\.0\.0-SNAPSHOT/],
    [logging("1.2.1", "1.2.0"), /^$/],
    [logging("1.4.0", "1.2.0"), /^NEWS has 1\.4\.0/],
    [{ overtaking: tag("2.0.0") }, /^v2\.0\.0 is not in this branch's history/],
    [{ later: [tag("1.1.1")] }, /^$/],
    [
      { later: [tag("0.3.0")], ...holding("0.3.0") },
      /^v1\.2\.0 is the highest release, but v0\.3\.0/,
    ],
    [{ later: ["0.3.0", "0.2.0", "0.1.0"].map(tag) }, /came after it/],
    [{ overtaking: tag("2.0.0"), next: tag("3.0.0").version }, /^$/],
    [{ base: undefined, overtaking: tag("2.0.0") }, /no release is reachable/],
    [{ ...holding("1.3.0"), next: tag("1.3.0-rc.1").version }, /^$/],
    [{ rivals: [tag("1.3.0-beta.1")] }, /^v1\.3\.0-beta\.1 is on another branch/],
    [{ rivals: [tag("2.0.0-beta.1")] }, /^$/],
  ];
  for (const [changes, expected] of cases) {
    assert.match(conflictIn({ ...row, ...changes })?.about ?? "", expected);
  }
});
