import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";
import { releasedWith } from "../support/stamped.ts";
import { standIn } from "../support/stand_in.ts";
import { type Project, PROJECTS, TAG, withBuildTools } from "../support/tiny_projects.ts";

for (const [name, project] of Object.entries<Project>(PROJECTS)) {
  const { tools, files, build, ask, answer, tag = TAG } = project;
  Deno.test(`the archive builds the tag's version: ${name}`, needs(...tools), async () => {
    await using repo = await releasedWith(files, tag);
    await using elsewhere = withBuildTools(await TestRepo.folder());
    await repo.out(`archive --prefix myapp -o ${elsewhere.home}/myapp.tar.gz`);
    await elsewhere.run(["tar", "-C", "..", "-xf", "../myapp.tar.gz"]);
    // This hides any annotag that the machine has.
    const callsOfAnnotag = standIn(elsewhere, "annotag", "exit 127");
    elsewhere.env.PATH = `${elsewhere.home}/bin:${elsewhere.env.PATH}`;

    await elsewhere.run(["sh", "-c", build]);
    assert.equal(await elsewhere.run(["sh", "-c", ask]), answer);
    assert.deepEqual(callsOfAnnotag(), []);
  });
}
