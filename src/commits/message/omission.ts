import type { Commit } from "./commit.ts";

/** Why a commit or a note has no line of its own in a draft. */
export interface Omission {
  fate: "folded" | "already released" | "left out";
  /** The rule, in words for the user: "commits.ignore matches it". */
  why: string;
}

/**
 * Reports a commit, a file by its path, or a bullet, that is being dropped. Only the code that drops
 * it may call this: whatever is neither listed nor reported stops a release.
 */
export type OnOmit = (what: Commit | string, omission: Omission) => void;

/** What was dropped and why, by a commit's id, a file's path or a {@linkcode bulletKey}. */
export type Omissions = ReadonlyMap<string, Omission>;

/** Gathers reports. Of two reasons for one thing, the first stands. */
export function gatherOmissions(earlier?: Omissions): { omitted: Omissions; onOmit: OnOmit } {
  const omitted = new Map(earlier);
  const onOmit: OnOmit = (what, omission) => {
    const key = typeof what === "string" ? what : what.id;
    if (!omitted.has(key)) omitted.set(key, omission);
  };
  return { omitted, onOmit };
}

/** What a bullet is reported as. Its `place` is the path of a changelog, or the name of a tag. */
export function bulletKey(place: string, text: string): string {
  return `${place}\0${text}`;
}

/** A change that was reverted before it was released, or the revert. */
export const CANCELLED: Omission = leftOut("a change and its revert cancel out");

/** A rule keeps it out of the notes. */
export function leftOut(why: string): Omission {
  return { fate: "left out", why };
}

/** Another line of the draft stands for it. */
export function folded(why: string): Omission {
  return { fate: "folded", why };
}

/** The users of the base have it. */
export function alreadyReleased(why: string): Omission {
  return { fate: "already released", why };
}
