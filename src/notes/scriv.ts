import { isDefinition } from "../changelog/definitions.ts";
import { markdownFromIndented } from "../import/indented.ts";
import type { Category } from "../model.ts";
import type { NoteFile } from "./note_file.ts";
import { sectionNotesOf, withoutComments } from "./section.ts";

/** A line that opens with two dots, and is no link, footnote, directive or underline. */
const RST_COMMENT = /^\.\.(?:$| (?![_[|]|[\w-]+::).*)/gm;

/** Reads a file of scriv: a piece of changelog, with bullets under the headings of categories. */
export function readScrivFile(
  name: string,
  text: string,
  categories: readonly Category[],
): NoteFile {
  const markdown = name.endsWith(".rst")
    ? markdownFromIndented(text.replace(RST_COMMENT, ""), "rst", categories)
    // Taking a section out of its comment often leaves the comment's end behind.
    : withoutComments(text).replace(/^-->$/gm, "");
  // Pasted text may have a no-break space after a marker, which would hide the change.
  const lines = markdown.replace(/^( *(?:[-*+]|#+))\u00a0/gm, "$1 ").split("\n");
  const body = { summary: "", notes: lines.join("\n"), changes: [] };
  const { changes, paragraphs } = sectionNotesOf(body, categories, { isNoteFile: true });
  const prose = [...paragraphs, lines.filter(isDefinition).join("\n")];
  return { text: prose.join("\n\n").trim(), refs: [], changes };
}
