import assert from "node:assert/strict";
import { generatedFiles } from "../../tools/generate.ts";
import { ROOT, run, tryRun } from "../../tools/run.ts";
import { TestRepo } from "../support/repo.ts";

const tool = (
  name: string,
  root = ROOT,
) => [Deno.execPath(), "run", "--allow-all", `${root}/tools/${name}.ts`];

Deno.test("the generated files are current; `deno task generate` rewrites them", async () => {
  for (const [path, content] of Object.entries(await generatedFiles())) {
    assert.equal(Deno.readTextFileSync(`${ROOT}/${path}`), content, `${path} is stale`);
  }
});

Deno.test("the demo has a bad tag refused and a good one accepted, and prints what follows", async () => {
  const output = await run(tool("demo"));
  assert.match(
    output,
    /v1\.0\.0 refused[^]*\[new tag\][^]*\n1\.0\.0\n[^]*### Fixed[^]*urgency=medium[^]*> - 1\.0\.0-1/,
  );
});

Deno.test("a skipped test fails the run under --no-skips, and only then", async () => {
  // With no PATH these tests find no judge.
  const command = [...tool("test"), "tests/recipes/workflows"];
  const env = { PATH: "/nonexistent", ANNOTAG_BIN: "" };
  await run(command, { env });
  const { code, stderr } = await tryRun([...command, "--no-skips"], { env });
  assert.equal(code, 1);
  assert.match(stderr, /Some tests were skipped/);
});

Deno.test("compile fails, naming build, when what it is given is no denort", async () => {
  // A failed compile removes the binary, so this one must not be the checkout's own.
  await using copy = await TestRepo.folder();
  await run(["cp", "-R", "src", "tools", "deno.json", "deno.lock", copy.path], { cwd: ROOT });
  copy.write("dist/annotag.js", Deno.readFileSync(`${ROOT}/dist/annotag.js`));
  for (const DENORT_BIN of ["/nonexistent/denort", Deno.execPath()]) {
    const { code, stderr } = await tryRun(tool("compile/main", copy.path), {
      cwd: copy.path,
      env: { DENORT_BIN },
    });
    assert.equal(code, 1);
    assert.match(stderr, /denort[^]*deno task build/);
    assert.throws(() => Deno.statSync(`${copy.path}/dist/annotag-${Deno.build.target}`));
  }
});

Deno.test("a folder that Deno's permissions keep annotag out of is no fault of annotag's", async () => {
  await using folder = await TestRepo.folder();
  const { code, stderr } = await folder.tryRun([`${ROOT}/dist/annotag`, "version", "-C", "/dev"]);
  assert.equal(code, 3);
  assert.match(stderr, /cannot use \/dev.* Work in another folder/);
});

Deno.test("the built program has no permission to use the network", () => {
  assert.deepEqual(
    Deno.readTextFileSync(`${ROOT}/dist/annotag`).match(/ (?:-A|--allow-\S+)/g),
    [" --allow-read", " --allow-write", " --allow-env", " --allow-run=git"],
  );
});
