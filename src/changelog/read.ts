import { printable } from "../text/printable.ts";
import { changelogFormatOf, debianSections, rpmSections } from "./packages.ts";
import { readProse } from "./prose.ts";
import type { ChangelogFile, Clues } from "./section.ts";

/** Finds the sections of a changelog of any kind that annotag knows. */
export function readChangelog(text: string, clues: Clues = {}): ChangelogFile {
  // A page break ends no line, so that lines have the numbers that an editor shows.
  const tidy = printable(text.replace(/[\f\v]/g, "").replace(/[\x85\u2028\u2029]/g, " "))
    .replace(
      /^(?:[#*]|\s--|\S+\s\().*|^[ \t\u00a0]*[-*+•][ \u00a0]+/gm,
      (start) => start.replaceAll("\u00a0", " "),
    )
    // Two spaces at the end of a line are Markdown's line break; one is nothing.
    .replace(/(?<=\S)[ \t]$/gm, "");
  const format = changelogFormatOf(tidy);
  if (format === "markdown") return readProse(tidy, clues);
  const lines = tidy.split("\n");
  const sections = format === "debian" ? debianSections(lines) : rpmSections(lines);
  return { format, markup: "plain", lines, sections, isAscending: false, passedOver: [] };
}
