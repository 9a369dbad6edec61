import assert from "node:assert/strict";
import { declarationsOf, isBuilt } from "../../src/workspace/declared_version.ts";

/** The numbers of the lines of `text` that declare `version`. */
function lines(text: string, version = "1.4.2", successor = "1.4.3") {
  return declarationsOf(text, { version, successor, names: ["myapp"] })
    .map(({ offset }) => text.slice(0, offset).split("\n").length);
}

Deno.test("a line declares a version by the name that it gives it", () => {
  for (
    const text of [
      `__version__ = "1.4.2"`,
      `version_info = (1, 4, 2)`,
      `VERSION = semver.MustParse("1.4.2")`,
      `LIBVERSION = 1.4.2`,
      `#define appVer "v1.4.2"`,
      `pub const VERSION: &'static str = "1.4.2";`,
      `<VersionPrefix>1.4.2</VersionPrefix>`,
      `[assembly: AssemblyVersion("1.4.2.0")]`,
      ` FILEVERSION 1,4,2,0`,
      `m4_define([myapp_release], [1.4.2])`,
      `func Version() string {\n\treturn "1.4.2"\n}`,
      `agent = "myapp/1.4.2"`,
      `1.4.2\n`,
    ]
  ) assert.equal(lines(text).length, 1, text);
});

Deno.test("comments, comparisons, dependencies and longer versions declare nothing", () => {
  for (
    const text of [
      `// version 1.4.2`,
      `# version = "1.4.2"`,
      `@Deprecated(since = "1.4.2")`,
      `MIN_VERSION = "1.4.2"`,
      `if (version >= "1.4.2") {`,
      `serde = { version = "1.4.2" }`,
      `[dependencies.serde]\nversion = "1.4.2"`,
      `<PackageReference Include="A" Version="1.4.2" />`,
      `<artifactId>a</artifactId>\n<version>1.4.2</version>`,
      `version = "1.4.20"`,
      `version = "11.4.2"`,
      `version = "1.4.2-rc.1"`,
      `var expected = Package.WithVersion(1, 4, 2)`,
      `size = (1, 4, 2)`,
      `agent = "other/1.4.2"`,
    ]
  ) assert.deepEqual(lines(text), [], text);
  assert.deepEqual(lines(`version = "1.0"`, "1.0.0"), []);
});

Deno.test("of separate numbers, only those that should have changed are found", () => {
  const header = (...numbers: number[]) =>
    ["MAJOR", "MINOR", "PATCH"].map((part, at) => `#define X_${part} ${numbers[at]}\n`).join("");
  assert.deepEqual(lines(header(1, 4, 2)), [3]);
  assert.deepEqual(lines(header(1, 4, 2), "1.4.2", "2.0.0"), [1, 2, 3]);
  assert.deepEqual(lines(header(1, 4, 0), "1.4.2", "1.5.0"), [2]);
  assert.deepEqual(lines(header(1, 4, 2), "1.4.2", "1.4.2+3.gabcdef12"), []);
  assert.deepEqual(lines(header(3, 4, 2)), []);
  assert.deepEqual(lines("#define X_PATCH 2"), []);
});

Deno.test("a placeholder counts only where nothing replaces it at run time", () => {
  const left = (text: string) => lines(text, "0.0.0");
  assert.deepEqual(left(`__version__ = "0.0.0"`), [1]);
  assert.deepEqual(left(`try:\n  __version__ = ask()\nexcept:\n  __version__ = "0.0.0"`), []);
  assert.deepEqual(left(`const version = manifest.version ?? "0.0.0";`), []);
  assert.deepEqual(left(`plugin({\n  version: "0.0.0",\n})`), []);
  assert.deepEqual(left(`int major = 0;\nint minor = 0;`), []);
});

Deno.test("documents, tests, examples, vendored code and lock files are not built", () => {
  const built = [
    "CMakeLists.txt",
    "version.txt",
    "src/latest.py",
    "lib/history.rb",
    "contest/a.c",
    "dist/a.min.js",
    "dist/a.cjs.map",
  ];
  const unbuilt =
    "README CHANGES.md docs/conf.py a/__tests__/a.js a_test.go src/A.Tests/A.cs examples/a/Cargo.toml vendor/z.h lib.map uv.lock package-lock.json .github/a.yml"
      .split(" ");
  assert.deepEqual([...built, ...unbuilt].filter(isBuilt), built);
});
