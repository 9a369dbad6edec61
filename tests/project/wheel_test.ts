import assert from "node:assert/strict";
import { Listing } from "../../src/system/listing.ts";
import { ROOT, run, tryRun } from "../../tools/run.ts";
import { assertMainJob, copyOfProject, pathWith } from "../support/installed.ts";
import { needs } from "../support/judges.ts";
import { blocksOf, textOf } from "../support/pages.ts";
import type { TestRepo } from "../support/repo.ts";

const WHEELHOUSE = `${ROOT}/dist/wheelhouse`;
const [HATCH, SETUPTOOLS] = blocksOf(textOf("docs/guides/builds.md"), "toml");
const [ARCHIVAL] = blocksOf(textOf("docs/reference/building.md"), "text")
  .filter((block) => block.startsWith("node:"));

/** Only this uses the machine's own settings for pip. Every build takes from the wheelhouse. */
async function fillWheelhouse() {
  const wanted = [`deno==${Deno.version.deno}`, "hatchling", "editables", "setuptools", "tomli"];
  const download = ["python3", "-m", "pip", "download", "--dest", WHEELHOUSE, ...wanted];
  const { code } = await tryRun([...download, "--no-index", "--find-links", WHEELHOUSE]);
  if (code !== 0) await run(download);
}

function makeWheel(project: TestRepo, TZ: string) {
  return run([Deno.execPath(), "task", "-q", "wheel"], { cwd: project.path, env: { TZ } });
}

Deno.test("the wheel", needs("python3", "uv"), async (t) => {
  await using project = await copyOfProject();
  await project.tag("v3.2.1");
  const venv = `${project.home}/venv`;
  const [output] = await Promise.all([
    makeWheel(project, "UTC"),
    fillWheelhouse(),
    project.run(["python3", "-m", "venv", venv]),
  ]);
  const wheel = output.trim();
  Object.assign(project.env, {
    VIRTUAL_ENV: venv,
    PIP_CONFIG_FILE: "/dev/null",
    PIP_NO_INDEX: "1",
    PIP_FIND_LINKS: WHEELHOUSE,
    UV_NO_CONFIG: "1",
    UV_PYTHON: `${venv}/bin/python`,
  });
  const pip = (...args: string[]) => [`${venv}/bin/pip`, "install", ...args];
  const uv = (...args: string[]) => ["uv", ...args, "--no-index", "--find-links", WHEELHOUSE];
  const uvInstall = (what: string) => uv("pip", "install", what);

  /** Runs an install, and asks what it installed for its version. */
  async function versionAfter(repo: TestRepo, install: string[], env?: Record<string, string>) {
    await repo.run(["uv", "pip", "uninstall", "myapp"]);
    await repo.run(install, { env });
    return repo.run([`${venv}/bin/python`, "-I", "-c", "import myapp; print(myapp.VERSION)"]);
  }

  async function assertFails(repo: TestRepo, reason: RegExp) {
    const { code, stderr } = await repo.tryRun(uv("build", "--wheel"));
    assert.notEqual(code, 0);
    assert.match(stderr, reason);
    assert.doesNotMatch(stderr, /Traceback/);
  }

  const filesOf = (pyproject: string, folder = "") => ({
    [`${folder}pyproject.toml`]: pyproject.replace(/file:[^"]*/, `file://${wheel}`),
    [`${folder}myapp/__init__.py`]:
      `from importlib.metadata import version\nVERSION = version("myapp")\n`,
  });

  async function released(name: string, pyproject: string) {
    const repo = project.beside(name);
    await project.git("init", "-q", "-b", "main", repo.path);
    await repo.git("config", "uploadpack.allowFilter", "true");
    await repo.commit("Start", {
      ...filesOf(pyproject),
      ".git_archival.txt": ARCHIVAL,
      ".gitattributes": ".git_archival.txt export-subst\n",
    });
    await repo.tag("v1.2.3");
    return repo;
  }

  await t.step("is the same bytes each time", async () => {
    const first = Deno.readFileSync(wheel);
    assert.equal(await makeWheel(project, "Pacific/Auckland"), output);
    assert.deepEqual(Deno.readFileSync(wheel), first);
  });

  for (const [name, pyproject] of Object.entries({ Hatchling: HATCH, setuptools: SETUPTOOLS })) {
    const repo = await released(name, pyproject);
    await repo.commit();
    await repo.git("branch", "older");
    const snapshot = `1.2.3.post1+g${await repo.git("rev-parse", "--short=8", "HEAD")}`;
    await repo.release("v1.3.0-rc.1");

    await t.step(`${name}: pip, from a branch's address and editable`, async () => {
      assert.equal(await versionAfter(repo, pip(`git+file://${repo.path}@older`)), snapshot);
      assert.equal(await versionAfter(repo, pip("-e", ".")), "1.3.0rc1");
    });

    await t.step(`${name}: uv build, which makes the wheel from an sdist`, async () => {
      await repo.run(uv("build"));
      const [built] = new Listing(repo.path).find("dist/*.whl");
      assert.equal(await versionAfter(repo, uvInstall(built)), "1.3.0rc1");
    });

    await t.step(`${name}: a forge's tarball`, async () => {
      await repo.git("archive", "--prefix=myapp/", "-o", `../${name}.tar.gz`, "v1.2.3");
      assert.equal(await versionAfter(repo, uvInstall(`../${name}.tar.gz`)), "1.2.3");
    });

    await t.step(`${name}: a monorepo's package, found by its folder or named`, async () => {
      await repo.commit("Split", {
        ".annotag.yaml": "packages: { lib: { paths: [lib] } }\n",
        ...filesOf(pyproject, "lib/"),
        ...filesOf(`${pyproject}package = "lib"\nno-local = true\n`, "bindings/"),
      });
      await repo.tag("lib/v4.5.6");
      const address = `git+file://${repo.path}@main#subdirectory=lib`;
      assert.equal(await versionAfter(repo, uvInstall(address)), "4.5.6");
      await repo.commit("More", { "lib/more": "" });
      assert.equal(await versionAfter(repo, uvInstall("./bindings")), "4.5.6.post1");
    });

    await t.step(`${name}: a tree that cannot tell its version fails, with a remedy`, async () => {
      const shallow = await repo.clone(`${name}-shallow`, "--depth=1");
      await assertFails(shallow, /annotag: error: [^]*git fetch --unshallow/);
      const untagged = await repo.clone(`${name}-untagged`, "--no-tags", "--branch=older");
      await assertFails(untagged, /annotag: error: .*no release[^]*git fetch --tags/);
      const env = { ANNOTAG_PRETEND_VERSION: "2.0.0-rc.1" };
      assert.equal(await versionAfter(untagged, uvInstall("."), env), "2.0.0rc1");
    });
  }

  await t.step("settings that would be passed over are refused", async () => {
    const fixed = SETUPTOOLS.replace(`dynamic = ["version"]`, `version = "0.0.0"`);
    await assertFails(await released("fixed", fixed), /has a version besides/);
    await assertFails(await released("typo", `${HATCH}no_local = true\n`), /cannot use no_local/);
  });

  await t.step("a setuptools project that does not ask keeps its version", async () => {
    const repo = await released("other", SETUPTOOLS.replace("[tool.annotag]", ""));
    repo.write("setup.cfg", "[metadata]\nversion = 7.7\n");
    assert.equal(await versionAfter(repo, uvInstall(".")), "7.7");
  });

  await t.step("its command does the main job, and has no network", async () => {
    await project.run(uvInstall(wheel));
    const hook = await assertMainJob(`${venv}/bin`, await pathWith(project, "git"), "3.2.1");
    assert.ok(hook.includes(`program=${venv}/bin/deno\n`), hook);
    const permissions = (text: string) => text.match(/ (?:-A|--allow-\S+)/g);
    const script = "from annotag.program import command; print(*command())";
    assert.deepEqual(
      permissions(await project.run([`${venv}/bin/python`, "-I", "-c", script])),
      permissions(textOf("dist/annotag")),
    );
  });
});
