import type { Annotation } from "../annotation/annotation.ts";
import type { ChangelogFile, Section } from "../changelog/section.ts";

/** Some lines of a file, counted from 1. Both ends belong to it. */
export interface LineRange {
  first: number;
  last: number;
}

/** What the lines of an entry say. */
export interface EntryContent {
  /** The summary is empty where the file has none. */
  annotation: Annotation;
  /** What was guessed or left out. */
  remarks: string[];
}

/** One release's part of a changelog file. */
export interface ImportedEntry extends EntryContent {
  section: Section;
  /** As the file has it; empty where a spec's entry names none. */
  version: string;
  /** The day that the file gives, where it gives no time. */
  day?: string;
  /** Where the file's heading links to. */
  link?: string;
  /** Its lines, for keeping an entry that has no tag. */
  source: string;
  /** Where it stands, from its heading on. */
  lines: LineRange;
}

/** Lines that are part of no entry. */
export interface LeftOut extends LineRange {
  /** What is above the first entry, a section for the next release, or any other text. */
  kind: "preamble" | "unreleased" | "outside";
  text: string;
}

/** A changelog file, read. Each line that is not blank is in one entry, or is left out. */
export interface ImportedFile extends Pick<ChangelogFile, "format" | "passedOver"> {
  entries: ImportedEntry[];
  leftOut: LeftOut[];
}

/** The lines that a section has. */
export function rangeOf({ start, end }: Section): LineRange {
  return { first: start + 1, last: end };
}

/** What the releases among `sections` leave of `lines`, but for blank lines. */
export function leftOutOf(lines: readonly string[], sections: readonly Section[]): LeftOut[] {
  const leftOut: LeftOut[] = [];
  const add = (kind: LeftOut["kind"], { first, last }: LineRange): void => {
    while (first <= last && !lines[first - 1].trim()) first++;
    while (first <= last && !lines[last - 1].trim()) last--;
    const text = lines.slice(first - 1, last).join("\n");
    if (text) leftOut.push({ kind, first, last, text });
  };
  let first = 1;
  for (const section of sections) {
    add(first === 1 ? "preamble" : "outside", { first, last: section.start });
    if (section.kind === "unreleased") add("unreleased", rangeOf(section));
    first = section.end + 1;
  }
  add(first === 1 ? "preamble" : "outside", { first, last: lines.length });
  return leftOut;
}
