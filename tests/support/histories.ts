import * as fc from "fast-check";
import { TestRepo } from "./repo.ts";

/** A commit. Each parent is so many commits back, and one that is too far back is left out. */
export interface Step {
  back: number[];
  /** How many hours its clock is off. */
  skew: number;
}

/** Histories with forks, merges, several roots, equal dates and wrong clocks. */
export const histories: fc.Arbitrary<Step[]> = fc.array(
  fc.record({
    back: fc.uniqueArray(
      fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 20 })),
      {
        minLength: 1,
        maxLength: 3,
      },
    ),
    skew: fc.constantFrom(0, 0, 0, 0, -1, -30, 30, -1000),
  }),
  { minLength: 20, maxLength: 60 },
);

/** A repository of `steps`, with the branch `cN` on the Nth, and an annotated tag on each of `tags`. */
export async function importSteps(
  steps: readonly Step[],
  tags: Iterable<readonly [name: string, step: number]> = [],
) {
  const repo = await TestRepo.create();
  const data = (text: string) => `data ${text.length}\n${text}\n`;
  const made = (index: number) =>
    `Release Team <team@example.org> ${1_700_000_000 + (index + steps[index].skew) * 3600} +0000`;
  const commits = steps.map(({ back }, index) =>
    `commit refs/heads/c${index}\nmark :${index + 1}\ncommitter ${made(index)}\n` +
    data(`Commit ${index}`) + back.filter((by) => by <= index)
      .map((by, place) => `${place ? "merge" : "from"} :${index - by + 1}\n`).join("") +
    `M 644 inline one/file\n${data(`${index}`)}`
  );
  const annotations = [...tags].map(([name, index]) =>
    `tag ${name}\nfrom :${index + 1}\ntagger ${made(index)}\n` +
    data(`summary: About ${name}\nchanges:\n  fixed:\n    - A fault of ${name}\n`)
  );
  await repo.run(["git", "fast-import", "--quiet"], {
    input: [...commits, ...annotations].join(""),
  });
  const ids = await repo.git("rev-parse", ...steps.map((_, index) => `c${index}`));
  return Object.assign(repo, { ids: ids.split("\n") });
}

/** Makes a commit that adds a file of its own. */
export function work(repo: TestRepo, message: string) {
  return repo.commit(message, { [message.replace(/\W+/g, "-")]: message });
}

/** A repository with one commit, released as v1.0.0. */
export async function started() {
  const repo = await TestRepo.create();
  await work(repo, "feat: first");
  await repo.tag("v1.0.0");
  return repo;
}
