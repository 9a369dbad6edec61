import { LIMITS } from "../document/document.ts";
import { type Category, DEFAULT_CATEGORIES, plainNotes } from "../model.ts";
import { decode, type Decoded } from "../text/decode.ts";
import type { Annotation } from "./annotation.ts";
import { layoutOf } from "./layout.ts";
import { inCategoryOrder } from "./merge.ts";
import type { ParsedAnnotation, ParseOptions } from "./parsed.ts";
import { categoryTitled, readSections } from "./sections.ts";

/** Reads a message that is neither YAML nor TOML, and so needs no parser. Any other gives `undefined`. */
export function parseIfPlain(
  message: Uint8Array,
  options: ParseOptions,
): ParsedAnnotation | undefined {
  if (message.length > LIMITS.bytes) return tooLarge();
  const decoded = decode(message);
  return layoutOf(decoded.text) ? undefined : parsePlain(decoded, options);
}

export function parsePlain(
  { text, encoding }: Decoded,
  { categories = DEFAULT_CATEGORIES }: ParseOptions,
): ParsedAnnotation {
  const annotation = withSections(readPlain(text), categories);
  return { annotation, syntax: "plain", encoding, problems: [], overLimit: false };
}

/** The outcome for a message that is too large to be read at all. */
export function tooLarge(): ParsedAnnotation {
  const message = "the message is over the limit of 1 MiB; shorten it";
  return {
    annotation: plainNotes(""),
    syntax: "plain",
    encoding: "UTF-8",
    problems: [{ message }],
    overLimit: true,
  };
}

/** The first line as the summary, and the rest as notes. */
export function readPlain(text: string): Annotation {
  const message = text.trim();
  const newline = message.indexOf("\n");
  if (newline === -1) return plainNotes(message);
  return plainNotes(message.slice(0, newline).trim(), message.slice(newline).replace(/^\s*\n/, ""));
}

/** A plain message's Keep a Changelog sections as `changes`. Its first line may be the first heading. */
function withSections(plain: Annotation, categories: readonly Category[]): Annotation {
  const startsWithSection = plain.notes !== "" && /^#|:$/.test(plain.summary) &&
    categoryTitled(plain.summary, categories) !== undefined;
  const { notes, changes } = readSections(
    startsWithSection ? `${plain.summary}\n${plain.notes}` : plain.notes,
    categories,
  );
  if (changes.length === 0) return plain;
  const summary = startsWithSection ? "" : plain.summary;
  return { ...plain, summary, notes, changes: inCategoryOrder(changes, categories) };
}
