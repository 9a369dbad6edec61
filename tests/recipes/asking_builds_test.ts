import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { recipes } from "../support/pages.ts";
import type { TestRepo } from "../support/repo.ts";
import { releasedWith } from "../support/stamped.ts";
import { breakCommand } from "../support/stand_in.ts";
import { PROJECTS, TAG, withBuildTools } from "../support/tiny_projects.ts";

async function candidateWith(files: Record<string, string>) {
  const repo = await releasedWith({ ".gitignore": "/build\n/.gradle\n", ...files }, TAG);
  return withBuildTools(repo).withAnnotagOnPath();
}

/** The build must stop for `reason` when annotag fails. */
async function assertStops(repo: TestRepo, build: string, reason: RegExp) {
  breakCommand(repo, "version");
  const { code, stdout, stderr } = await repo.tryRun(["sh", "-c", build]);
  assert.notEqual(code, 0);
  assert.match(stdout + stderr, reason);
}

Deno.test("the recipe for CMake asks at each build", needs(...PROJECTS.CMake.tools), async () => {
  await using repo = await candidateWith({
    ...PROJECTS.CMake.files,
    "CMakeLists.txt": `${
      recipes("CMake", "cmake")[0]
    }file(WRITE build/numbers \${PROJECT_VERSION})`,
  });
  const [build] = recipes("CMake");
  const built = async () => {
    await repo.run(["sh", "-c", build]);
    return [await repo.run(["sh", "-c", "build/myapp"]), repo.read("build/numbers")];
  };
  assert.deepEqual(await built(), ["1.2.3-rc.1", "1.2.3"]);
  await repo.release("v1.3.0");
  assert.deepEqual(await built(), ["1.3.0", "1.3.0"]);
  const hash = (await repo.commit()).slice(0, 8);
  assert.deepEqual(await built(), [`1.3.1-0.1.g${hash}`, "1.3.0.1"]);
  await assertStops(repo, build, /execute_process failed/);
});

Deno.test(
  "the recipe for Meson asks, except in its tarball",
  needs(...PROJECTS.Meson.tools),
  async () => {
    const { files, ask, answer } = PROJECTS.Meson;
    await using repo = await candidateWith({
      ...files,
      "meson.build": recipes("Meson", "meson")[0],
    });
    const [build] = recipes("Meson");
    await repo.run(["sh", "-c", build]);
    assert.equal(await repo.run(["sh", "-c", ask]), answer);

    await repo.run(["meson", "dist", "-C", "build", "--no-tests", "--formats", "gztar"]);
    await repo.run(["tar", "-C", "..", "-xf", `build/meson-dist/myapp-${answer}.tar.gz`]);
    await assertStops(repo, build, /annotag version.* failed with status 3/);
    const unpacked = repo.beside(`myapp-${answer}`);
    await unpacked.run(["sh", "-c", build]);
    assert.equal(await unpacked.run(["sh", "-c", ask]), answer);
  },
);

Deno.test("the recipe for Gradle asks", needs(...PROJECTS.Gradle.tools), async () => {
  const { files, build, ask, answer } = PROJECTS.Gradle;
  await using repo = await candidateWith({
    "build.gradle": recipes("Gradle", "groovy")[0] + files["build.gradle"],
  });
  await repo.run(["sh", "-c", build]);
  assert.equal(await repo.run(["sh", "-c", ask]), answer);
  await assertStops(repo, build, /annotag gave no version/);
});
