import assert from "node:assert/strict";
import { CARGO } from "../../src/manifest/cargo/cargo.ts";
import type { Ecosystem } from "../../src/manifest/model/module.ts";
import { NPM } from "../../src/manifest/npm/npm.ts";
import { PYTHON } from "../../src/manifest/python/python.ts";
import { RUBY } from "../../src/manifest/ruby/ruby.ts";
import { parseVersion } from "../../src/mod.ts";
import { modulesIn, withVersion } from "../support/modules.ts";

type Files = Record<string, string>;

/** Each `§` must follow the version, and nothing else may change, whatever ends the lines. */
function assertStamps(ecosystem: Ecosystem, template: Files) {
  for (const lineEnd of ["\n", "\r\n"]) {
    const at = (version: string) =>
      Object.fromEntries(
        Object.entries(template).map((
          [path, text],
        ) => [path, text.replaceAll("§", version).replaceAll("\n", lineEnd)]),
      );
    assert.deepEqual(
      withVersion(at("0.0.0"), modulesIn(ecosystem, at("0.0.0")), "1.2.3"),
      at("1.2.3"),
    );
  }
}

const PAIRS = {
  npm: [NPM, (range: string, version: string) => ({
    "package.json": JSON.stringify({ workspaces: ["a"], dependencies: { a: range } }),
    "a/package.json": JSON.stringify({ name: "a", version }),
  })],
  cargo: [CARGO, (range: string, version: string) => ({
    "Cargo.toml": `[dependencies]\na = { path = "a", version = "${range}" }`,
    "a/Cargo.toml": `[package]\nname = "a"\nversion = "${version}"`,
  })],
  python: [PYTHON, (range: string, version: string) => ({
    "pyproject.toml": `project.dependencies = ["a${range}"]\ntool.uv.workspace.members = ["a"]`,
    "a/pyproject.toml": `[project]\nname = "a"\nversion = "${version}"`,
  })],
  ruby: [RUBY, (range: string, version: string) => ({
    "app.gemspec": `s.add_dependency "a", "${range}"`,
    "a/a.gemspec": `s.version = "${version}"`,
  })],
} as const;

Deno.test("a range keeps its operator, and admits the version that it follows", () => {
  const rows: [keyof typeof PAIRS, string, string, string, boolean?][] = [
    ["npm", "^0.0.0", "1.2.4-0.3.gabc", "^1.2.4-0.3.gabc"],
    ["npm", "0.x", "1.2.3", "^1.2.3"],
    ["npm", "0.0.x", "1.2.3", "~1.2.3"],
    ["npm", "^0.0.0 || ^0.1.0", "1.2.3", "^0.0.0 || ^1.2.3"],
    ["npm", ">= 0.0.0 <1", "1.2.3", ">= 1.2.3 <1", false],
    ["npm", "npm:a@~0.0.0", "1.2.3", "npm:a@~1.2.3"],
    ["npm", "workspace:0.0.0", "1.2.3", "workspace:1.2.3"],
    ...["*", "", "workspace:*", "workspace:^", "workspace:./a", "file:a"].map((range) =>
      ["npm", range, "1.0.0-rc.1", range] as ["npm", string, string, string]
    ),
    ["cargo", "0.0", "1.2.3+b1", "1.2.3"],
    ["cargo", "0.0.*", "1.2.3-rc.1", "~1.2.3-rc.1"],
    ["cargo", "*", "1.2.3-rc.1", "*", false],
    ["python", ">=0.0.0", "1.2.3.post1+gabc", ">=1.2.3.post1"],
    ["python", " (==0.0.0)", "1.2.3.post1+gabc", " (==1.2.3.post1+gabc)"],
    ["python", "~=0.0", "1.2.3", "~=1.2"],
    ["python", "~=0.0", "1.2.0rc1", "~=1.2.0rc1"],
    ["python", "==0.0.*", "1.2.0rc1", "==1.2.*"],
    ["python", "<2,>=0", "2.0.0rc1", "<2,>=2.0.0rc1", false],
    ["ruby", "~> 0.0", "1.2.3", "~> 1.2"],
    ["ruby", "~> 0.0.0", "1.2.3.4.gabc", "~> 1.2.3"],
    ["ruby", "~> 0.0", "1.2.0.rc.1", "~> 1.2.0.rc.1"],
    ["ruby", ">= 0", "1.2.3", ">= 0"],
    ["ruby", `>= 0.0.0", "< 1`, "1.2.3", `>= 1.2.3", "< 1`, false],
  ];
  for (const [name, range, version, expected, resolves = true] of rows) {
    const [ecosystem, filesOf] = PAIRS[name];
    const files = filesOf(range, "0.0.0");
    const modules = modulesIn(ecosystem, files);
    assert.deepEqual(withVersion(files, modules, version), filesOf(expected, version));
    assert.equal(modules[0].dependencies[0].resolvesWith(version), resolves, `${name} ${range}`);
  }
});

Deno.test("a range is published at the sibling's version of the time", () => {
  const rows: [keyof typeof PAIRS, string, string, inside: string, outside: string][] = [
    ["npm", "^0.0.0", "0.0.0", "1.9.0", "2.0.0"],
    ["npm", "workspace:^", "0.0.0", "1.9.0", "2.0.0"],
    ["npm", "workspace:~", "0.0.0", "1.2.9", "1.3.0"],
    ["npm", "workspace:*", "0.0.0", "1.2.3", "1.2.4"],
    ["npm", "^1.0.0 || ^2.0.0", "1.2.3", "2.0.0", "3.0.0"],
    ["cargo", "0.0.0", "0.0.0", "1.9.0", "2.0.0"],
    ["cargo", "=0.0.0", "0.0.0", "1.2.3", "1.2.4"],
    ["python", "~=0.0.0", "0.0.0", "1.2.9", "1.3.0"],
    ["ruby", "~> 0.0", "0.0.0", "1.9.0", "2.0.0"],
    ["ruby", "= #{VERSION}", "0.0.0", "1.2.3", "1.2.4"],
  ];
  for (const [name, range, committed, ...later] of rows) {
    const [ecosystem, filesOf] = PAIRS[name];
    const [{ admits }] = modulesIn(ecosystem, filesOf(range, committed))[0].dependencies;
    const verdicts = later.map((now) => admits(parseVersion("1.2.3"), parseVersion(now)));
    assert.deepEqual(verdicts, [true, false], `${name} ${range}`);
  }
});

Deno.test("a package from a registry is no sibling, though it has one's name", () => {
  const [, filesOf] = PAIRS.npm;
  for (
    const files of [
      filesOf("^1.0.0", "2.0.0"),
      filesOf("github:myapp/a", "2.0.0"),
      { ...filesOf("^1.0.0", "0.0.0"), "package-lock.json": `{"packages":{"node_modules/a":{}}}` },
      { ...filesOf("^1.0.0", "0.0.0"), "yarn.lock": `a@^0.9.0, a@^1.0.0:\n  version "1.0.0"\n` },
      {
        ...filesOf("^1.0.0", "1.0.0"),
        "pnpm-lock.yaml": "importers:\n  .:\n    dependencies:\n      a:\n        version: 1.0.0\n",
      },
    ]
  ) assert.deepEqual(modulesIn(NPM, files)[0].dependencies, []);
});

Deno.test("four numbers fit Python and Ruby, but not npm and Cargo", () => {
  const reason = (name: keyof typeof PAIRS) =>
    modulesIn(PAIRS[name][0], PAIRS[name][1]("", "0.0.0"))[1].whyUnsupported!(
      parseVersion("2026.01.05.1", "loose"),
    );
  assert.match(reason("npm")!, /^npm cannot hold 2026\.01\.05\.1: .*only 3 numbers.*X\.Y\.Z/);
  assert.match(reason("cargo")!, /^Cargo cannot hold/);
  assert.deepEqual([reason("python"), reason("ruby")], [undefined, undefined]);
});

Deno.test("members are found by globs, from any of them", () => {
  const manifests = [
    "libs/a",
    "libs/x/[id]",
    "apps/b",
    "libs/x/test/c",
    "libs/a/node_modules/d",
    "e",
  ];
  const modules = modulesIn(NPM, {
    ...Object.fromEntries(manifests.map((folder) => [`${folder}/package.json`, "{}"])),
    "package.json": `{ "workspaces": ["./{libs,apps}/**", "!**/test/**", "../outside"] }`,
  });
  assert.deepEqual(
    modules.map(({ manifest }) => manifest),
    ["", "libs/a/", "libs/x/[id]/", "apps/b/"].map((folder) => `${folder}package.json`),
  );
});

Deno.test("the older lock files of npm, pnpm and yarn are stamped", () => {
  assertStamps(NPM, {
    "package.json": `{"name":"a","version":"§"}`,
    "package-lock.json": `{"name":"a","version":"§","dependencies":{"b":{"version":"0.0.0"}}}`,
  });
  assertStamps(NPM, {
    ...PAIRS.npm[1]("^§", "§"),
    "pnpm-lock.yaml":
      "importers:\n  .:\n    specifiers:\n      a: ^§\n    dependencies:\n      a: link:a\n",
  });
  assertStamps(NPM, {
    ...PAIRS.npm[1]("file:a", "§"),
    "yarn.lock": `"a@file:a":\n  version "§"\n`,
  });
});

Deno.test("Python's version is stamped where the build reads it", () => {
  const dynamic = (rest: string) => `[project]\nname = "my-app"\ndynamic = ["version"]\n${rest}\n`;
  const constant = `# __version__ = "0.0.0"\nother = "0.0.0"\n__version__ = "§"  # stamped\n`;
  const samples: Files[] = [
    { "pyproject.toml": `[tool.poetry]\nname = "a"\nversion = "§"\n` },
    {
      "pyproject.toml": dynamic(`[tool.pdm.version]\nsource = "file"\npath = "a/b.py"`),
      "a/b.py": constant,
    },
    {
      "pyproject.toml": dynamic(`[tool.hatch.version]\nsource = "vcs"`),
      "my_app.py": `__version__ = "0.0.0"`,
    },
    {
      "pyproject.toml": dynamic(`[build-system]\nbuild-backend = "flit_core.buildapi"`),
      "src/my_app/__init__.py": constant,
    },
    { "pyproject.toml": dynamic(`[tool.setuptools.dynamic]\nversion.file = ["V"]`), "V": "§\n" },
    { "setup.cfg": "[other]\nversion = 0.0.0\n[metadata]\nname = a\nversion = §\n" },
    {
      "setup.cfg": "[metadata]\nversion = attr: a.__version__\n[options]\npackage_dir =\n  = lib\n",
      "lib/a.py": constant,
    },
    { "setup.py": `setup(\n  # version="0.0.0",\n  name="a",\n  version="§",\n)\n` },
    { "setup.py": `VERSION = '§'\nsetuptools.setup(name="a", version=VERSION)\n` },
    {
      "setup.py": `from a import __version__\nsetup(version=__version__)\n`,
      "a/__init__.py": constant,
    },
    {
      "pyproject.toml": "[tool.isort]\n",
      "setup.py": `about = load(os.path.join(here, "src", "a", "__version__.py"), "r")\n` +
        `setup(\n  version=about["__version__"],\n)\n`,
      "src/a/__version__.py": constant,
    },
  ];
  for (const files of samples) assertStamps(PYTHON, files);
});

Deno.test("uv.lock gets its members' versions and ranges, and no others", () => {
  assertStamps(PYTHON, {
    "pyproject.toml":
      `[project]\nname = "app"\nversion = "§"\ndependencies = ["My_Core>=§", "old>=0.0.0"]\n` +
      `[tool.uv.workspace]\nmembers = ["libs/*"]\nexclude = ["libs/old"]\n`,
    "libs/core/pyproject.toml": `[project]\nname = "my-core"\nversion = "§"\n`,
    "libs/old/pyproject.toml": `[project]\nname = "old"\nversion = "0.0.0"\n`,
    "uv.lock": `[[package]]\nname = "app"\nversion = "§"\nsource = { virtual = "." }\n` +
      `[package.metadata]\nrequires-dist = [\n  { name = "my-core", specifier = ">=§" },\n` +
      `  { name = "old", specifier = ">=0.0.0" },\n]\n` +
      `[[package]]\nname = "my-core"\nversion = "§"\nsource = { editable = "libs/core" }\n` +
      `[[package]]\nname = "old"\nversion = "0.0.0"\nsource = { registry = "wheels" }\n`,
  });
});

Deno.test("a gem's version is stamped where its gemspec takes it from", () => {
  const samples: Files[] = [
    { "a.gemspec": `Gem::Specification.new "a", "§" do |s|\nend\n` },
    { "a.gemspec": `s.version = File.read("VERSION").strip\n`, "VERSION": "§\n" },
    { "a-b.gemspec": "s.version = A::B::VERSION\n", "lib/a/b/version.rb": `VERSION = '§'\n` },
    { "a.gemspec": "s.version = A::VERSION\n", "lib/a.rb": `module A\n  VERSION = "§"\nend\n` },
    { "lib/app/version.rb": `App::VERSION = "§"\n` },
    {
      "a.gemspec": `require_relative "lib/a/const"\ns.version = A::Const::A_VERSION\n`,
      "lib/a/const.rb": `HTTP_VERSION = "1.1"\nA_VERSION = VERSION = "§"\n`,
    },
    { "a.gemspec": "s.version = A::Version::STRING\n", "lib/a/version.rb": `STRING = "§"\n` },
    {
      "a.gemspec": `s.version = "§"\ns.add_development_dependency "b", "§"\n`,
      "b.gemspec": `s.version = "§"\n`,
      "Gemfile.lock": "PATH\n  remote: .\n  specs:\n    a (§-java)\n    b (§)\n\n" +
        "GEM\n  specs:\n    c (0.0.0)\n\nDEPENDENCIES\n  a!\n  b (= §)!\n\n" +
        "CHECKSUMS\n  a (§-java)\n  b (§)\n  c (0.0.0) sha256=00\n",
    },
  ];
  for (const files of samples) assertStamps(RUBY, files);
});
