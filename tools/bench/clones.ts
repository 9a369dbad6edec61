import { basename } from "../../src/text/paths.ts";
import { tryRun } from "../run.ts";
import { annotag, type Baseline, type Comparison, git } from "./comparison.ts";
import type { Job } from "./measure.ts";

/** The comparisons on a real clone. A peer that is not installed is left out, with a note. */
export async function cloneComparisons(path: string, emptyScript: Job): Promise<Comparison[]> {
  const place = basename(path);
  const peer = async (label: string, line: string): Promise<Job[]> => {
    const command = line.split(" ");
    const probe = await tryRun([...command, "--help"]).catch(() => undefined);
    if (probe?.code !== 0) console.error(`${label} is not installed, so it is left out`);
    return probe?.code === 0 ? [{ label, command, cwd: path }] : [];
  };
  const row = (work: string, against: () => Baseline[] | Promise<Baseline[]>): Comparison => ({
    place,
    work,
    prepare: async () => ({ job: annotag(path, work), against: await against() }),
  });
  if (await isChangesetsProject(path)) {
    const status = row("status", () => peer("changeset status", "changeset status"));
    return [{ ...status, place: `packages of ${place}` }];
  }
  return [
    row("version", async () => [
      [git(path, "describe --dirty"), emptyScript],
      ...await peer("setuptools-scm", "setuptools-scm"),
    ]),
    row("init --dry-run", () => [git(path, "log --oneline")]),
    row("changelog --limit 3", () => [annotag(path, "version")]),
    row("changelog --format debian", () => [[git(path, "tag --merged HEAD"), emptyScript]]),
    row("changelog --from-commits", async () => [
      git(path, "log"),
      ...await peer("git-cliff", "git-cliff --offline -c keepachangelog"),
      ...await peer("conventional-changelog", "conventional-changelog -p angular -r 0 --stdout"),
    ]),
  ];
}

function isChangesetsProject(path: string): Promise<boolean> {
  return Deno.stat(`${path}/.changeset/config.json`).then(() => true, () => false);
}
