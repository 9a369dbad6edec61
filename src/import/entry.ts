import type { Annotation } from "../annotation/annotation.ts";

/** One release's part of a changelog file. */
export interface ImportedEntry {
  /** As the file has it; empty where it names none. */
  version: string;
  /** The summary is empty where the file has none. */
  annotation: Annotation;
  /** The day that the file gives, where it gives no time. */
  day?: string;
  /** Where the file's heading links to. */
  link?: string;
  /** What was guessed or left out. */
  remarks: string[];
  /** Its lines, for keeping an entry that has no tag. */
  source: string;
}

/** A changelog file, read. */
export interface ImportedFile {
  format: "markdown" | "debian" | "rpm";
  entries: ImportedEntry[];
  /** Text that belongs to no entry, such as a preamble. */
  rest: string;
}
