import type { Entry } from "../../commits/classify/classify.ts";
import type { Commit } from "../../commits/message/commit.ts";
import type { Omissions } from "../../commits/message/omission.ts";
import type { Version } from "../../version/version.ts";
import type { PreMode } from "../decide/facts.ts";

/** Some commits, and the changes that they announce. */
export interface Work {
  /** Newest first. */
  commits: Commit[];
  /** Oldest first. */
  entries: Entry[];
  /** Why other commits and notes gave no entry. */
  omitted?: Omissions;
  /** Where the entries come from, if not from commits alone. */
  sources?: string[];
  /** What was written by hand besides the changes, as Markdown. */
  prose?: string;
  /** The version in the changelog's heading above this work. */
  headed?: { version: Version; file: string };
  /** The next version steps from this one, not from the base. */
  untagged?: Untagged;
  preMode?: PreMode;
  /** The doubts about the written notes, for the caller to report. */
  warnings?: string[];
}

/** A version past the base that was made without a tag. */
export interface Untagged {
  version: Version;
  commit: string;
  warning: string;
}
