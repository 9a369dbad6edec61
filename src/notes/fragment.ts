import { markdownFromIndented } from "../import/indented.ts";
import { withoutRoles } from "../import/inline.ts";
import { mapOutsideCode } from "../text/markdown_lines.ts";
import { splitItems } from "../annotation/sections.ts";
import { quoted } from "../text/printable.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Fault, NoteFile } from "./note_file.ts";
import { categoryOfType, knownTypes, type Vocabulary } from "./note_types.ts";

const ENDING = /\.(?:md|markdown|rst|txt)$/i;

/** Reads a towncrier fragment, whose name is `ISSUE.TYPE`, perhaps with a counter and an ending. */
export function readFragment(name: string, text: string, vocabulary: Vocabulary): NoteFile | Fault {
  const parts = name.replace(ENDING, "").split(".");
  const at = parts.findLastIndex((part, index) => index > 0 && categoryOfType(part, vocabulary));
  if (at === -1) return faultIn(parts, vocabulary);
  const issue = /^(?:gh-|#)?0*([1-9]\d{0,14})$|^([A-Z][A-Z\d]{1,20}-\d{1,15})$/
    .exec(parts.slice(0, at).join("."));
  return {
    text: asMarkdown(name, text, vocabulary),
    refs: issue ? [issue[2] ?? `#${issue[1]}`] : [],
    category: categoryOfType(parts[at], vocabulary),
  };
}

function faultIn(parts: readonly string[], vocabulary: Vocabulary): Fault {
  const type = parts.slice(1).findLast((part) => /\D/.test(part));
  if (!type) {
    return {
      problem:
        "it has neither a type in its name, as 412.fixed.md has, nor a changeset's front matter",
    };
  }
  const hint = didYouMean(type, knownTypes(vocabulary)) ||
    "; rename the file, or give the type a category in commits.types";
  return { problem: `unknown type ${quoted(type)}${hint}` };
}

function asMarkdown(name: string, text: string, { categories }: Vocabulary): string {
  const isRst = /\.rst$/i.test(name) || !/\.(?:md|markdown)$/i.test(name) && /``\S|:`/.test(text);
  const lines = isRst
    ? markdownFromIndented(text.trim(), "rst", categories).split("\n")
    : mapOutsideCode(text.trim().split("\n"), withoutRoles);
  // Some write the bullet that the note will become.
  const { items, rest } = splitItems(lines);
  return (items.length === 1 && !rest.join("").trim() ? items[0] : lines.join("\n")).trim();
}
