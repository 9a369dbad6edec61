import { doubtsAbout } from "../commits/advice/doubts.ts";
import type { Entry } from "../commits/classify/classify.ts";
import { attempt } from "../errors.ts";
import { DEFAULT_CATEGORIES, shortCommit } from "../model.ts";
import type { Project } from "../release/project.ts";
import { counted, oneLine, quoted } from "../text/printable.ts";
import { didYouMean } from "../text/suggest.ts";
import { loadCommitOptions } from "./commits/options.ts";
import { conflictIn, evidenceOn, mayLackTags } from "./conflicts.ts";
import type { Plan } from "./decide/plan.ts";
import type { VersionRequest } from "./decide/request.ts";
import type { PackageState } from "./gather.ts";
import { loadCommittedWorkspace } from "./lazy.ts";

const MOST_WARNINGS = 10;

/**
 * Warns of the evidence against the versions of `plan`. Naming a version silences all of it, and
 * naming a level silences the warning about a higher release on another branch.
 */
export async function warnOfConflicts(
  states: readonly PackageState[],
  plan: Pick<Plan, "releases">,
  { step, push }: VersionRequest & { push?: string } = {},
): Promise<void> {
  if (step !== undefined && /\d/.test(step)) return;
  const [{ project: first }] = states;
  const { committedWorkspace } = await loadCommittedWorkspace();
  const [workspace, lacksTags] = await Promise.all([
    attempt(() => committedWorkspace(first)),
    mayLackTags(first, push !== undefined),
  ]);
  for (const state of states) {
    const { project, unreleased, isBehind, packaging } = state;
    const next = plan.releases.find(({ name }) => name === project.packageName)?.version;
    // Changesets' untagged version has a warning of its own, and a packager's manifest is upstream's.
    const files = next && !unreleased.untagged && !packaging ? workspace : undefined;
    const evidence = { ...await evidenceOn(state, next, files), lacksTags };
    const conflict = conflictIn(
      step || isBehind ? { ...evidence, overtaking: undefined } : evidence,
    );
    if (!conflict) continue;
    const { about, choices, command } = conflict;
    project.warn([`${about}.`, ...choices, ...command ? [command] : []].join(" "));
  }
}

/** Warns of what looks like a break or a feature and was not counted, breaks first. */
export async function warnOfDoubts(states: readonly PackageState[]): Promise<void> {
  for (const state of states) await warnOfOne(state);
}

async function warnOfOne({ project, unreleased }: PackageState): Promise<void> {
  const { base, commits, entries } = unreleased;
  if (!project.config.settings["notes.from"].includes("commits")) return;
  // The commits do not decide a first version or a calendar version.
  if (!base || project.naming.scheme.calendar || commits.length === 0) return;
  warnOfMisspeltCategories(project, entries);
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

/** The config may invent categories, so a slip in a built-in one's name is not an error. */
function warnOfMisspeltCategories({ config, warn }: Project, entries: readonly Entry[]): void {
  const builtIn = DEFAULT_CATEGORIES.map(({ name }) => name);
  const withLevel = Object.keys(config.settings["commits.bump"]).map((name) => name.toLowerCase());
  for (const category of new Set(entries.map(({ change }) => change.category))) {
    const hint = ![...builtIn, ...withLevel].includes(category) && didYouMean(category, builtIn);
    if (hint) warn(`the category ${quoted(category)} has no level in commits.bump${hint}`);
  }
}
