import type { Category } from "../model.ts";

/** What is known about a changelog besides its text. */
export interface Clues {
  /** The versions of the package's tags, which say what a heading is. */
  known?: readonly string[];
  /** The file's name or path, whose ending may tell the markup. */
  name?: string;
  categories?: readonly Category[];
  /** The project's own heading for unreleased work. */
  unreleasedLabel?: string;
}

/** What a changelog's text is written in. */
export type Markup = "markdown" | "rst" | "rdoc" | "plain";

/** A changelog file, cut into sections. */
export interface ChangelogFile {
  /** `markdown` stands for every layout of prose. */
  format: "markdown" | "debian" | "rpm";
  markup: Markup;
  /** Numbered as an editor shows them, and without line ends and control characters. */
  lines: string[];
  /** In the file's order. */
  sections: Section[];
  /** Whether the oldest release comes first. */
  isAscending: boolean;
  passedOver: PassedOver[];
}

/** The part of a changelog that one heading opens. Its numbers are indexes of lines. */
export interface Section {
  kind: "release" | "unreleased";
  /** As the file has it; empty where the heading names none. */
  version: string;
  /** It has no `day` if it is ambiguous, partial or impossible. */
  date?: { written: string; day?: string };
  /** The heading's first line, the line after the heading, and the line after the section. */
  start: number;
  body: number;
  end: number;
  /** The heading's text, without its marks. */
  heading: string;
  /** From 1 to 6, where Markdown would show it as a heading. */
  level?: number;
  /** What the heading says besides the version and the date. */
  title?: string;
  /** Where the heading links to. */
  link?: string;
  isYanked?: boolean;
  /** Whether the heading names only the release before, as `Changes since 1.2` does. */
  isSince?: boolean;
  /** Where the notes start: below a line that has only the date, or at a heading that is a sentence. */
  notes: number;
  /** The words that say, in a version's heading or below it, that there is no date yet. */
  undated?: { line: number; words: string };
}

/** A line that begins like a heading and names a known release, but starts no section. */
export interface PassedOver {
  /** Counted from 1. */
  line: number;
  version: string;
  text: string;
}
