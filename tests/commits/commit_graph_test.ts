import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CommitGraph } from "../../src/commits/graph/commit_graph.ts";
import { Git } from "../../src/git/git.ts";
import { readCommitGraph } from "../../src/git/graph.ts";
import { histories, importSteps } from "../support/histories.ts";
import { seeded } from "../support/hostile.ts";
import { TestRepo } from "../support/repo.ts";

const idsOf = (commits: Iterable<{ id: string }>) => [...commits].map(({ id }) => id);

Deno.test("the graph agrees with git on what leads where, whatever the clocks said", async () => {
  const tipsBack = fc.array(fc.nat(19), { minLength: 4, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(histories, tipsBack, async (steps, tipsBack) => {
      await using repo = await importSteps(steps);
      const whole = await readCommitGraph(new Git(repo.path), repo.ids);
      const tips = tipsBack.map((back) => repo.ids.at(-1 - back)!);
      // git's own `A ^B` goes by the clock, so only its plain walks are the reference.
      const behind = await Promise.all(
        tips.map(async (tip) => new Set((await repo.git("rev-list", tip)).split("\n"))),
      );
      // A range lacks the parents of its oldest commits.
      const range = new CommitGraph(whole.commits.filter(({ id }) => !behind[3].has(id)));
      for (const graph of [whole, range]) {
        const ids = idsOf(graph.commits);
        for (const [index, tip] of tips.entries()) {
          const expected = ids.filter((id) => behind[index].has(id));
          assert.deepEqual(ids.filter((id) => graph.leadsTo(tip, id)), expected);
          assert.deepEqual(ids.filter(graph.reach([tip]).has), expected);
          assert.deepEqual(new Set(idsOf(graph.reachedFrom([tip]))), new Set(expected));
          assert.deepEqual(
            idsOf(graph.reach(tips.slice(1, 3)).missingFrom(tip)),
            expected.filter((id) => !behind[1].has(id) && !behind[2].has(id)),
          );
        }
        const waiting = new Set(ids);
        for (const { id, parents } of graph.childrenFirst()) {
          assert.ok(waiting.delete(id) && parents.every((p) => waiting.has(p) || !graph.has(p)));
        }
        assert.equal(waiting.size, 0);
      }
    }),
    seeded(15),
  );
});

Deno.test("work that was committed under a slow clock is not taken for a squash", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("feat: first", { first: "1" });
  await repo.onBranch("side", () => repo.commit("fix: aside"));
  await repo.commit("fix: released", { second: "2" });
  await repo.tag("v1.0.0");
  await repo.merge("side");
  await repo.commit("feat: add it", { third: "3" });
  const env = { GIT_COMMITTER_DATE: "2001-01-01T00:00:00Z" };
  await repo.run(["git", "commit", "--amend", "--no-edit"], { env });
  await repo.git("rm", "-q", "third");
  await repo.commit("fix: drop it");
  assert.equal(await repo.out("next"), "1.1.0");
});
