import type { Bump, Change } from "../model.ts";

/** What one file says of its change. */
export interface NoteFile {
  /** Markdown. It is empty in a file that only says that a change needs no note. */
  text: string;
  refs: string[];
  /** What a towncrier fragment's name gives. */
  category?: string;
  /** What a changeset gives: how far each package goes up, by its name. */
  bumps?: Map<string, Bump>;
  /** What a file of scriv lists. Its `text` is then the prose besides these. */
  changes?: Change[];
}

/** Why a file is no note, and what would make it one. */
export interface Fault {
  problem: string;
  /** It is named like a template or a guide, so it was not meant as a note. */
  isGuide?: boolean;
}
