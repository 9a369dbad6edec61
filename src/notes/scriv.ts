import { splitItems } from "../annotation/sections.ts";
import { isDefinition } from "../changelog/definitions.ts";
import { markdownFromIndented } from "../import/indented.ts";
import type { Category } from "../model.ts";
import { headingsOf } from "../text/release_headings.ts";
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
  const notes = withBullets(lines.filter((line) => !isDefinition(line))).join("\n");
  const { changes, paragraphs } = sectionNotesOf({ summary: "", notes, changes: [] }, categories);
  const prose = [...paragraphs, lines.filter(isDefinition).join("\n")];
  return { text: prose.join("\n\n").trim(), refs: [], changes };
}

/** Makes one bullet of a section that has none, so that it counts. Text above all headings stays prose. */
function withBullets(lines: readonly string[]): string[] {
  const headings = headingsOf(lines);
  const sections = headings.length ? headings : [{ line: 0, next: 0 }];
  return lines.slice(0, sections[0].line).concat(sections.flatMap(({ line, next }, index) => {
    const body = lines.slice(next, sections[index + 1]?.line);
    const text = body.join("\n").trim();
    const isPlain = text && splitItems(body).items.length === 0;
    const bullet = `- ${text.replace(/\n(?=.)/g, "\n  ")}`;
    return [...lines.slice(line, next), ...isPlain ? ["", bullet, ""] : body];
  }));
}
