import type { NewTag } from "../git/tags.ts";
import { batchesOf } from "../publish/batches.ts";
import { type PublishOptions, publishTags } from "../publish/publish.ts";
import { chooseRemote, listed } from "../publish/push.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { isTerminal } from "../system/streams.ts";
import { shellCommand } from "../text/shell.ts";
import { print, printLines, type Voice } from "./terminal.ts";

/** Makes the tags and prints their names, or on a dry run their messages. With none, sends the earlier ones. */
export async function publishAndPrint(
  project: Project,
  drafts: readonly NewTag[],
  options: PublishOptions & { verb?: string },
  { inform }: Voice,
): Promise<void> {
  const tags = await publishTags(project, drafts, { ...options, inform });
  if (options.dryRun) return printMessages(tags);
  if (tags.length === 0 && options.planned) {
    const { plan, earlier } = options.planned;
    printLines(earlier);
    if (isTerminal("stderr")) inform(`annotag: pushed ${listed(earlier)} to ${plan.remote}`);
    return;
  }
  const names = tags.map(({ name }) => name);
  printLines(names);
  if (isTerminal("stderr")) inform(await whatHappened(project, names, options));
  if (options.push === undefined) inform(await howToPush(project, names, options.branch));
}

/** What a dry run prints. */
export async function printMessages(
  tags: readonly Pick<NewTag, "name" | "message">[],
): Promise<void> {
  const headingOf = (name: string): string => tags.length > 1 ? `# ${name}\n` : "";
  await print(tags.map(({ name, message }) => headingOf(name) + message).join("\n"));
}

/** One sentence on the tags that were made. `verb` says what an amendment did, such as "yanked". */
async function whatHappened(
  project: Project,
  names: readonly string[],
  { verb = "amended", deployed, push, branch }: PublishOptions & { verb?: string },
): Promise<string> {
  const subject = parseCompanion(names[0])?.subject;
  const done = !subject
    ? `${push === undefined ? "tagged" : "released"} ${listed(names)}`
    : deployed
    ? `recorded ${deployed} as deployed to ${subject}`
    : `${verb} ${subject}`;
  if (push === undefined) return `annotag: ${done}`;
  const sent = subject ? names[0] : names.length > 1 ? "them" : "it";
  const { remote } = await chooseRemote(project, push, branch);
  return `annotag: ${done} and pushed ${sent} to ${remote}`;
}

/** Gives the command that pushes `refs` to where `--push` would have. */
export async function howToPush(
  project: Project,
  refs: readonly string[],
  branch?: string,
): Promise<string> {
  const { remote } = await chooseRemote(project, "", branch);
  const commands = batchesOf(project, refs).map((batch, index) =>
    shellCommand("git", "push", "--atomic", remote, ...branch && !index ? [branch] : [], ...batch)
  );
  return `annotag: not pushed yet; to publish: ${commands.join(" && ")}`;
}
