import { definitionFinder } from "../changelog/definitions.ts";
import { rpmChangelogIn } from "../changelog/packages.ts";
import { readChangelog } from "../changelog/read.ts";
import type { ChangelogFile, Clues, Section } from "../changelog/section.ts";
import type { Category } from "../model.ts";
import { readDebianEntry } from "./debian.ts";
import {
  type EntryContent,
  type ImportedEntry,
  type ImportedFile,
  leftOutOf,
  rangeOf,
} from "./entry.ts";
import { paragraphs, readProseEntry } from "./prose.ts";
import { readRpmEntry } from "./rpm.ts";

/** Reads what each release of a changelog says, and accounts for the other lines. */
export function readChangelogFile(
  text: string,
  categories: readonly Category[],
  clues: Clues = {},
): ImportedFile {
  const file = readChangelog(text, { ...clues, categories });
  const { format, lines, sections, passedOver } = file;
  // The rest of a spec is no part of its changelog.
  const { start, end } = format === "rpm" ? rpmChangelogIn(lines) : { start: 0, end: lines.length };
  const uncarried = lines.map((line, index) => index >= start && index < end ? line : "");
  const definitionsUsedIn = definitionFinder(format === "markdown" ? lines : []);
  const releases = sections.filter(({ kind }) => kind === "release");
  const entries = releases.map((section): ImportedEntry => {
    const own = lines.slice(section.start, section.end);
    // Each entry becomes a text of its own, so it takes along the definitions that it uses.
    const inHeading = definitionsUsedIn(section.heading);
    const inBody = definitionsUsedIn(lines.slice(section.notes, section.end).join("\n"))
      .filter((each) => !inHeading.includes(each));
    const elsewhere = (definitions: typeof inBody): string[] =>
      definitions.filter(({ line }) => line < section.start || line >= section.end)
        .map(({ line }) => lines[line]);
    for (const { line } of [...inHeading, ...inBody]) uncarried[line] = "";
    return {
      ...contentOf(file, section, { categories, definitions: elsewhere(inBody) }),
      section,
      version: section.version,
      day: section.date?.day,
      link: section.link ?? inHeading[0]?.url,
      source: paragraphs(own, elsewhere([...inHeading, ...inBody])),
      lines: rangeOf(section),
    };
  });
  return { format, entries, leftOut: leftOutOf(uncarried, sections), passedOver };
}

function contentOf(
  file: ChangelogFile,
  section: Section,
  { categories, definitions }: { categories: readonly Category[]; definitions: string[] },
): EntryContent {
  const { format, lines } = file;
  if (format === "debian") {
    return readDebianEntry(lines.slice(section.start, section.end), categories);
  }
  if (format === "rpm") return readRpmEntry(lines, section, categories);
  return readProseEntry(file, section, { categories, definitions, keepOrder: true });
}
