import { type Identity, parseIdentity } from "../annotation/tag_object.ts";
import { attempt, refused } from "../errors.ts";
import { withSignalsHeld } from "../system/signals.ts";
import { withTemporaryFiles } from "../system/temporary.ts";
import type { Git } from "./git.ts";
import { type TagRef, TAGS } from "./refs.ts";

/** An annotated tag to be made. */
export interface NewTag {
  name: string;
  commit: string;
  /** Ends in a newline, or a signature would be glued to its last line. */
  message: string;
}

/** A new tag as it is stored. */
export interface PlacedTag extends NewTag {
  /** A line that follows the message. */
  footer?: string;
  /** What it points at, in place of the commit. */
  tree?: string;
  /** Its tagger date, in place of the present. */
  seconds?: number;
}

/** Whom git would record as the tagger, now. */
export async function currentTagger(git: Git): Promise<{ header: string; identity: Identity }> {
  const header = await attempt(() => git.text(["var", "GIT_COMMITTER_IDENT"]));
  if (!header) {
    throw refused(
      "git does not know who you are, so it cannot make a tag",
      "  git config user.name 'Your Name'",
      "  git config user.email you@example.org",
    );
  }
  return { header, identity: parseIdentity(header)! };
}

/** Whether git's own settings ask for tags to be signed. */
export async function signsByDefault(git: Git): Promise<boolean> {
  return await git.textIfAny(["config", "--type=bool", "tag.gpgSign"]) === "true";
}

/** Told how many of some tags have been written. */
export type Progress = (done: number, total: number) => void;

/** The content of an unsigned tag object for each of `tags`. */
export async function unsignedTags(git: Git, tags: readonly PlacedTag[]): Promise<string[]> {
  const { header } = await currentTagger(git);
  return tags.map(({ name, commit, message, footer = "", tree, seconds }) => {
    const target = tree ? `${tree}\ntype tree` : `${commit}\ntype commit`;
    const tagger = seconds === undefined ? header : header.replace(/\d+ \S+$/, `${seconds} +0000`);
    return `object ${target}\ntag ${name}\ntagger ${tagger}\n\n${message}${footer}`;
  });
}

/** Stores any number of tag objects in one process, and gives their ids. No ref names them yet. */
export function writeTagObjects(
  git: Git,
  contents: readonly (string | Uint8Array)[],
  progress?: Progress,
): Promise<string[]> {
  const write = (paths: string[]): Promise<string[]> =>
    git.lines(["hash-object", "-t", "tag", "-w", "--no-filters", "--stdin-paths"], {
      input: `${paths.join("\n")}\n`,
    });
  return withSignalsHeld(() => withTemporaryFiles(contents, write, progress));
}

/** Makes all of `tags` or none, in one transaction. Of those that exist, it replaces only `old`. */
export function createTagRefs(
  git: Git,
  tags: readonly TagRef[],
  old: readonly TagRef[] = [],
): Promise<void> {
  const commands = tags.map(({ name, object }) => {
    const before = old.find((tag) => tag.name === name)?.object;
    return before
      ? `update ${TAGS}${name}\0${object}\0${before}\0`
      : `create ${TAGS}${name}\0${object}\0`;
  });
  return transact(
    git,
    commands,
    (name = tags[0].name) => `git could not make ${name}, so no tag was made`,
  );
}

/** Deletes all of `tags`, or none if one has changed since it was read. */
export function deleteTagRefs(git: Git, tags: readonly TagRef[]): Promise<void> {
  const commands = tags.map(({ name, object }) => `delete ${TAGS}${name}\0${object}\0`);
  return transact(
    git,
    commands,
    (name = tags[0].name) => `git could not delete ${name}, so no tag was deleted`,
  );
}

async function transact(
  git: Git,
  commands: readonly string[],
  failure: (name?: string) => string,
): Promise<void> {
  // Without `start`, git would commit an input that was cut short.
  const { code, stderr } = await git.run(["update-ref", "-z", "--stdin"], {
    input: `start\0${commands.join("")}commit\0`,
  });
  if (code === 0) return;
  throw refused(
    failure(/refs\/tags\/([^\s']+)/.exec(stderr)?.[1]),
    ...stderr.trim().split("\n").map((line) => `  ${line}`),
  );
}

/** Whether git allows a tag of this name. */
export async function isLegalTagName(git: Git, name: string): Promise<boolean> {
  // A release of many packages would otherwise start git for each.
  const isPlain = name.split("/").every((part) => /^[\w@][\w@+.-]*$/.test(part)) &&
    !/\.(?:\.|$|lock(?:\/|$))/.test(name);
  return isPlain || await git.textIfAny(["check-ref-format", TAGS + name]) !== undefined;
}
