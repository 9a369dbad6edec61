import { mapWithinLimits } from "../../commits/classify/batches.ts";
import { type Commit, splitMessage } from "../../commits/message/commit.ts";
import { lintMessage } from "../../commits/advice/lint.ts";
import { willStripComments } from "../../git/editor.ts";
import { loadCommitOptions } from "../commits/options.ts";
import type { Project } from "../../release/project.ts";
import { projectsToRelease } from "../../release/members.ts";
import type { Drafted } from "../account/item.ts";

/** The verdict on one commit's message. */
export interface Linted {
  commit: string;
  subject: string;
  problem: string | null;
}

/** What `lint` checks without a range: the package that was named, or all that has releases. */
export function projectsToLint(project: Project): Project[] {
  return project.packageName ? [project] : projectsToRelease(project);
}

/** The root's unreleased commits. Where only packages have releases, those that any of them lacks. */
export function unreleasedCommits(drafts: readonly Drafted[]): Commit[] {
  const root = drafts.find(({ project }) => project.packageName === undefined);
  const commits = (root ? [root] : drafts).flatMap(({ unreleased }) => unreleased.commits);
  return [...new Map(commits.map((commit) => [commit.id, commit])).values()];
}

/** Checks the messages of `commits`, which come newest first. Merges are git's wording, and pass. */
export async function lintCommits(project: Project, commits: readonly Commit[]): Promise<Linted[]> {
  const options = await loadCommitOptions(project);
  const own = commits.filter(({ parents }) => parents.length < 2).reverse();
  return mapWithinLimits(own, options, (commit) => ({
    commit: commit.id,
    subject: commit.subject,
    problem: lintMessage(commit, options) ?? null,
  }));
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
