import type { Category } from "../model.ts";
import { renderMarkdownNotes } from "../render/markdown/markdown.ts";
import { headingsOf, versionInHeading } from "../text/release_headings.ts";
import { findDate } from "./dates.ts";
import type { ImportedEntry, ImportedFile } from "./entry.ts";

/** An entry as a legacy file has it: unchanged, except that any other layout of prose becomes Markdown. */
export function legacyTextOf(
  { source, version, day, annotation }: ImportedEntry,
  format: ImportedFile["format"],
  categories: readonly Category[],
): string {
  const [first] = source.split("\n", 1);
  const [heading] = headingsOf([first]);
  if (format !== "markdown" || heading && versionInHeading(heading.text)?.version === version) {
    return source;
  }
  const date = day ?? findDate(first)?.written;
  const notes = renderMarkdownNotes(annotation, {
    categories: categories.map((category) => ({ ...category, hidden: false })),
  });
  return `## [${version}]${date ? ` - ${date}` : ""}\n\n${notes}`.trimEnd();
}
