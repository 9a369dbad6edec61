import { mapWithinLimits } from "../../commits/classify/batches.ts";
import { type Commit, splitMessage } from "../../commits/message/commit.ts";
import { lintMessage } from "../../commits/advice/lint.ts";
import { willStripComments } from "../../git/editor.ts";
import { loadCommitOptions } from "../commits/options.ts";
import type { Project } from "../../release/project.ts";
import { commitsOf, type TypedRange } from "./range.ts";
import { projectsToRelease } from "../../release/members.ts";
import { leftOversOf } from "../account/account.ts";
import { draftsOf, type Item } from "../account/item.ts";
import { findUnreleased } from "../commits/unreleased.ts";

/** The verdict on one commit's message. */
export interface Linted {
  commit: string;
  subject: string;
  problem: string | null;
}

/** Checks `A..B`, one commit, or by default the unreleased ones. Merges are git's wording, and pass. */
export async function lintCommits(project: Project, range?: TypedRange): Promise<Linted[]> {
  const [commits, options] = await Promise.all([
    range ? commitsOf(project, range) : unreleasedCommits(project),
    loadCommitOptions(project),
  ]);
  const own = commits.filter(({ parents }) => parents.length < 2).reverse();
  return mapWithinLimits(own, options, (commit) => ({
    commit: commit.id,
    subject: commit.subject,
    problem: lintMessage(commit, options) ?? null,
  }));
}

/** Where only the packages have releases, the commits that any of them has yet to release. */
async function unreleasedCommits(project: Project): Promise<Commit[]> {
  const all = project.packageName ? [project] : projectsToRelease(project);
  const commits = new Map<string, Commit>();
  for (const each of all.includes(project) ? [project] : all) {
    for (const commit of (await findUnreleased(each)).commits) commits.set(commit.id, commit);
  }
  return [...commits.values()];
}

/** The unreleased commits and notes that no draft lists, and no rule leaves out. */
export async function lintAccount(project: Project): Promise<Item[]> {
  const projects = project.packageName ? [project] : projectsToRelease(project);
  return leftOversOf(await draftsOf(projects));
}

/** Messages that are no source of notes are checked only against a convention that was named. */
export function areMessagesLinted({ config: { settings } }: Project): boolean {
  return settings["notes.from"].includes("commits") || settings["commits.convention"] !== "auto";
}

/** Checks a message as git hands it to the commit-msg hook, comments and all. */
export async function lintDraftMessage(
  project: Project,
  text: string,
): Promise<string | undefined> {
  const [withoutDiff] = text.split(/^. -{24} >8 -{24}$/m);
  const flags = await willStripComments(project.git, text) ? ["--strip-comments"] : [];
  const message = splitMessage(
    await project.git.text(["stripspace", ...flags], { input: withoutDiff }),
  );
  // git itself refuses an empty message, and the others are not meant to last.
  if (/^(?:$|Merge |(?:fixup|squash|amend)! )/.test(message.subject)) return undefined;
  const options = await loadCommitOptions(project);
  return mapWithinLimits([message], options, (each) => lintMessage(each, options))[0];
}
