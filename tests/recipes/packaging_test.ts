import assert from "node:assert/strict";
import { findPython, needs } from "../support/judges.ts";
import { blocksOf, recipes, textOf } from "../support/pages.ts";
import type { TestRepo } from "../support/repo.ts";
import { releasedWith } from "../support/stamped.ts";
import { breakCommand, standIn } from "../support/stand_in.ts";
import { PROGRAM, PROJECTS, TAG, withBuildTools } from "../support/tiny_projects.ts";

async function candidateWith(files: Record<string, string>) {
  return withBuildTools(await releasedWith(files, TAG)).withAnnotagOnPath();
}

/** Runs commands as they would be pasted, in a shell that does not stop at an error. */
const follow = (repo: TestRepo, commands: string) => repo.run(["sh", "-c", commands]);

const debianFiles = (format: string) => ({
  ...PROGRAM,
  ".gitignore": "debian/changelog\n",
  ".gitattributes": ".git_archival.txt export-subst\n",
  ".git_archival.txt": "node: $Format:%H$\ndescribe-name: $Format:%(describe:match=v[0-9]*)$\n",
  "debian/source/format": `3.0 (${format})\n`,
  "debian/control":
    "Source: myapp\nMaintainer: Release Team <team@example.org>\nRules-Requires-Root: no\n\n" +
    "Package: myapp\nArchitecture: all\nDescription: A sample\n Of a package.\n",
  "debian/rules": "#!/usr/bin/make -f\nclean:\nbuild:\n\tmake\nbinary: build\n" +
    "\tmkdir -p debian/tmp/DEBIAN\n\tinstall -D myapp debian/tmp/usr/bin/myapp\n" +
    "\tdpkg-gencontrol\n\tdpkg-deb --build debian/tmp ..\n",
});

const DEBIAN = recipes("Your own releases", "sh", "docs/guides/debian.md");
const [native, unpacked, inCheckout] = DEBIAN;
for (
  const [name, commands, files, version] of [
    ["native", native, debianFiles("native"), "1.2.3~rc.1"],
    ["quilt, in the checkout", inCheckout, debianFiles("quilt"), "1.2.3~rc.1-1"],
    ["quilt, with files that the tarball changes or omits", unpacked, {
      ...debianFiles("quilt"),
      ".gitattributes": "COMMIT export-subst\nNOTES export-ignore\ndebian export-ignore\n",
      "COMMIT": "$Format:%H$\n",
      "NOTES": "Not for users\n",
      "myapp.spec": recipes("Build a package", "spec", "docs/guides/rpm.md")[0],
    }, "1.2.3~rc.1-1"],
  ] as const
) {
  Deno.test(`the recipe for Debian builds: ${name}`, needs("dpkg-buildpackage"), async () => {
    await using repo = await candidateWith(files);
    await repo.run(["chmod", "+x", "debian/rules"]);
    await repo.git("config", "core.fileMode", "false");
    await follow(repo, commands);
    assert.equal(
      await repo.run(["dpkg-deb", "--field", `../myapp_${version}_all.deb`, "Version"]),
      version,
    );
    await repo.run(["dpkg-deb", "--extract", `../myapp_${version}_all.deb`, "../installed"]);
    assert.equal(await follow(repo, "sh ../installed/usr/bin/myapp"), "1.2.3-rc.1");
    assert.ok(repo.read(`../myapp_${version}.dsc`).includes(`\nVersion: ${version}\n`));
  });
}

Deno.test("only an orig tarball keeps .git_archival.txt as it was committed", async () => {
  await using repo = await candidateWith(debianFiles("quilt"));
  for (const [name, text] of [["a_1.orig.tar.gz", /\$Format/], ["a.tar.gz", /: v1\.2\.3-rc\.1/]]) {
    await repo.out(`archive --prefix a -o ../${name}`);
    assert.match(await repo.run(["tar", "-xOf", `../${name}`, "a/.git_archival.txt"]), text);
  }
});

Deno.test("the recipe for Docker names a legal image, and a build without .git stamps", async () => {
  await using repo = (await releasedWith({ VERSION: "0.0.0\n" }, "v1.2.3+b7")).withAnnotagOnPath();
  const calls = standIn(
    repo,
    "docker",
    `[ "$1" != build ] || { rm -rf ../image && mkdir ../image && cp VERSION ../image && ../bin/annotag stamp -C ../image; }`,
  );
  await follow(repo, recipes("Docker")[0]);
  const [build, push, ...latest] = calls();
  assert.match(build, /^build --tag \S+myapp:1\.2\.3_b7 --build-arg ANNOTAG_VERSION /);
  assert.match(build, /image\.version=1\.2\.3\+b7 .*image\.revision=[0-9a-f]{40} \.$/);
  assert.equal(push, "push registry.example.org/myapp:1.2.3_b7");
  assert.equal(repo.read("../image/VERSION"), "1.2.3+b7\n");
  assert.deepEqual(latest, [
    "tag registry.example.org/myapp:1.2.3_b7 registry.example.org/myapp:latest",
    "push registry.example.org/myapp:latest",
  ]);

  await repo.onBranch("next", () => repo.release("v2.0.0"));
  await follow(repo, recipes("Docker")[0]);
  assert.deepEqual(calls().slice(1), [push]);
});

Deno.test(
  "the recipe for npm keeps a candidate and a backport out of latest",
  needs("npm"),
  async () => {
    await using repo = await candidateWith(PROJECTS.npm.files);
    const calls = standIn(repo, "npm", "npm pack --offline --silent");
    const published = async () => {
      const tarball = (await follow(repo, recipes("npm")[0])).split("\n").at(-1);
      return follow(repo, `tar -C .. -xf ${tarball} && node ../package`);
    };
    assert.equal(await published(), "1.2.3-rc.1");
    await repo.release("v1.2.3");
    assert.equal(await published(), "1.2.3");
    await repo.onBranch("next", () => repo.release("v2.0.0"));
    await repo.release("v1.2.4");
    assert.equal(await published(), "1.2.4");
    assert.deepEqual(
      calls(),
      ["next", "latest", "release-1.2"].map((channel) => `publish --tag ${channel}`),
    );
  },
);

Deno.test("the recipe for Cargo packs the stamped crate", needs("cargo"), async () => {
  await using repo = await candidateWith(PROJECTS.Cargo.files);
  const calls = standIn(repo, "cargo", `shift; cargo package --offline --no-verify "$@"`);
  await follow(repo, recipes("Cargo")[0]);
  assert.deepEqual(calls(), ["publish --allow-dirty"]);
  const ask = "tar -C .. -xf target/package/myapp-1.2.3-rc.1.crate && cd ../myapp-* && cargo run";
  assert.equal(await follow(repo, `PATH=\${PATH#*:}; ${ask} --frozen`), "1.2.3-rc.1");
});

Deno.test("the recipe for Python uploads a source and a wheel", needs("python3"), async () => {
  await using repo = await candidateWith({
    "pyproject.toml": `[project]\nname = "myapp"\nversion = "0.0.0"\n` +
      `[build-system]\nrequires = ["hatchling"]\nbuild-backend = "hatchling.build"\n`,
    "src/myapp/__init__.py": "from ._version import VERSION\n",
  });
  standIn(repo, "python3", `${findPython()} "$@" --no-isolation --skip-dependency-check`);
  const calls = standIn(repo, "twine");
  await follow(repo, recipes("Python")[0]);
  const [verb, wheel, source] = calls()[0].split(" ");
  assert.deepEqual([verb, source], ["upload", "dist/myapp-1.2.3rc1.tar.gz"]);
  assert.equal(
    await repo.run([findPython()!, "-c", "import myapp; print(myapp.VERSION)"], {
      env: { PYTHONPATH: wheel },
    }),
    "1.2.3rc1",
  );
});

Deno.test("the recipe for Maven deploys the tag's version", needs("mvn", "unzip"), async () => {
  const { files, build, ask, answer } = PROJECTS.Maven;
  await using repo = await candidateWith(files);
  const calls = standIn(repo, "mvn", build);
  await follow(repo, recipes("Maven")[0]);
  assert.equal(await follow(repo, ask), answer);
  assert.deepEqual(calls(), ["--batch-mode deploy"]);
});

Deno.test("the recipe for Go builds a program that knows its version", needs("go"), async () => {
  await using repo = await candidateWith({
    "go.mod": "module example.org/myapp\n",
    "main.go": "package main\n\nvar version string\n\nfunc main() { print(version) }\n",
  });
  assert.equal(await follow(repo, `${recipes("Go")[0]}./myapp 2>&1`), "v1.2.3-rc.1");
});

Deno.test("the recipe for Ruby pushes a gem, stamped or asking", needs("gem"), async () => {
  const [[asking], [commands]] = [recipes("Ruby", "ruby"), recipes("Ruby")];
  const { files, ask, answer } = PROJECTS.Ruby;
  const askSpec = "gem specification myapp.gem version | sed -n 's/^version: //p'";
  for (
    const [project, steps, questions] of [
      [files, commands, [askSpec, ask]],
      [{ "myapp.gemspec": asking }, commands.replace("annotag stamp &&", ""), [askSpec]],
    ] as const
  ) {
    await using repo = await candidateWith(project);
    const calls = standIn(repo, "gem", `[ "$1" = push ] || PATH=$PATH:${repo.home}/bin gem "$@"`);
    await follow(repo, steps);
    assert.deepEqual(calls(), ["build -o myapp.gem", "push myapp.gem"]);
    for (const question of questions) assert.equal(await follow(repo, question), answer);
  }
});

Deno.test("no recipe builds or publishes after annotag has failed", async () => {
  await using repo = await candidateWith({ VERSION: "0.0.0\n" });
  const tools = "dpkg-buildpackage rpmbuild nfpm docker npm cargo python3 twine mvn go gem make";
  const calls = tools.split(" ").map((tool) => standIn(repo, tool));
  for (const command of ["version", "env", "stamp", "archive", "notes"]) {
    breakCommand(repo, command);
  }
  const all = [
    ...DEBIAN,
    ..."Docker npm Cargo Python Maven Go Ruby".split(" ").flatMap((name) => recipes(name)),
    ...blocksOf(textOf("docs/guides/rpm.md"), "sh").filter((text) => text.includes("&&")),
  ];
  for (const commands of all) {
    assert.equal((await repo.tryRun(["sh", "-c", commands])).code, 3, commands);
  }
  assert.deepEqual(calls.flatMap((made) => made()), []);
});
