import type { Commit } from "./commit.ts";

/** Why a commit or a file of notes has no line of its own in a draft. */
export interface Omission {
  fate: "folded" | "already released" | "left out";
  /** The rule, in words for the user: "commits.ignore matches it". */
  why: string;
}

/**
 * Reports a commit, or a file by its path, that is being dropped. Only the code that drops it may
 * call this: whatever is neither listed nor reported stops a release.
 */
export type OnOmit = (what: Commit | string, omission: Omission) => void;

/** What was dropped and why, by a commit's id or a file's path. */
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

/** It is no news, by a rule. */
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
