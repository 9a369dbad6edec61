import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Project } from "../../src/release/project.ts";
import { listHighestReleases, listReleases } from "../../src/release/select.ts";
import { assembleChangelog, gatherChangelog } from "../../src/source/changelog/changelog.ts";
import { histories, importSteps } from "../support/histories.ts";
import { seeded } from "../support/hostile.ts";

const versions = fc.tuple(
  fc.integer({ min: 1, max: 2 }),
  fc.nat(2),
  fc.nat(1),
  fc.constantFrom("", "", "-rc.1", "-rc.2"),
).map(([major, minor, patch, pre]) => `v${major}.${minor}.${patch}${pre}`);
const releases = fc.uniqueArray(fc.tuple(versions, fc.nat()), {
  selector: ([name]) => name,
  minLength: 6,
  maxLength: 20,
});
const questions = fc.record({
  back: fc.nat(8),
  byTag: fc.boolean(),
  limit: fc.integer({ min: 1, max: 4 }),
  noPrereleases: fc.boolean(),
  withBuild: fc.boolean(),
  range: fc.constantFrom(undefined, undefined, "<2.1.0", "1.x"),
});

Deno.test("a changelog with a limit is what the whole history would give", async () => {
  await fc.assert(
    fc.asyncProperty(
      histories,
      releases,
      fc.constantFrom(undefined, "one"),
      fc.array(questions, { minLength: 5, maxLength: 5 }),
      async (steps, releases, name, questions) => {
        const tags = releases.map(([version, at]) =>
          [name ? `${name}/${version}` : version, at % steps.length] as const
        );
        await using repo = await importSteps(steps, tags);
        repo.write("OLD.md", "## 0.1.0\n\n- The start\n");
        for (const { back, byTag, limit, noPrereleases, ...options } of questions) {
          repo.write(
            ".annotag.yaml",
            JSON.stringify({
              changelog: { limit, noPrereleases, legacy: ["OLD.md"] },
              packages: { one: { paths: ["one"] } },
            }),
          );
          const ref = byTag ? tags[back % tags.length][0] : `c${steps.length - 1 - back}`;
          const project = await Project.open({ directory: repo.path, ref, package: name });
          const limited = await gatherChangelog(project, options);
          const all = { ...limited, releases: await listReleases(project) };
          const whole = await assembleChangelog(all, project, options);
          assert.deepEqual(limited.releases, whole.releases);
          assert.deepEqual(limited.legacy, whole.legacy);
          for (const { tag } of whole.releases) {
            assert.equal(limited.previousTags!.get(tag), whole.previousTags!.get(tag));
          }
        }
      },
    ),
    seeded(15),
  );
});

Deno.test("the whole walk is split, and a quota leaves the old tags unread", async () => {
  const steps = Array.from({ length: 300 }, () => ({ back: [1], skew: 0 }));
  await using repo = await importSteps(steps, steps.map((_, index) => [`v1.${index}.0`, index]));
  const { stdout, stderr } = await repo.annotag("changelog --ref c299 --format json --verbose");
  assert.equal(JSON.parse(stdout).length, 300);
  assert.match(stderr, /--max-age/);

  const project = await Project.open({ directory: repo.path, ref: "c299" });
  const highest = await listHighestReleases(project, ({ name }) => name === "v1.298.0");
  assert.deepEqual(highest.map(({ tag }) => tag), ["v1.299.0", "v1.298.0"]);
});
