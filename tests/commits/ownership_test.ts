import assert from "node:assert/strict";
import type { Commit } from "../../src/commits/message/commit.ts";
import { ownershipOf } from "../../src/commits/graph/ownership.ts";

interface Point {
  commit: Commit;
  /** Stands for the content of the package's files. */
  files: number;
  parents: Point[];
  behind: Set<Point>;
}

/** Edits, work elsewhere, and merges that take either side's files or make new ones. Oldest first. */
function randomHistory(seed: number) {
  const below = (limit: number) => (seed = seed * 48271 % 2147483647) % limit;
  const points: Point[] = [];
  for (let index = 0; index < 25; index++) {
    const recent = () => points[index - 1 - below(Math.min(index, 5))];
    const parents = index ? [...new Set([recent(), ...below(2) ? [recent()] : []])] : [];
    const files = index && below(4) ? parents[below(parents.length)].files : index;
    const ids = parents.map(({ commit }) => commit.id);
    const commit = { id: `c${index}`, parents: ids, subject: "Work", body: "" } as Commit;
    const behind = new Set(parents.flatMap((parent) => [...parent.behind]));
    points.push({ commit, files, parents, behind });
    behind.add(points[index]);
  }
  return { points, base: points[below(10)] };
}

Deno.test("in any history, a package's snapshots name its files and sort in order", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const { points, base } = randomHistory(seed);
    const differences = new Map(points.flatMap(({ commit, files, parents }) => {
      const bits = parents.reduce((sum, p, at) => sum + (p.files === files ? 0 : 1 << at), 0);
      return bits ? [[commit, BigInt(bits)] as const] : [];
    }));
    const distances = new Map<Point, number>();
    for (const tip of points.filter(({ behind }) => behind.has(base))) {
      const range = points.filter((each) => tip.behind.has(each) && !base.behind.has(each));
      const { counted, latest } = ownershipOf(range.map(({ commit }) => commit).reverse(), {
        differences,
        isAssigned: () => false,
        base: base.commit.id,
      });
      const named = points.find(({ commit }) => commit === latest) ?? base;
      assert.equal(named.files, tip.files, `seed ${seed}`);
      for (const [earlier, distance] of distances) {
        const least = distance + Number(earlier.files !== tip.files);
        if (tip.behind.has(earlier)) assert.ok(counted.size >= least, `seed ${seed}`);
      }
      distances.set(tip, counted.size);
    }
  }
});
