import { PATTERN_FIELD } from "../config/settings.ts";
import { escapeRegExp } from "../text/glob.ts";
import type { Style } from "../version/spell/styles.ts";
import { NUMBER_LIST } from "./windows_version.ts";

const WORD = "[\\w.+~^:!-]*";

/** The names of a version's numbers, in order. */
export const NUMBERS = ["major", "minor", "patch"];

type Span = [start: number, end: number];
type FieldSpan = [field: string, span: Span];

/** Where a pattern of `stamp.files` finds the version and its numbers in `text`. */
export function fieldsIn(text: string, pattern: string, style?: Style): IteratorObject<FieldSpan> {
  if (!PATTERN_FIELD.test(pattern)) {
    return text.matchAll(new RegExp(pattern, "dgm")).flatMap(({ indices }) =>
      spansOfGroups(indices!)
    );
  }
  const pieces = pattern.split(PATTERN_FIELD);
  const fields = pieces.filter((_, index) => index % 2);
  const source = pieces.map((piece, index) =>
    index % 2 ? sourceOf(piece, style) : escapeRegExp(piece)
  );
  return text.matchAll(new RegExp(source.join(""), "dg")).flatMap(({ indices }) =>
    spansOfFields(fields, indices!)
  );
}

/** Only the first `{version}` is written. Another stands for any word. */
function spansOfFields(fields: readonly string[], indices: RegExpIndicesArray): FieldSpan[] {
  return fields.flatMap((field, index): FieldSpan[] => {
    const [span, isRepeat] = [indices[index + 1], fields.indexOf(field) < index];
    return !span || isRepeat && field === "version" ? [] : [[field, span]];
  });
}

/** The groups that are named after a field. Without one called `version`, the first may be that. */
function spansOfGroups({ groups = {}, 1: first }: RegExpIndicesArray): FieldSpan[] {
  const numbers = NUMBERS.flatMap((field): FieldSpan[] =>
    groups[field] ? [[field, groups[field]]] : []
  );
  const isIn = (outer: Span, [, inner]: FieldSpan): boolean =>
    outer !== inner && outer[0] <= inner[0] && inner[1] <= outer[1];
  const whole = groups.version ?? (first && numbers.every((each) => isIn(first, each)) && first);
  const spans: FieldSpan[] = whole
    ? [["version", whole], ...numbers.filter((each) => !isIn(whole, each))]
    : numbers;
  return spans.sort(([, a], [, b]) => a[0] - b[0]);
}

/** A regular expression with one group, for a field of a pattern. */
function sourceOf(field: string, style: Style | undefined): string {
  // A file may have the text "{major}" itself, as in a template.
  if (field !== "version") return `(?:(?<!\\d)(\\d{1,20})(?!\\d)|\\{${field}\\})`;
  return style === "windows" ? `(${NUMBER_LIST}|${WORD})` : `(${WORD})`;
}
