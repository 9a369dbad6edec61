import type { Commit } from "../../commits/message/commit.ts";
import type { Omissions, OnOmit } from "../../commits/message/omission.ts";
import type { Bump, Change } from "../../model.ts";

/** The commits whose notes are wanted. They end at the project's commit. */
export interface NoteSpan {
  /** The commit whose notes are old, and its version if it is a release. */
  base: { commit: string; version?: { text: string } } | undefined;
  /** All the commits since, whichever package they are about. Newest first. */
  commits: readonly Commit[];
  /** Those that are the package's own. */
  own: readonly Commit[];
  /** Why some of the commits gave no change. */
  omitted?: Omissions;
  onOmit?: OnOmit;
}

/** A change that was written by hand. */
export interface WrittenNote {
  change: Change;
  file: string;
  commit: Commit;
  /** The step that its writer asked for. */
  bump?: Bump;
  /** The least that it asks for, whatever its category. */
  least?: Bump;
}

/** What one source has for a span. */
export interface SourceNotes {
  notes: WrittenNote[];
  /** The commits that added a note, or said that they need none. */
  addingCommits: Commit[];
  prose?: string;
  heading?: { version: string; file: string };
  warning?: string;
}
