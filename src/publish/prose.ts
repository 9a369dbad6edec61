import { KEYS } from "../annotation/fields.ts";
import { parseAnnotation } from "../annotation/parse.ts";
import type { ParsedAnnotation } from "../annotation/parsed.ts";
import { writeAnnotation } from "../annotation/write.ts";
import { type Config, parseOptionsOf } from "../config/config.ts";
import { LIMITS } from "../document/document.ts";
import type { Problem } from "../document/problem.ts";
import { scanMarkdown } from "../text/markdown_lines.ts";
import { closest } from "../text/suggest.ts";
import { readWrittenNotes } from "./written_notes.ts";

/** What was typed in the editor, as it would be stored. */
export interface Typed {
  message: string;
  /** Why a text that has none of the keys is no prose either. */
  slip?: Problem;
}

/**
 * Turns a title and prose into an annotation, with the fields of `draft` that prose cannot give.
 * Whatever was meant as YAML or TOML stays as it is, to be judged as that.
 */
export function fromProse(text: string, draft: string, config: Config): Typed {
  const options = parseOptionsOf(config);
  const parsed = parseAnnotation(text, options);
  if (isMeantAsData(text, parsed)) {
    const line = parsed.syntax === "plain" ? firstDataLine(text.split("\n")) : undefined;
    if (line === undefined) return { message: text };
    const message = `line ${line + 1} looks like YAML or TOML, but there is no "summary" key; ` +
      "mend it, or write only a title and prose";
    return { message: text, slip: { message } };
  }
  const { summary, notes, changes } = readWrittenNotes(text, config.categories);
  const { annotation: drafted, syntax } = parseAnnotation(draft, options);
  return {
    message: writeAnnotation(
      { ...drafted, summary: summary || drafted.summary, notes, changes },
      { syntax: syntax === "plain" ? config.settings["annotation.syntax"] : syntax },
    ),
  };
}

/** Whether a text is YAML or TOML, however badly it is typed, and so no prose. */
export function isMeantAsData(text: string, { syntax, problems }: ParsedAnnotation): boolean {
  return syntax !== "plain" && problems.length === 0 || text.length > LIMITS.bytes ||
    firstDataLine(text.split("\n")) !== undefined;
}

/** The index of the first line, outside code, that was meant as data, however badly it is typed. */
function firstDataLine(lines: readonly string[]): number | undefined {
  const first = lines.findIndex((line) => line.trim() && !/^#|^---$/.test(line));
  return scanMarkdown(lines).find(({ line, fence }) =>
    line >= first && !fence && isData(lines, line, line === first)
  )?.line;
}

function isData(lines: readonly string[], index: number, isFirst: boolean): boolean {
  const [line, next = ""] = [lines[index], lines[index + 1]];
  // What is left of a draft's changes.
  if (/^\s*(?:- text:|commits: \[|\[\[?changes\b)/.test(line)) return true;
  if (/^[\s{]*"summary" ?:/.test(line)) return true;
  if (isFirst && /^\s*(?:\{|summary\b)/.test(line)) return true;
  const [, indent, key, value] = /^(\s*)["']?(\w{1,20})["']? ?[:=](.*)$/.exec(line) ?? [];
  if (!key || indent && !isFirst) return false;
  const isLowerCase = key === key.toLowerCase();
  const opensData = /^[|>][-+]?$/.test(value.trim()) ||
    !value.trim() && /^\s+\w+:(?: *$| \[)/.test(next);
  if (isFirst && isLowerCase && (opensData || /^[a-z]+ ?[:=]/.test(next))) return true;
  const meant = closest(key, KEYS);
  if (meant === undefined) return false;
  // People write "Note:" and "Changes:" in prose, with a capital.
  if (!isLowerCase) return opensData || meant === "summary" && isFirst;
  return opensData || key === meant || !lines[index - 1]?.trim();
}
