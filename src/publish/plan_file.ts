import {
  type Document,
  DocumentError,
  isTable,
  type Path,
  type Table,
  type Value,
} from "../document/document.ts";
import { withoutPasteMarks } from "../document/pasted.ts";
import {
  describeProblems,
  type Problem,
  problemAt,
  problemWithKey,
  problemWithValue,
} from "../document/problem.ts";
import { writeYaml } from "../document/write.ts";
import { parseYaml } from "../document/yaml.ts";
import { refused } from "../errors.ts";
import { printable, quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import { withFinalNewline } from "./edit.ts";

const FORMAT = "1";

/** One tag of a saved plan. */
export interface PlannedTag {
  name: string;
  /** Why it has that version. It is only for people. */
  reason: string;
  /** The releases near it when it was planned. Any other has come between. */
  after: string[];
  message: string;
}

/** What `release --save-plan` writes: the tags of one commit, in the order of publishing. */
export interface SavedPlan {
  commit: string;
  tags: PlannedTag[];
}

/** The text of a plan's file. */
export function writePlan({ commit, tags }: SavedPlan): string {
  const items = tags.map(({ name, reason, after, message }) =>
    // Without its final newline, a message is written as a block that is easy to edit.
    writeYaml({ name, reason, after, message: message.trimEnd() })
      .split("\n").map((line, index) => line && (index ? "    " : "  - ") + line).join("\n")
  );
  return "# To make these tags: annotag release --plan FILE --push\n" +
    `format: ${FORMAT}\n${writeYaml({ commit })}tags:\n${items.join("")}`;
}

/** Reads the text of a plan, or fails with each problem and its line in `file`. */
export function parsePlan(text: string, file: string): SavedPlan {
  const problems: Problem[] = [];
  try {
    const plan = planIn(parseYaml(text, { keepCutText: true }), problems);
    if (plan && problems.length === 0) return plan;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    problems.push(problemAt(text, error.offset, error.message));
  }
  // Only a plan that does not read is cleaned, so that a good one keeps its messages exactly.
  const cleaned = withoutPasteMarks(text);
  if (cleaned !== text) return parsePlan(cleaned, file);
  throw refused(
    `${printable(file)} is not a valid release plan`,
    ...describeProblems(problems.slice(0, 20)),
    "Correct it, or write a new one with: annotag release --save-plan FILE",
  );
}

function planIn(document: Document, problems: Problem[]): SavedPlan | undefined {
  const wrong = (path: Path, message: string): undefined => {
    problems.push(problemWithValue(document, path, message));
  };
  const checkKeys = (table: Table, path: Path, known: string[]): void => {
    for (const key of Object.keys(table).filter((key) => !known.includes(key))) {
      const message = `unknown key ${quoted(key)}${suggestOrList(key, known)}`;
      problems.push(problemWithKey(document, [...path, key], message));
    }
  };
  const { value: root } = document;
  if (!isTable(root) || !isText(root.format)) return wrong([], `it lacks "format: ${FORMAT}"`);
  if (root.format !== FORMAT) {
    return wrong(
      ["format"],
      `this annotag reads only format ${FORMAT}; a later one needs an upgrade`,
    );
  }
  checkKeys(root, [], ["format", "commit", "tags"]);
  const commit = isText(root.commit) ? root.commit : "";
  if (!/^(?:[\da-f]{40}|[\da-f]{64})$/.test(commit)) {
    wrong(["commit"], "commit must be a commit's full id, as git rev-parse prints it");
  }
  if (!Array.isArray(root.tags) || root.tags.length === 0) {
    return wrong(["tags"], "tags must be a list of at least one tag");
  }
  const names = new Set<string>();
  const tags = root.tags.map((tag, index): PlannedTag | undefined => {
    const at = (key: string): Path => ["tags", index, key];
    if (!isTable(tag)) return wrong(["tags", index], "a tag must have name, after and message");
    checkKeys(tag, ["tags", index], ["name", "reason", "after", "message"]);
    const { name, reason, after, message } = tag;
    if (!isText(name)) return wrong(at("name"), "name must be the tag's name");
    if (names.has(name)) return wrong(at("name"), `${quoted(name)} is listed twice`);
    names.add(name);
    if (!Array.isArray(after) || !after.every(isText)) {
      return wrong(at("after"), "after must be a list of tags, such as [v1.4.0] or []");
    }
    if (!isText(message)) {
      return wrong(at("message"), `message must be text, indented under "message: |-"`);
    }
    return {
      name,
      reason: isText(reason) ? reason : "",
      after,
      message: withFinalNewline(message),
    };
  });
  return { commit, tags: tags.filter((tag) => tag !== undefined) };
}

function isText(value: Value | undefined): value is string {
  return typeof value === "string" && value.trim() !== "";
}
