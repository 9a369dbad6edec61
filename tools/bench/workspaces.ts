import { run } from "../run.ts";
import { annotag, type Comparison, git, onDemand } from "./comparison.ts";
import type { Job } from "./measure.ts";
import { generateChangesets, generateLargeLock, generateWorkspace } from "./repositories.ts";

const env = { GIT_COMMITTER_NAME: "Release Team", GIT_COMMITTER_EMAIL: "team@example.org" };

/**
 * The commands that loop over packages, with 300 against 30, `status` with 3,000 against 300, `init`
 * on many tags, and `version` beside a large stamped file.
 */
export function workspaceComparisons(scratch: string): Comparison[] {
  const few = onDemand(() => generateWorkspace(`${scratch}/few`, 30));
  const many = onDemand(() => generateWorkspace(`${scratch}/many`, 300));
  const tagged = onDemand(() => generateWorkspace(`${scratch}/tagged`, 50, 40));
  // Stamping leaves the work tree changed, so it comes last.
  const loops = [
    "status",
    "release --all --dry-run",
    "archive -o ../archive.tar.gz",
    "check --all",
    "stamp --all",
  ].map((work): Comparison => ({
    place: "300 packages",
    work,
    prepare: async () => ({
      job: { ...annotag(await many(), work), env },
      against: [{ ...annotag(await few(), work), env, label: "the same on 30 packages" }],
    }),
  }));
  const withChangesets = async (packages: number): Promise<Job> => ({
    ...annotag(await generateChangesets(`${scratch}/changesets-${packages}`, packages), "status"),
    label: `the same on ${packages} packages`,
    countsCpu: true,
  });
  return [...loops, {
    place: "3,000 packages with changesets, CPU time",
    work: "status",
    prepare: async () => ({
      job: await withChangesets(3000),
      against: [await withChangesets(300)],
    }),
  }, {
    place: "50 packages, 2,000 tags",
    work: "init --dry-run",
    prepare: async () => ({
      job: annotag(await tagged(), "init --dry-run"),
      against: [git(await tagged(), "log --oneline")],
    }),
  }, {
    place: "a stamped lock file of 20 MB",
    work: "version",
    prepare: async () => {
      const cwd = await generateLargeLock(`${scratch}/large-lock`);
      await run(annotag(cwd, "stamp").command, { cwd });
      return { job: annotag(cwd, "version"), against: [git(cwd, "diff")] };
    },
  }];
}
