import { DocumentError, keyAsWritten, LIMITS } from "../document/document.ts";
import { withoutPasteMarks } from "../document/pasted.ts";
import { problemAt } from "../document/problem.ts";
import { parseToml } from "../document/toml.ts";
import { parseYaml } from "../document/yaml.ts";
import { DEFAULT_CATEGORIES } from "../model.ts";
import { decode, type Encoding, normaliseLineEnds } from "../text/decode.ts";
import { AnnotationReader } from "./from_document.ts";
import { layoutOf } from "./layout.ts";
import { inCategoryOrder } from "./merge.ts";
import { typedMeta } from "./meta_types.ts";
import type { ParsedAnnotation, ParseOptions } from "./parsed.ts";
import { parsePlain, readPlain, tooLarge } from "./plain.ts";

/** Reads a tag's message, without its signature. Never throws, whatever the message holds. */
export function parseAnnotation(
  message: Uint8Array | string,
  options: ParseOptions = {},
): ParsedAnnotation {
  if (message.length > LIMITS.bytes) return tooLarge();
  const { text, encoding } = typeof message === "string"
    ? { text: normaliseLineEnds(message), encoding: "UTF-8" as const }
    : decode(message);
  const parsed = parseText(text, encoding, options);
  // Only as a second try: in notes that read well, a no-break space is the author's own.
  const repaired = parsed.problems.length && !parsed.overLimit ? withoutPasteMarks(text) : text;
  if (repaired === text) return parsed;
  const second = parseText(repaired, encoding, options);
  return second.structure ? second : parsed;
}

function parseText(
  text: string,
  encoding: Encoding,
  { categories = DEFAULT_CATEGORIES, metaSchema, limiter }: ParseOptions,
): ParsedAnnotation {
  const layout = layoutOf(text);
  if (!layout) return parsePlain({ text, encoding }, { categories });
  const { syntax } = layout;
  // One final newline, so that trailing blank lines cannot change a `|+` block.
  const source = `${layout.document.trimEnd()}\n`;
  try {
    const document = syntax === "yaml"
      ? parseYaml(source, { keepCutText: true })
      : parseToml(source, { keepImpossibleDates: true });
    const reader = new AnnotationReader(document, categories.map(({ name }) => name));
    const annotation = reader.read(layout.title);
    annotation.changes = inCategoryOrder(annotation.changes, categories);
    if (metaSchema) {
      const path = [keyAsWritten(document, "meta")];
      annotation.meta = typedMeta(annotation.meta, metaSchema, { document, path, limiter });
    }
    return {
      annotation: reader.whole ? annotation : readPlain(text),
      syntax,
      encoding,
      problems: reader.problems,
      overLimit: false,
      structure: { document, annotation },
    };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const problems = [problemAt(source, Math.min(error.offset, source.length - 1), error.message)];
    return { annotation: readPlain(text), syntax, encoding, problems, overLimit: error.overLimit };
  }
}
