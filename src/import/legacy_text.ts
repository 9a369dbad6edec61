import { findDate } from "../changelog/dates.ts";
import type { Category } from "../model.ts";
import { renderMarkdownNotes } from "../render/markdown/markdown.ts";
import type { ImportedEntry, ImportedFile } from "./entry.ts";

/** An entry as a legacy file has it: unchanged, except that any other layout of prose becomes Markdown. */
export function legacyTextOf(
  { source, version, day, annotation, section }: ImportedEntry,
  format: ImportedFile["format"],
  categories: readonly Category[],
): string {
  // A Markdown heading may stay if the version is its first number, with at most a name before it.
  const named = /^(?:[\d-]{10}\W+)?(?:[^\s\d]\S{0,99} )??\S{0,99}?(\d+[.:]\d[\w.+~:-]*)(?<![.:-])/
    .exec(section.heading);
  if (format !== "markdown" || /^#+[^#\n]/.test(source) && named?.[1] === version) return source;
  const date = day ?? findDate(source.split("\n", 1)[0])?.written;
  const notes = renderMarkdownNotes(annotation, {
    categories: categories.map((category) => ({ ...category, hidden: false })),
  });
  return `## [${version}]${date ? ` - ${date}` : ""}\n\n${notes}`.trimEnd();
}
