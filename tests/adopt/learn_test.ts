import assert from "node:assert/strict";
import { learnPatterns } from "../../src/adopt/learn_patterns.ts";
import { TestRepo } from "../support/repo.ts";

const VERSIONS = ["2.4.7", "2.4.6", "2.3.0"];

/** In a template, $V is the version and $1, $2 and $3 are its numbers. */
const filled = (template: string, version: string) =>
  template.replace(/\$([V123])/g, (_, at) => at === "V" ? version : version.split(".")[at - 1]);

function learnt(textAt: (version: string) => string, now = textAt(VERSIONS[0])): string[] {
  const revisions = VERSIONS.map((version) => ({
    version,
    numbers: version.split(".").map(Number),
    text: textAt(version),
  }));
  return learnPatterns("file", revisions, now).map(({ pattern }) => pattern);
}

Deno.test("a line that moved gives a pattern that finds only the version", () => {
  const cases: [template: string, ...patterns: string[]][] = [
    [`const Version = "v$V"\r\n`, `const Version = "v{version}"`],
    ["URL = app-$V.tar.gz\n", "URL = app-{version}.tar.gz"],
    ["version_info = ($1, $2, $3)", "version_info = ({major}, {minor}, {patch})"],
    [`AssemblyVersion("$V.0")`, `AssemblyVersion("{major}.{minor}.{patch}.0"`],
    ["series = $1.$2\n", "series = {major}.{minor}"],
    ["// 20$3-01-01 release $V\n", "release {version}"],
    ["VERSION = $V\nLUA_VERSION = 5.1\n", String.raw`^[ \t]*VERSION\s+=\s+(?<version>\d[\w.+~-]*)`],
    [
      `name:\n  "1.0"\nrelease:\n  "$V"\n`,
      String.raw`release:\s+"(?<version>\d[\w.+~-]*)"`,
    ],
    [
      "MAJOR = $1\nMINOR = $2\nSO_MAJOR = 9\n",
      String.raw`^[ \t]*MAJOR\s+=\s+(?<major>\d+)`,
      "MINOR = {minor}",
    ],
    [
      "X_MAJOR $1\nX_MINOR $2\nX_MICRO $3\nSO_MAJOR 2\nSO_MINOR 4\n",
      "X_MAJOR {major}",
      "X_MINOR {minor}",
      "X_MICRO {patch}",
    ],
  ];
  for (const [template, ...patterns] of cases) {
    assert.deepEqual(learnt((version) => filled(template, version)), patterns);
  }
});

Deno.test("what did not move with the version is not learnt", () => {
  assert.deepEqual(learnt(() => "needs zlib 2.4.7"), []);
  assert.deepEqual(learnt((version) => filled("MINOR_KEYS 1\nRETRY_PATCH $3", version)), []);
  assert.deepEqual(learnt((version) => filled("compiler: $1.$2", version)), []);
  const releases = (version: string) =>
    `<releases>\n${
      VERSIONS.filter((each) => each <= version).map((v) => `<at v="${v}"/>\n`).join("")
    }`;
  assert.deepEqual(learnt(releases), []);
  assert.deepEqual(learnt((version) => `VERSION = ${version}`, "VERSION = $(shell cat V)"), []);
});

Deno.test("a file that was forgotten once, or is ahead now, is still learnt", () => {
  const textAt = (version: string) => `VERSION = ${version.replace("2.4.6", "2.3.0")}`;
  assert.deepEqual(learnt(textAt, "VERSION = 2.5.0-dev"), ["VERSION = {version}"]);
});

async function releaseEach(repo: TestRepo, prefixes: string[], files: Record<string, string>) {
  for (const version of VERSIONS.toReversed()) {
    const texts = Object.entries(files).map(([path, text]) => [path, filled(text, version)]);
    await repo.commit(`Release ${version}`, Object.fromEntries(texts));
    for (const prefix of prefixes) await repo.tag(prefix + version);
  }
}

Deno.test("after init, stamp changes what each release changed, and nothing else", async () => {
  await using repo = await TestRepo.create();
  const moving = {
    "lib/CMakeLists.txt": "project(widget VERSION $V)\n",
    "widget.h": "\ufeff#define W_MAJOR $1\r\n#define W_MINOR $2\r\n#define W_PATCH $3\r\n",
    "pyproject.toml": `[project]\nname = "widget"\nversion = "$V"\n`,
    "about.c": `puts("it's \\"widget $V\\"");\n`,
  };
  const still = {
    "package.json": `{ "name": "site", "version": "2.3.0" }`,
    "README.md": "Install widget $V\n",
  };
  await releaseEach(repo, ["widget-"], { ...moving, ...still });
  assert.match(
    await repo.out("init"),
    /%\(describe:match=widget-\[0-9\]\*\).* > \.git_archival\.txt/,
  );
  assert.match(
    repo.read(".annotag.yaml"),
    /^# {2}- \{ path: README\.md, pattern: "Install widget/m,
  );
  await repo.out("stamp");
  assert.equal(await repo.git("diff", "--name-only"), "");

  await repo.release("widget-3.0.1");
  await repo.out("stamp");
  assert.deepEqual((await repo.git("diff", "--name-only")).split("\n"), Object.keys(moving).sort());
  for (const [path, text] of Object.entries(moving)) {
    assert.equal(repo.read(path).trim(), filled(text, "3.0.1").trim());
  }
});

Deno.test("a package gets a list only where the default search falls short", async () => {
  await using repo = await TestRepo.create();
  await releaseEach(repo, ["cli@", "lib@"], {
    "package.json": `{ "private": true, "workspaces": ["packages/*"] }`,
    "packages/lib/package.json": `{ "name": "lib", "version": "$V" }`,
    "packages/cli/package.json":
      `{ "name": "cli", "version": "$V", "dependencies": { "lib": "^$V" } }`,
    "packages/cli/main.js": `const VERSION = "$V";\n`,
  });
  await repo.out("init");
  const { packages, ...rest } = await repo.json("config");
  assert.equal(rest["stamp.files"], undefined);
  assert.deepEqual(packages.value, {
    cli: {
      paths: ["packages/cli"],
      stamp: [
        { path: "packages/cli/package.json" },
        { path: "packages/cli/main.js", pattern: `const VERSION = "{version}"` },
      ],
    },
    lib: { paths: ["packages/lib"] },
  });
});

Deno.test("packages that are tagged with the root are released and stamped with it", async () => {
  await using repo = await TestRepo.create();
  await releaseEach(repo, ["v", "sdk/v"], {
    "VERSION": "$V\n",
    "sdk/VERSION": "$V\n",
    "log/VERSION": "2.4.7\n",
    "dist/app.min.js": `var a=[2,4,7],t="$V";`,
  });
  await repo.tag("log/v2.4.7");
  await repo.out("init");
  assert.deepEqual((await repo.json("config"))["release.groups"].value, [[".", "sdk"]]);
  await repo.commit("fix: a crash", { "main.c": "" });
  await repo.out("release 2.5.0 -m Mended");
  const { stderr } = await repo.annotag("stamp");
  assert.equal(await repo.git("diff", "--name-only"), "VERSION\nsdk/VERSION");
  assert.match(stderr, /1 line keeps an old version\n {2}dist\/app\.min\.js:1: /);
});
