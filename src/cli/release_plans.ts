import { badUsage } from "../errors.ts";
import { listRemoteRefs } from "../git/refs.ts";
import { shortCommit } from "../model.ts";
import { warnOfLargePush } from "../publish/batches.ts";
import { readMessageFile } from "../publish/message.ts";
import { parsePlan, writePlan } from "../publish/plan_file.ts";
import { type PublishOptions, publishTags } from "../publish/publish.ts";
import { chooseRemote, listed, planPush } from "../publish/push.ts";
import { planRelease, type ReleaseRequest, tagsOf } from "../publish/release.ts";
import { planToSave, remainderOf } from "../publish/saved_plan.ts";
import { refuseUnfetchedBase } from "../publish/unfetched.ts";
import type { Project } from "../release/project.ts";
import { isTerminal } from "../system/streams.ts";
import { shellCommand } from "../text/shell.ts";
import type { Flag } from "./command.ts";
import { showPreview } from "./preview.ts";
import { howToPush, printMessages } from "./publishing.ts";
import { askToGoOn } from "./question.ts";
import { DRAFT_FLAGS, NEXT_FLAGS, TEXT_FLAGS } from "./release_flags.ts";
import { print, printLines, type Voice } from "./terminal.ts";

/** The flags that split a release into planning and tagging. */
export const PLAN_FLAGS = {
  "save-plan": { value: "FILE", brief: "Write the release to FILE for approval, and make no tag" },
  "plan": { value: "FILE", brief: "Make exactly the tags that FILE plans, and push no branch" },
} as const satisfies Record<string, Flag>;

/** Fails if the command line asks for something that planning, or a plan, would not do. */
export function refuseBesidePlan(flags: Record<string, unknown>, step: string | undefined): void {
  const firstOf = (names: string[]): string | undefined => {
    const given = names.find((name) => flags[name] !== undefined && flags[name] !== false);
    return given && `--${given}`;
  };
  const unsaved = flags["save-plan"] !== undefined &&
    firstOf(["plan", "push", "dry-run", "interactive", "undo"]);
  if (unsaved) {
    throw badUsage(`--save-plan only writes a file, so it cannot go with ${unsaved}`);
  }
  const deciding = Object.keys({ ...TEXT_FLAGS, ...DRAFT_FLAGS, ...NEXT_FLAGS });
  const settled = flags.plan !== undefined &&
    (step ?? firstOf([...deciding, "all", "package", "ref", "undo"]));
  if (!settled) return;
  throw badUsage(
    `--plan makes exactly the tags in its file, so it cannot go with ${settled}`,
    "Edit the file, or write a new one with --save-plan.",
  );
}

/** Works out a release and has the gate judge it, writes it to `file`, and prints the tags' names. */
export async function savePlan(
  project: Project,
  request: ReleaseRequest,
  { file, edit }: { file: string; edit?: boolean },
  { inform }: Voice,
): Promise<void> {
  const { plan, releases, branch } = await planRelease(project, request);
  // A plan from a clone that is behind would otherwise be refused only after its approval.
  const { remote: name, remotes } = await chooseRemote(project, "", branch);
  const remote = remotes.includes(name) ? await listRemoteRefs(project.git, name) : undefined;
  for (const { project, unreleased } of releases) {
    await refuseUnfetchedBase(project, unreleased.base, { name, tags: remote?.tags ?? [] });
  }
  // Whoever carries the plan out signs it, so planning needs no key.
  const { config } = project;
  const signing = project.withConfig({
    ...config,
    settings: { ...config.settings, "release.sign": true },
  });
  const judged = await publishTags(signing, tagsOf(plan), { edit, dryRun: true });
  const tags = plan.tags.map((tag, index) => ({ ...tag, message: judged[index].message }));
  await print(writePlan(await planToSave(project, { ...plan, tags })), file);
  if (file === "-" || file === "/dev/stdout") return;
  printLines(tags.map(({ name }) => name));
  const command = shellCommand("annotag", "release", "--plan", file, "--push");
  inform(`annotag: saved the plan, and made no tag; to release: ${command}`);
}

/** Makes and pushes what is left of the plan in `file`, and prints all its tags' names. */
export async function carryOutPlan(
  project: Project,
  file: string,
  { dryRun, push: remote, asks }: PublishOptions & { asks: boolean },
  { inform, isQuiet }: Voice,
): Promise<void> {
  const plan = parsePlan(readMessageFile(file), file);
  const push = remote === undefined ? undefined : await planPush(project, remote, undefined);
  const { drafts, earlier, releases } = await remainderOf(project, plan, push);
  const left = [...earlier, ...drafts.map(({ name }) => name)];
  if (left.length) {
    const options = { planned: push && { plan: push, earlier }, planFile: file, isRelease: true };
    await warnOfLargePush(project, left);
    if (asks || isTerminal("stderr") && !isQuiet) {
      // Nobody is asked to agree to what the gate would refuse.
      await publishTags(project, drafts, { ...options, dryRun: true });
      await showPreview(project, releases, drafts, options);
    }
    if (asks) askToGoOn({ tags: drafts.length > 0, pushes: !!push });
    await publishTags(project, drafts, { ...options, dryRun, inform });
  }

  const names = plan.tags.map(({ name }) => name);
  const subject = `${listed(names)} on ${shortCommit(plan.commit)}`;
  if (dryRun) await printMessages(plan.tags);
  else printLines(names);
  if (left.length === 0) {
    inform(`annotag: nothing to do; an earlier run made ${subject}`);
  } else if (!dryRun) {
    inform(push ? `annotag: pushed ${subject} to ${push.remote}` : await howToPush(project, names));
  }
}
