import { type Identity, parseTagObject } from "../annotation/tag_object.ts";
import { refused } from "../errors.ts";
import type { Gate } from "../gate/gate.ts";
import { GatedTags } from "../gate/gated_tags.ts";
import { judgeProposals } from "../gate/judge/judge.ts";
import { gateOf, judgeTags } from "../gate/judge/local.ts";
import type { Proposal } from "../gate/proposal.ts";
import { headlineOf, outcomeOf } from "../gate/judge/report.ts";
import { demandsSignatures } from "../gate/rules/signer.ts";
import type { Finding, Verdict } from "../gate/verdict.ts";
import { findEditor } from "../git/editor.ts";
import { listBranches, type TagRef } from "../git/refs.ts";
import { signTags } from "../git/signing.ts";
import {
  createTagRefs,
  currentTagger,
  type NewTag,
  type Progress,
  signsByDefault,
  unsignedTags,
  writeTagObjects,
} from "../git/tags.ts";
import { shortCommit } from "../model.ts";
import type { Project } from "../release/project.ts";
import { withSignalsHeld } from "../system/signals.ts";
import { encode } from "../text/decode.ts";
import { type Editing, editMessage } from "./edit.ts";
import { keepTextsOf, KeptText, withKeptText } from "./draft_backup.ts";
import { placeTags } from "./placement.ts";
import { listed, planPush, pushCommand, type PushPlan, pushTags } from "./push.ts";
import { recordRun } from "./release_runs.ts";
import { unpushedPrerequisites } from "./unpushed.ts";

/** How tags are made and sent. */
export interface PublishOptions {
  /** Open each message in git's editor first. */
  edit?: boolean;
  dryRun?: boolean;
  /** Push to this remote; empty for the usual one. */
  push?: string;
  /** The push, if it has been planned already, and the earlier tags that go along. */
  planned?: { plan: PushPlan; earlier: readonly string[] };
  /** The tags are a run of `release`, which `--undo` can take back. */
  isRelease?: boolean;
  /** Tags of the same names that were never pushed, and give way to these. */
  replaced?: readonly TagRef[];
  /** The release that a deployment records. */
  deployed?: string;
  /** Makes a change together with the tags, and returns what undoes it if they fail. */
  alongside?: () => () => void;
  /** The branch that the tags are on. */
  branch?: string;
  /** A message that would change nothing, and so makes no tag. */
  unchanged?: string;
  /** Changes the message once more, after the editor. */
  finish?: (message: string) => string;
  /** The saved plan that the tags come from. Their messages can be changed only there. */
  planFile?: string;
  /** The files that already hold the tags' edited texts, in the order of the tags. */
  kept?: readonly KeptText[];
  progress?: Progress;
  inform?: (line: string) => void;
}

/**
 * Edits, judges, makes and pushes `drafts`: all of them or none. Gives the tags as they were made.
 * With no drafts, it pushes only the earlier tags that are planned.
 */
export async function publishTags(
  project: Project,
  drafts: readonly NewTag[],
  options: PublishOptions,
): Promise<NewTag[]> {
  if (drafts.length === 0 && options.planned) {
    await refuseMovedBranch(project, options.planned.plan);
    await sendTags(project, options.planned, [], options);
    return [];
  }
  const kept = options.kept ??
    drafts.map((tag) => new KeptText(project.repository.gitDirectory, tag.name));
  try {
    const tags = await publish(project, drafts, kept, options);
    for (const text of kept) if (!options.dryRun || !options.edit) text.discard();
    for (const { path } of kept) {
      if (path) options.inform?.(`annotag: your text is kept in ${path}`);
    }
    return tags;
  } catch (error) {
    throw withKeptText(error, kept);
  }
}

type Judge = (tags: readonly NewTag[]) => Promise<Verdict[]>;

async function publish(
  project: Project,
  drafts: readonly NewTag[],
  kept: readonly KeptText[],
  options: PublishOptions,
): Promise<NewTag[]> {
  const { git, config } = project;
  const { replaced = [], planFile } = options;
  const others = project.tags.filter(({ name }) => !replaced.some((old) => old.name === name));
  const [gate, sign, push, editor, { identity }] = await Promise.all([
    gateOf(project.withTags(others)),
    config.settings["release.sign"] ?? signsByDefault(git),
    options.planned ?? planCompanionPush(project, drafts, options),
    options.edit ? findEditor(git) : undefined,
    currentTagger(git),
  ]);
  if (isEnforced(gate) && demandsSignatures(gate.config) && !sign) {
    throw refused("this repository asks for signed tags", "Pass --sign, or set git's tag.gpgSign.");
  }
  const judge: Judge = (tags) => judgeProposals(gate, proposalsOf(gate, tags, identity));
  const tags = editor
    ? await editTags(drafts, { git, config, editor }, { gate, judge, kept })
    : [...drafts];
  if (options.finish) tags[0] = { ...tags[0], message: options.finish(tags[0].message) };
  if (!options.dryRun && tags[0].message === options.unchanged) {
    kept[0].discard();
    throw refused("the text is unchanged, so no tag was made");
  }
  enforce(await judge(tags), gate, planFile).forEach((line) => options.inform?.(line));
  if (push) await refuseMovedBranch(project, push.plan);

  if (options.dryRun) {
    for (const { name, commit } of tags) {
      options.inform?.(`annotag: would tag ${shortCommit(commit)} as ${name}`);
    }
  } else {
    const paths = await keepTextsOf(project, replaced);
    const made = await createTags(gate, tags, sign, options);
    if (options.isRelease) recordRun(project, { tags: made, remote: push?.plan.remote });
    for (const [index, { name }] of replaced.entries()) {
      options.inform?.(
        `annotag: replaced the unpushed ${name}; its old text is in ${paths[index]}`,
      );
    }
    if (push && tags.length === 1 && !planFile) kept[0].save(tags[0].message);
  }
  if (push) await sendTags(project, push, tags.map(({ name }) => name), options);
  return tags;
}

/** Opens each draft in the editor. What no edit can mend is refused before anything is typed. */
async function editTags(
  drafts: readonly NewTag[],
  editing: Pick<Editing, "git" | "config" | "editor">,
  { gate, judge, kept }: { gate: Gate; judge: Judge; kept: readonly KeptText[] },
): Promise<NewTag[]> {
  const outsideMessages = (await judge(drafts)).map(({ tag, findings }) => ({
    tag,
    findings: findings.filter(({ inMessage }) => !inMessage),
  }));
  enforce(outsideMessages, gate);
  const edited: NewTag[] = [];
  for (const [index, tag] of drafts.entries()) {
    const problemsOf = async (message: string): Promise<Finding[]> =>
      (await judge([{ ...tag, message }])).flatMap(({ findings }) => findings)
        .filter(({ inMessage }) => inMessage && isEnforced(gate));
    const message = await editMessage(tag, { ...editing, kept: kept[index], problemsOf });
    edited.push({ ...tag, message });
  }
  return edited;
}

function isEnforced({ config }: Gate): boolean {
  return config.settings["gate.mode"] === "enforce";
}

/** A commit that was made while a question or the editor waited would be pushed unseen. */
async function refuseMovedBranch({ git, commit }: Project, { branch }: PushPlan): Promise<void> {
  if (branch === undefined) return;
  if ((await listBranches(git)).find(({ name }) => name === branch)?.commit === commit) return;
  throw refused(
    `${branch} has moved since the release was worked out, so nothing was tagged or pushed`,
    "Run the command again.",
  );
}

async function planCompanionPush(
  project: Project,
  tags: readonly NewTag[],
  { push, deployed }: PublishOptions,
): Promise<PublishOptions["planned"]> {
  if (push === undefined) return undefined;
  const plan = await planPush(project, push, undefined);
  return { plan, earlier: await unpushedPrerequisites(project, tags, plan, deployed) };
}

/** Pushes the tags that were just `made` with the earlier ones, or on a dry run says how. */
async function sendTags(
  project: Project,
  { plan, earlier }: NonNullable<PublishOptions["planned"]>,
  made: readonly string[],
  { dryRun, inform, planFile }: PublishOptions,
): Promise<void> {
  if (dryRun) {
    return inform?.(`annotag: would run ${pushCommand(project, plan, [...earlier, ...made])}`);
  }
  if (earlier.length && plan.published) {
    inform?.(`annotag: the remote lacks ${listed(earlier)}, made earlier; sending that too`);
  }
  await pushTags(project, plan, { earlier, made, isSavedPlan: !!planFile });
}

/** Writes every object, and only then the refs. */
async function createTags(
  gate: Gate,
  tags: readonly NewTag[],
  sign: boolean,
  { progress, alongside, replaced, deployed }: PublishOptions,
): Promise<TagRef[]> {
  const { git } = gate;
  const placed = await placeTags(gate, tags, { sign, deployed });
  const ids = sign
    ? await writeTagObjects(git, await signTags(git, placed, progress))
    : await writeTagObjects(git, await unsignedTags(git, placed), progress);
  const refs = tags.map(({ name, commit }, index) => ({ name, commit, object: ids[index] }));
  // A signature can be verified only once it exists.
  if (demandsSignatures(gate.config)) enforce(await judgeTags(gate, refs), gate);
  await withSignalsHeld(async () => {
    const undo = alongside?.();
    try {
      await createTagRefs(git, refs, replaced);
    } catch (error) {
      undo?.();
      throw error;
    }
  });
  return refs;
}

function proposalsOf(gate: Gate, tags: readonly NewTag[], tagger: Identity): Proposal[] {
  const gatedTags = new GatedTags(gate.config, gate.package);
  return tags.flatMap(({ name, commit, message }): Proposal[] => {
    const gated = gatedTags.classify(name);
    if (!gated) return [];
    // Read as git will read it, since a line in the text can pass for the start of a signature.
    const parsed = parseTagObject(
      encode(`object ${commit}\ntype commit\ntag ${name}\n\n${message}`),
    );
    const info = { id: `draft of ${name}`, type: "tag", size: message.length };
    return [{ name, gated, commit, object: { ...parsed, tagger }, info, isDraft: true }];
  });
}

/** Throws if the gate refuses; otherwise gives its warnings. */
function enforce(verdicts: readonly Verdict[], { config }: Gate, planFile?: string): string[] {
  const plain = verdicts.map(({ tag, findings }) => ({
    tag,
    findings: findings.map((finding) => ({ ...finding, remedy: "none" as const })),
  }));
  const { accepted, lines: [first, ...rest] } = outcomeOf(plain, config, { pushing: false });
  if (accepted) return first ? [first, ...rest] : [];
  const isInMessage = verdicts.some(({ findings }) => findings.some(({ inMessage }) => inMessage));
  const remedy = planFile
    ? `Correct the message in ${planFile}; lines are counted from its start.`
    : "--edit, --file and --set change the message; gate.since exempts old releases.";
  const headline = headlineOf(verdicts.find(({ findings }) => findings.length)!);
  throw refused(headline, ...rest, `No tag was made.${isInMessage ? ` ${remedy}` : ""}`);
}
