import { doubtsAbout } from "../commits/advice/doubts.ts";
import { shortCommit } from "../model.ts";
import { counted, oneLine, quoted } from "../text/printable.ts";
import { loadCommitOptions } from "./commits/options.ts";
import type { PackageState } from "./gather.ts";

const MOST_WARNINGS = 10;

/** Warns of what looks like a break or a feature and was not counted, breaks first. */
export async function warnOfDoubts(states: readonly PackageState[]): Promise<void> {
  for (const state of states) await warnOfOne(state);
}

async function warnOfOne({ project, unreleased }: PackageState): Promise<void> {
  const { base, commits, entries } = unreleased;
  if (!project.config.settings["notes.from"].includes("commits")) return;
  // The commits do not decide a first version or a calendar version.
  if (!base || project.naming.scheme.calendar || commits.length === 0) return;
  const doubts = doubtsAbout(commits, entries, await loadCommitOptions(project))
    .sort((a, b) => Number(b.kind === "break") - Number(a.kind === "break"));
  for (const { commit, kind, line, cause } of doubts.slice(0, MOST_WARNINGS)) {
    const looks = `${shortCommit(commit.id)} looks like a ${kind}`;
    project.warn(`${looks}, but ${quoted(oneLine(line))} was not counted: ${cause}`);
  }
  if (doubts.length > MOST_WARNINGS) {
    project.warn(`the same goes for ${counted(doubts.length - MOST_WARNINGS, "more commit")}`);
  }
}
