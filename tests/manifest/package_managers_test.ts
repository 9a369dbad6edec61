import assert from "node:assert/strict";
import { findPython, needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";

type Files = Record<string, string | object>;

async function sample(files: Files) {
  const repo = await TestRepo.create();
  const ignored = "node_modules\n.yarn\n.pnp.*\n*.egg-info\nbuild\n__pycache__\n";
  for (const [path, content] of Object.entries({ ".gitignore": ignored, ...files })) {
    repo.write(
      path,
      typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`,
    );
  }
  return repo;
}

/** Stamps at a release and after it. Each time `judge` must agree, and leave the files as they are. */
async function judged(repo: TestRepo, style: string, judge: (version: string) => Promise<unknown>) {
  await repo.git("add", "-A");
  await repo.release("v1.2.3");
  for (const expected of [/^1\.2\.3$/, /^1\.2\.[34].*g[\da-f]{8}$/]) {
    const version = await repo.out(`version --style ${style}`);
    assert.match(version, expected);
    await repo.out("stamp");
    const stamped = await repo.git("diff");
    await judge(version);
    assert.equal(await repo.git("diff"), stamped);
    assert.equal(await repo.out(`version --style ${style}`), version);
    await repo.git("checkout", ".");
    await repo.commit();
  }
}

const member = (name: string, more = {}) => ({ name: `@myapp/${name}`, version: "0.0.0", ...more });

function javaScript(root: object, ranges: object) {
  return {
    "package.json": member("root", { private: true, ...root }),
    "packages/core/package.json": member("core"),
    "packages/more/util/package.json": member("util", { dependencies: { "@myapp/core": "0.x" } }),
    "packages/cli/package.json": member("cli", {
      dependencies: { "@myapp/core": "^0.0.0", ...ranges },
      devDependencies: { "@myapp/util": "~0.0.0" },
      peerDependencies: { "@myapp/util": ">=0.0.0" },
    }),
    "packages/old/package.json": member("old"),
  };
}

function assertLinked(repo: TestRepo, folder: string, version: string) {
  const versionAt = (path: string) => JSON.parse(repo.read(`${path}/package.json`)).version;
  assert.equal(versionAt(`${folder}/node_modules/@myapp/core`), version);
  assert.equal(
    JSON.parse(repo.read("packages/cli/package.json")).dependencies["@myapp/core"],
    `^${version}`,
  );
}

const WORKSPACES = ["packages/**", "!packages/old"];

Deno.test("npm ci accepts a stamped workspace", needs("npm"), async () => {
  await using repo = await sample(javaScript({ workspaces: WORKSPACES }, {}));
  const npm = (...args: string[]) =>
    repo.run(["npm", "--offline", "--no-audit", "--no-fund", ...args]);
  await npm("install", "--lockfile-version=2");
  await judged(repo, "semver", async (version) => {
    await npm("ci");
    await npm("install");
    assertLinked(repo, ".", version);
    assert.match(repo.read("packages/old/package.json"), /"0\.0\.0"/);
  });
});

Deno.test("pnpm accepts a stamped workspace and its catalog", needs("pnpm"), async () => {
  await using repo = await sample({
    ...javaScript({ devDependencies: { "@myapp/cli": "workspace:*", "@myapp/core": "catalog:" } }, {
      alias: "workspace:@myapp/core@^0.0.0",
    }),
    "pnpm-workspace.yaml":
      `packages: ${JSON.stringify(WORKSPACES)}\nlinkWorkspacePackages: true\n` +
      `updateNotifier: false\ncatalog:\n  "@myapp/core": ^0.0.0\n`,
  });
  await repo.run(["pnpm", "install", "--offline"]);
  await judged(repo, "semver", async (version) => {
    await repo.run(["pnpm", "install", "--offline", "--frozen-lockfile"]);
    assertLinked(repo, "packages/cli", version);
    assert.ok(repo.read("pnpm-workspace.yaml").endsWith(`^${version}\n`));
  });
});

Deno.test("yarn 1 accepts a stamped workspace", needs("yarn"), async () => {
  await using repo = await sample(javaScript({ workspaces: { packages: ["packages/**"] } }, {}));
  await repo.run(["yarn", "install", "--offline"]);
  await judged(repo, "semver", async (version) => {
    await repo.run(["yarn", "install", "--offline", "--frozen-lockfile"]);
    assertLinked(repo, ".", version);
  });
});

Deno.test("yarn 4 accepts a stamped workspace", needs("yarn-modern"), async () => {
  await using repo = await sample({
    ...javaScript({
      workspaces: WORKSPACES,
      devDependencies: { "@myapp/cli": "workspace:^", "@myapp/core": "workspace:^0.0.0" },
    }, {}),
    ".yarnrc.yml": "enableNetwork: false\nenableTelemetry: false\nnodeLinker: node-modules\n",
  });
  await repo.run(["yarn-modern", "install"]);
  await judged(repo, "semver", async (version) => {
    await repo.run(["yarn-modern", "install", "--immutable"]);
    assertLinked(repo, ".", version);
  });
});

Deno.test("Deno accepts a stamped workspace", async () => {
  await using repo = await sample({
    "deno.json": { version: "0.0.0", workspace: ["./core", "./cli", "./node/*"] },
    // Deno writes no lock file for a workspace that has nothing from outside.
    "deno.lock": { version: "5", remote: { "https://example.org/unused.js": "0".repeat(64) } },
    "core/deno.json": member("core", { exports: "./mod.js" }),
    "core/mod.js": `export { default } from "./deno.json" with { type: "json" };\n`,
    "cli/deno.jsonc": member("cli", {
      exports: "./mod.js",
      imports: { core: "jsr:@myapp/core@^0.0.0" },
    }),
    "cli/mod.js": `import core from "core";\nconsole.log(core.version);\n`,
    "node/a/package.json": member("a"),
    "node/b/package.json": member("b", { dependencies: { "@myapp/a": "~0.0.0" } }),
    "node/c/package.json": member("c", { dependencies: { "@myapp/a": "catalog:" } }),
    "package.json": { private: true, catalog: { "@myapp/a": "^0.0.0" } },
  });
  const deno = (...args: string[]) =>
    repo.run([Deno.execPath(), "run", "--cached-only", ...args, "cli/mod.js"], {
      env: { DENO_NO_UPDATE_CHECK: "1" },
    });
  await deno();
  assert.match(repo.read("deno.lock"), /jsr:@myapp\/core@/);
  await judged(repo, "semver", async (version) => {
    assert.equal(await deno("--frozen"), version);
    assert.equal(JSON.parse(repo.read("package.json")).catalog["@myapp/a"], `^${version}`);
  });
});

Deno.test("cargo accepts a stamped workspace of every kind of member", needs("cargo"), async () => {
  const crate = (folder: string, name: string, rest: string) => ({
    [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\n${rest}\n`,
    [`${folder}/src/lib.rs`]: "",
  });
  await using repo = await sample({
    "Cargo.toml": `[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/old"]\n` +
      `[workspace.package]\nversion = "0.0.0"\n` +
      `[workspace.dependencies]\nbase = { path = "crates/inner", package = "inner", version = "0.0" }\n` +
      `[patch.crates-io]\npatched = { path = "crates/patched" }\n`,
    ...crate(
      "crates/app",
      "app",
      `version.workspace = true\n[dependencies]\nbase.workspace = true\npatched = "0.0.0"\n` +
        `[target.'cfg(unix)'.build-dependencies.macros]\npath = "../../macros"\nversion = ">=0.0.0, <9"`,
    ),
    ...crate("crates/inner", "inner", "version.workspace = true"),
    ...crate("crates/patched", "patched", `version = "0.0.0"`),
    ...crate("crates/own", "own", `version = "7.0.0"`),
    ...crate("crates/old", "old", `version = "0.0.0"`),
    ...crate("macros", "macros", "version.workspace = true"),
  });
  const env = { RUSTUP_HOME: Deno.env.get("RUSTUP_HOME") ?? `${Deno.env.get("HOME")}/.rustup` };
  const cargo = (...args: string[]) => repo.run(["cargo", "--offline", ...args], { env });
  await cargo("generate-lockfile");
  await judged(repo, "semver", async (version) => {
    const { packages } = JSON.parse(await cargo("metadata", "--locked", "--format-version=1"));
    assert.deepEqual(
      Object.fromEntries(packages.map((each: Record<string, string>) => [each.name, each.version])),
      { app: version, inner: version, macros: version, patched: version, own: "7.0.0" },
    );
    assert.match(repo.read("crates/old/Cargo.toml"), /"0\.0\.0"/);
  });
});

Deno.test("bundler accepts several stamped gems", needs("bundle"), async () => {
  const gemspec = (name: string, head: string, rest: string) =>
    `${head}\nGem::Specification.new do |s|\n  s.name = "${name}"\n  s.summary = "A sample"\n` +
    `  s.authors = ["Release Team"]\n  ${rest}\nend\n`;
  await using repo = await sample({
    "Gemfile": `gemspec\ngem "myapp-cli", "~> 0.0", path: "gems/cli"\n`,
    "myapp.gemspec": gemspec(
      "myapp",
      `require_relative "lib/myapp/version"`,
      `s.version = Myapp::VERSION\n  s.add_dependency "myapp-core", "= #{Myapp::VERSION}"`,
    ),
    "lib/myapp/version.rb": `module Myapp\n  VERSION = "0.0.0".freeze\nend\n`,
    "core/myapp-core.gemspec": gemspec(
      "myapp-core",
      `version = File.read(File.expand_path("../VERSION", __dir__)).strip`,
      "s.version = version",
    ),
    "VERSION": "0.0.0\n",
    "gems/cli/myapp-cli.gemspec": gemspec(
      "myapp-cli",
      "",
      `s.version = "0.0.0"\n  s.add_dependency "myapp-core", "~> 0.0", ">= 0.0.0"`,
    ),
  });
  await repo.run(["bundle", "lock", "--local"]);
  await judged(repo, "gem", async (version) => {
    await repo.run(["bundle", "install", "--local"], { env: { BUNDLE_FROZEN: "true" } });
    const script =
      `puts %w[myapp myapp-core myapp-cli].map { |name| Gem.loaded_specs[name].version }`;
    assert.equal(
      await repo.run(["bundle", "exec", "ruby", "-e", script]),
      Array(3).fill(version).join("\n"),
    );
  });
});

const python = findPython();
const canBuild = python &&
  new Deno.Command(python, { args: ["-c", "import build, hatchling, setuptools, wheel"] })
    .outputSync().success;

Deno.test(
  "stamped Python projects build wheels that fit each other",
  { ignore: !canBuild },
  async () => {
    await using repo = await sample({
      "pyproject.toml": `[build-system]\nrequires = []\nbuild-backend = "hatchling.build"\n` +
        `[project]\nname = "myapp"\ndynamic = ["version"]\n` +
        `dependencies = ["My.Core>=0.0.0,<9", "my-core[all]~=0.0; os_name != 'x'", "my_core==0.0.0"]\n` +
        `[tool.hatch.version]\npath = "myapp/__init__.py"\n[tool.uv.workspace]\nmembers = ["libs/*"]\n`,
      "myapp/__init__.py": `__version__ = "0.0.0"\n`,
      "libs/core/pyproject.toml":
        `[build-system]\nrequires = []\nbuild-backend = "setuptools.build_meta"\n` +
        `[project]\nname = "my-core"\ndynamic = ["version"]\n` +
        `[tool.setuptools.dynamic]\nversion = { attr = "my_core.__version__" }\n`,
      "libs/core/src/my_core/__init__.py": "from ._version import NUMBER as __version__\n",
      "libs/core/src/my_core/_version.py": "NUMBER: str = '0.0.0'\n",
    });
    const report = `import glob, sys
from importlib.metadata import distributions
from packaging.requirements import Requirement
found = {each.name: each for each in distributions(path=glob.glob(sys.argv[1] + "/*.whl"))}
core = found["my-core"].version
print(found["myapp"].version, core, [core in Requirement(each).specifier for each in found["myapp"].requires])`;
    await judged(repo, "pep440", async (version) => {
      const wheels = `${repo.home}/${version}`;
      for (const folder of [".", "libs/core"]) {
        await repo.run([python!, "-m", "build", "--wheel", "-nx", "-o", wheels, folder]);
      }
      assert.equal(
        await repo.run([python!, "-c", report, wheels]),
        `${version} ${version} [True, True, True]`,
      );
    });
  },
);
