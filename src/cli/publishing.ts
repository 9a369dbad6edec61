import type { NewTag } from "../git/tags.ts";
import { type PublishOptions, publishTags, sendTags } from "../publish/publish.ts";
import { chooseRemote } from "../publish/push.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import { print, printLines, type Voice } from "./terminal.ts";

/** Makes the tags and prints their names, or on a dry run their messages. With none, sends the earlier ones. */
export async function publishAndPrint(
  project: Project,
  drafts: readonly NewTag[],
  options: PublishOptions,
  { inform }: Voice,
): Promise<void> {
  if (drafts.length === 0 && options.planned) {
    await sendTags(project, options.planned, [], { ...options, inform });
    return printLines(options.dryRun ? [] : options.planned.earlier);
  }
  const tags = await publishTags(project, drafts, { ...options, inform });
  if (options.dryRun) {
    const headingOf = (name: string): string => tags.length > 1 ? `# ${name}\n` : "";
    return print(tags.map(({ name, message }) => headingOf(name) + message).join("\n"));
  }
  const names = tags.map(({ name }) => name);
  printLines(names);
  if (options.push === undefined) inform(await howToPush(project, names, options.branch));
}

/** Gives the command that pushes `refs` to where `--push` would have. */
export async function howToPush(
  project: Project,
  refs: readonly string[],
  branch?: string,
): Promise<string> {
  const { remote } = await chooseRemote(project, "", branch);
  const args = ["push", "--atomic", remote, ...branch ? [branch] : [], ...refs];
  return `annotag: not pushed yet; to publish: ${shellCommand("git", ...args)}`;
}
