import { listRemoteRefs, listTags } from "../git/refs.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import { releaseRuns } from "./release_runs.ts";

interface Destination {
  remote: string;
  branch: string | undefined;
}

/** The commands that delete these unpushed tags: one for each run of `release`, which keeps the text. */
export function takeBackCommands(project: Project, names: readonly string[]): string[] {
  const runs = releaseRuns(project).map(({ tags }) => tags.map(({ name }) => name));
  const companions = names.filter((name) => parseCompanion(name));
  const onePerRun = new Map(
    names.filter((name) => !companions.includes(name))
      .map((name) => [runs.find((run) => run.includes(name)) ?? name, name]),
  );
  return [
    ...companions.length ? [shellCommand("git", "tag", "--delete", "--", ...companions)] : [],
    ...[...onePerRun.values()].map((name) => shellCommand("annotag", "release", "--undo", name)),
  ].map((command) => `  ${command}`);
}

/** The command that brings in the commits that the remote's `branch` has gained, if it has any. */
async function catchUpCommands(
  project: Project,
  { remote, branch }: Destination,
): Promise<string[]> {
  if (branch === undefined) return [];
  const refs = await listRemoteRefs(project.git, remote);
  const theirs = refs?.branches.find(({ name }) => name === branch);
  if (!theirs || (await project.ancestors()).has(theirs.commit)) return [];
  const pull = shellCommand("git", "pull", "--rebase=merges", "--", remote, branch);
  // With --ref, the release's branch need not be the one that is checked out.
  return [
    ...project.ref === "HEAD" ? [] : [`  ${shellCommand("git", "switch", branch)}`],
    `  ${pull}`,
  ];
}

/** A push that left the remote unchanged. */
interface Refusal {
  names: readonly string[];
  /** The command that repeats the push. */
  again: string;
  /** The remote has another tag of one of the names. */
  hasRival: boolean;
  isSavedPlan: boolean;
}

/** What to do next. A hook advises `git tag`, since it cannot know that annotag made the tag. */
export async function adviceAfterRefusal(
  project: Project,
  plan: Destination,
  { names, again, hasRival, isSavedPlan }: Refusal,
): Promise<string[]> {
  const now = project.withTags(await listTags(project.git));
  const takeBack = takeBackCommands(now, names);
  const catchUp = await catchUpCommands(project, plan);
  if (hasRival) {
    const fetch = `  ${shellCommand("git", "fetch", "--tags", "--", plan.remote)}`;
    return [
      "Take back what you tagged, fetch, and run the command again:",
      ...takeBack,
      fetch,
      ...catchUp,
    ];
  }
  if (catchUp.length) {
    return [
      `${plan.branch} has new commits on the remote. Take back what you tagged, catch up, and run the command again:`,
      ...takeBack,
      ...catchUp,
    ];
  }
  const isReplaceable = !isSavedPlan &&
    releaseRuns(now).at(0)?.tags.some(({ name }) => name === names.at(-1));
  const instead = "in place of any git tag command above";
  return isReplaceable
    ? [
      `Mend the cause and run the command again, ${instead}.`,
      "--edit or --set KEY=VALUE changes the message. For another version or commit, first run:",
      ...takeBack,
    ]
    : [
      `If the tag was refused, take it back and make it again with annotag, ${instead}:`,
      ...takeBack,
      "If the cause was elsewhere, mend it and push again:",
      again,
    ];
}
