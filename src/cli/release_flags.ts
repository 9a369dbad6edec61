import { badUsage } from "../errors.ts";
import { isStep, LABELS, LEVELS, type VersionRequest } from "../plan/decide/request.ts";
import { type MessageRequest, readMessageFile } from "../publish/message.ts";
import type { PublishOptions } from "../publish/publish.ts";
import type { Project } from "../release/project.ts";
import { isAttended } from "../system/streams.ts";
import { parseIsoDate } from "../text/dates.ts";
import { quoted } from "../text/printable.ts";
import type { Flag, FlagValues } from "./command.ts";

/** The argument that says how far to go. */
export const STEP_ARGUMENT = {
  name: "LEVEL",
  brief:
    "major, minor, patch, alpha, beta, rc, pre, stage, final, revision, or a version; by default the changes decide",
  optional: true,
  words: [...LEVELS, ...LABELS],
} as const;

/** The flags that shape the next version. */
export const NEXT_FLAGS = {
  "pre": {
    value: "LABEL",
    valueOptional: true,
    brief: "Make a prerelease; the default label is beta",
  },
  "build": { value: "TEXT", brief: "Add build metadata" },
  "date": { value: "DATE", brief: "The date of a calendar version; the default is today, in UTC" },
} as const satisfies Record<string, Flag>;

/** The flags that change a drafted message. */
export const DRAFT_FLAGS = {
  "message": { short: "m", value: "SUMMARY", brief: "The summary line" },
  "set": { value: "KEY=VALUE", repeatable: true, brief: "Set a field, such as meta.ticket=REL-42" },
  "syntax": {
    choices: ["yaml", "toml"],
    brief: "The annotation's syntax",
    sets: ["release.syntax"],
  },
} as const satisfies Record<string, Flag>;

/** The flags that give a tag's whole message. */
export const TEXT_FLAGS = {
  "edit": { short: "e", brief: "Edit the message in git's editor", sets: ["release.edit"] },
  "file": {
    short: "F",
    value: "FILE",
    brief: "Take the message from FILE, or - for standard input",
  },
} as const satisfies Record<string, Flag>;

/** The flags of every command that makes tags. */
export const PUBLISH_FLAGS = {
  "sign": {
    short: "s",
    brief: "Sign the tag; the default is git's tag.gpgSign",
    sets: ["release.sign"],
  },
  "push": { value: "REMOTE", valueOptional: true, brief: "Push, all or nothing" },
  "dry-run": { short: "n", brief: "Print the message, and make no tag" },
} as const satisfies Record<string, Flag>;

/** What the flags ask of the next version. In `--pre minor`, the word is the level, not a label. */
export function versionRequestOf(
  flags: FlagValues<typeof NEXT_FLAGS>,
  step: string | undefined,
): VersionRequest {
  const date = flags.date === undefined ? undefined : parseIsoDate(flags.date);
  if (flags.date !== undefined && !date) {
    throw badUsage(`--date must be like 2024-01-02, not ${quoted(flags.date)}`);
  }
  const isMisplaced = step === undefined && flags.pre !== undefined && flags.pre !== "pre" &&
    isStep(flags.pre);
  const label = LABELS.find((each) => each === step);
  if (label && flags.pre && flags.pre !== label) {
    throw badUsage(
      `${label} is short for --pre ${label}, so --pre is given twice`,
      `Give a level and one label, as in: minor --pre ${label}`,
    );
  }
  return {
    step: label ? undefined : isMisplaced ? flags.pre : step,
    pre: label ?? (isMisplaced ? "" : flags.pre),
    build: flags.build,
    date: date?.seconds,
  };
}

/** What the flags ask of the message. */
export function messageRequestOf(
  flags: FlagValues<typeof DRAFT_FLAGS & typeof TEXT_FLAGS>,
): MessageRequest {
  const text = flags.file === undefined ? undefined : readMessageFile(flags.file);
  return { text, summary: flags.message, syntax: flags.syntax, assignments: flags.set };
}

/** How the flags ask for tags to be made and sent. */
export function publishOptionsOf(
  flags: FlagValues<typeof PUBLISH_FLAGS & typeof TEXT_FLAGS>,
  { config }: Project,
): PublishOptions {
  // As a standing preference, editing applies only where someone is there to edit.
  const edit = flags.edit ??
    (config.settings["release.edit"] && isAttended() && flags.file === undefined);
  return { edit, dryRun: flags["dry-run"], push: flags.push };
}
