import type { Problem } from "../document/problem.ts";

/**
 * What mends a problem: a new message, a signature, another name, another commit, or leaving the published
 * tag as it is. Where the message itself says what to do, there is `none`.
 */
export type Remedy = "edit" | "sign" | "rename" | "retarget" | "keep" | "none";

/** A reason to refuse a tag. */
export interface Finding extends Problem {
  remedy: Remedy;
  /** It is in the message, so editing that alone can mend it. */
  inMessage?: boolean;
  /** The tag is lightweight, or its message is plain text. */
  hasNoAnnotation?: boolean;
  /** Another tag of the same push could mend it. */
  awaitsOthers?: boolean;
  /** The release whose spelling it does not follow. */
  speltUnlike?: string;
  /** For `rename`: a name that would do. */
  suggestedName?: string;
}

/** A finding, and the name of the tag that it is about. */
export type NamedFinding = [tag: string, finding: Finding];

/** The gate's judgement of one tag. With no findings, the tag is accepted. */
export interface Verdict {
  tag: string;
  findings: Finding[];
  /** What the pusher should know of an accepted tag. */
  warning?: string;
}

/** A verdict as `check --json` prints it. */
export interface TagVerdict {
  tag: string;
  accepted: boolean;
  problems: { message: string; line: number | null; column: number | null }[];
}

/** The public form of a verdict. */
export function tagVerdictOf({ tag, findings }: Verdict): TagVerdict {
  return {
    tag,
    accepted: findings.length === 0,
    problems: findings.map(({ message, line = null, column = null }) => ({
      message,
      line,
      column,
    })),
  };
}
