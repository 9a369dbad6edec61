import { DocumentError, isTable, type Value } from "../document/document.ts";
import { problemAt } from "../document/problem.ts";
import { parseYaml } from "../document/yaml.ts";
import type { Bump } from "../model.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import type { Fault, NoteFile } from "./note_file.ts";

const BUMPS: readonly Bump[] = ["major", "minor", "patch", "none"];
const EXAMPLE = '"NAME": patch';

/** The category of a changeset, by how far it raises a package. */
export const CATEGORY_BY_BUMP: Readonly<Record<Bump, string>> = {
  major: "breaking",
  minor: "added",
  patch: "fixed",
  none: "other",
};

/** Whether a text opens with front matter. */
export function hasFrontMatter(text: string): boolean {
  return isRule(text.trimStart().split("\n", 1)[0]);
}

/** Reads a text that has front matter as Changesets does. */
export function readChangeset(text: string): NoteFile | Fault {
  const lines = text.split("\n");
  const start = lines.findIndex(isRule);
  const end = lines.findIndex((line, index) => index > start && isRule(line));
  if (end === -1) return { problem: "its front matter has no end; close it with a line of ---" };
  // Blank lines in place of the opening keep the numbers of the others.
  const yaml = "\n".repeat(start + 1) + lines.slice(start + 1, end).join("\n");
  let value: Value;
  try {
    value = /^[ \t]*[^\s#]/m.test(yaml) ? parseYaml(yaml).value : null;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const { line } = problemAt(yaml, error.offset, "");
    return { problem: `line ${line}: ${error.message}; write each package as ${EXAMPLE}` };
  }
  if (value !== null && !isTable(value)) {
    return { problem: `its front matter names no package; write each as ${EXAMPLE}` };
  }
  const bumps = new Map<string, Bump>();
  for (const [name, step] of Object.entries(value ?? {})) {
    const word = typeof step === "string" ? step.toLowerCase() : "";
    const bump = BUMPS.find((each) => each === word);
    if (!bump) {
      return {
        problem: `${quoted(word)} is not a level for ${quoted(name)}${suggestOrList(word, BUMPS)}`,
      };
    }
    bumps.set(name, bump);
  }
  return { text: lines.slice(end + 1).join("\n").trim(), refs: [], bumps };
}

function isRule(line: string): boolean {
  return line.trim() === "---";
}
