import assert from "node:assert/strict";
import { isMarker, splitVersionTag } from "../../src/release/other_patterns.ts";
import { TagPattern } from "../../src/release/tag_pattern.ts";
import { loose } from "../../src/version/schemes/loose.ts";
import { semver } from "../../src/version/schemes/semver.ts";
import { TestRepo } from "../support/repo.ts";

const RENAMED = 'tags: { pattern: ["widget-{version}", "v{version}"] }\n';
const tagsOf = (rows: { tag: string }[]) => rows.map(({ tag }) => tag);

Deno.test("underscores are read as dots, and written back", () => {
  for (
    const [name, pattern, scheme, version] of [
      ["R_2_8_3", "R_{_version}", semver, "2.8.3"],
      ["net-8_5_0", "net-{_version}", semver, "8.5.0"],
      ["pcre2_10_42", "pcre2_{_version}", loose, "10.42"],
      ["REL9_6_24", "REL{_version}", semver, "9.6.24"],
      ["v1_0_0-rc_1", "v{_version}", semver, "1.0.0-rc.1"],
      ["v1_0_0_rc1", "v{_version}", semver, "1.0.0-rc1"],
      ["Crypt_1_1_1w", "Crypt_{_version}", loose, "1.1.1w"],
      ["REL_16_BETA1", "REL_{_version}", loose, "16-BETA1"],
      ["V_9_6_P1", "V_{_version}", loose, "9.6.P1"],
      ["V_9_6_1_P1", "V_{_version}", semver, undefined],
      ["REL_9_6_STABLE", "REL_{_version}", loose, undefined],
    ] as const
  ) {
    assert.equal(splitVersionTag(name)?.pattern, pattern);
    const reader = new TagPattern(pattern);
    const read = reader.read(reader.inside(name)!, scheme);
    assert.equal(read?.text, version, name);
    if (read) assert.equal(reader.round(reader.spell(read, name)), name);
  }
  assert.equal(splitVersionTag("linux-x86_64"), undefined);
});

Deno.test("markers are told from releases", () => {
  const markers = [
    "debian/1.2-1",
    "upstream/1.2",
    "nightly-2024.01.02",
    "v1.2.x",
    "REL_9_6_STABLE",
  ];
  const releases = ["widget-1.2.0", "release/1.2.0", "quickstart-1.0.0", "R_2_8_3"];
  assert.deepEqual([...markers, ...releases].filter(isMarker), markers);
});

Deno.test("tags with underscores are offered, released and guarded", async () => {
  await using repo = await TestRepo.create();
  await repo.release("R_2_8_3");
  assert.match(await repo.fails(3, "version"), /--tag-pattern 'R_\{_version\}'/);
  await repo.commit("fix: a leak", { ".annotag.yaml": 'tags: { pattern: "R_{_version}" }' });
  assert.match(await repo.fails(1, "next 2.8.4~1 --scheme deb"), /reads as/);
  await repo.out("release patch");
  assert.equal(await repo.git("describe"), "R_2_8_4");
  assert.equal(await repo.out("version --style deb"), "2.8.4");
  await repo.release("R_2.9.0");
  assert.match((await repo.annotag("check R_2.9.0")).stderr, /R_2_9_0/);
});

Deno.test("RPM's release number is no prerelease", async () => {
  await using repo = await TestRepo.create();
  await repo.release("widget-0.3.1-1");
  await repo.commit("fix: a leak");
  for (
    const flags of [
      "--tag-pattern widget-{version}-1",
      "--tag-pattern widget-{version} --scheme rpm",
    ]
  ) assert.equal((await repo.json(`next patch ${flags}`)).tag, "widget-0.3.2-1");
  const next = await repo.json("next --tag-pattern widget-{version},widget-{version}-1");
  assert.equal(next.tag, "widget-0.3.2");
});

Deno.test("a project that renamed its tags keeps its history", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.release("v1.1.0");
  await repo.tag("widget-1.1.0");
  await repo.release("v1.2.0");
  await repo.commit("fix: a leak", { ".annotag.yaml": RENAMED });
  assert.equal((await repo.annotag("version")).stderr, "");
  await repo.out("release patch");
  await repo.out(["amend", "1.0.0", "-m", "Corrected"]);

  const releases = await repo.json("list");
  assert.deepEqual(tagsOf(releases), ["widget-1.2.1", "v1.2.0", "widget-1.1.0", "v1.0.0"]);
  assert.equal(releases[3].summary, "Corrected");
  assert.equal(await repo.out("version --ref v1.1.0"), "1.1.0");
  assert.match(await repo.fails(1, "next 1.2.0"), /v1\.2\.0|not above/);
  const patternOf = async (flags = "") => (await repo.json(`config${flags}`))["tags.pattern"].value;
  assert.deepEqual(await patternOf(), ["widget-{version}", "v{version}"]);
  assert.equal(await patternOf(" --tag-pattern a,b-{version}"), "a,b-{version}");
  repo.write(".annotag.yaml", "tags: { pattern: [] }");
  assert.match(await repo.fails(2, "version"), /tags\.pattern must be a tag name/);
});

Deno.test("a version's former tag stands in where the current one is not reachable", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": RENAMED });
  await repo.tag("v0.9.0");
  await repo.release("v1.0.0");
  const between = await repo.commit();
  await repo.release("widget-1.0.0");

  assert.equal(await repo.out("version --ref v1.0.0"), "1.0.0");
  assert.equal((await repo.json(`version --ref ${between}`)).tag, "v1.0.0");
  assert.deepEqual(tagsOf(await repo.json(`list --ref ${between}`)), ["v1.0.0", "v0.9.0"]);
  assert.match(await repo.out(`changelog --from-commits --ref ${between}`), /\[1\.0\.0\]/);
  const unsigned = await repo.annotag(`list --verify --range 1.0.0 --ref ${between}`);
  assert.notEqual(unsigned.code, 0);
  assert.match(unsigned.stderr, /v1\.0\.0/);
  assert.deepEqual(tagsOf(await repo.json("list")), ["widget-1.0.0", "v0.9.0"]);
  assert.match((await repo.annotag("version")).stderr, /same version on two commits/);
});

Deno.test("the gate takes old history under a former name, but no new tag", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", {
    "cli/main": "",
    ".annotag.yaml":
      'packages: { cli: { paths: [cli], pattern: ["cli-{version}", "v{version}"] } }',
  });
  await repo.addServer("pre-receive");
  await repo.pushAccepted("main");
  await repo.tag("v0.9.0");
  await repo.release("v1.0.0");
  await repo.tag("cli-1.0.0");
  await repo.pushAccepted("main", "--tags");
  await repo.out("check v0.9.0");
  assert.deepEqual((await repo.json("status")).map((row: { package: string }) => row.package), [
    "cli",
  ]);

  await repo.release("v1.1.0");
  await repo.pushRefused(/so the name is cli-1\.1\.0/, "v1.1.0");
  await repo.tag("cli-0.9.0", undefined, "v0.9.0^{}");
  await repo.pushRefused(/already tagged as v0\.9\.0/, "cli-0.9.0");
  await repo.pushRefused(/never deleted/, ":v0.9.0");
});

Deno.test("changelog.allBranches is the default of the changelog's flag", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": "changelog: { allBranches: true }" });
  await repo.tag("v1.0.0");
  await repo.onBranch("stable", () => repo.release("v1.0.1"));
  await repo.release("v1.1.0");

  assert.match(await repo.out("changelog"), /1\.0\.1/);
  for (const command of ["changelog --all-branches=false", "changelog --format rpm", "list"]) {
    assert.doesNotMatch(await repo.out(command), /1\.0\.1/);
  }
});

Deno.test("with no config, tags of another pattern that carry on from the base are pointed out", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.4.0");
  await repo.release("widget-1.5.0");
  await repo.commit("fix: a leak");
  for (const command of ["version", "next", "release --dry-run"]) {
    assert.match(
      (await repo.annotag(command)).stderr,
      /widget-1\.5\.0 is newer than the base, v1\.4\.0.*--tag-pattern 'widget-\{version\}'/,
    );
  }
  assert.equal((await repo.annotag("version --tag-pattern v{version}")).stderr, "");
});

Deno.test("tags of any other pattern are pointed out only when they have outlived the base", async () => {
  await using repo = await TestRepo.create();
  repo.setClock("2020-01-01T00:00:00Z");
  await repo.release("v1.4.0");
  for (const name of ["parser-0.1.0", "parser-0.1.1", "parser-0.2.0"]) await repo.release(name);
  repo.setClock("2022-01-01T00:00:00Z");
  for (const name of ["debian/1.4.0-2", "upstream/1.5.0", "nightly-1.5.0", "line-1.5.x"]) {
    await repo.release(name);
  }
  assert.equal((await repo.annotag("version")).stderr, "");
  await repo.release("parser-0.3.0");
  assert.match((await repo.annotag("version")).stderr, /parser-0\.3\.0 is newer than the base/);
});

Deno.test("old versions with two tags are pointed out in one line, and only where the commits differ", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.tag("1.0.0");
  await repo.release("v2.0.0");
  assert.equal((await repo.annotag("version")).stderr, "");

  for (const name of ["v3.0.0", "3.0.0", "v4.0.0", "4.0.0", "v5.0.0"]) await repo.release(name);
  assert.match(
    (await repo.annotag("version")).stderr,
    /^annotag: warning: 4\.0\.0 and v4\.0\.0 are the same version.*tags\.ignore.*1 more[^\n]*\n$/,
  );
  assert.match((await repo.annotag("check --all")).stderr, /3\.0\.0/);
});
