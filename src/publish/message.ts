import type { Annotation } from "../annotation/annotation.ts";
import { KEYS } from "../annotation/fields.ts";
import { opensAsJson } from "../annotation/layout.ts";
import { parseAnnotation } from "../annotation/parse.ts";
import { writeAnnotation } from "../annotation/write.ts";
import { type Config, parseOptionsOf } from "../config/config.ts";
import { DocumentError, isTable, LIMITS } from "../document/document.ts";
import { describeProblems, problemAt } from "../document/problem.ts";
import { writeYaml } from "../document/write.ts";
import { parseYaml } from "../document/yaml.ts";
import { refused } from "../errors.ts";
import { plainNotes } from "../model.ts";
import { readInput } from "../system/read_file.ts";
import { decode } from "../text/decode.ts";
import { withFinalNewline } from "./edit.ts";
import { isMeantAsData } from "./prose.ts";
import { readWrittenNotes } from "./written_notes.ts";

/** What the command line says about a tag's message. */
export interface MessageRequest {
  /** Text to use in place of the draft. */
  text?: string;
  summary?: string;
  /** In place of the usual one, or the one that the text is in. */
  syntax?: "yaml" | "toml";
  /** Each is `path=value`. */
  assignments?: readonly string[];
  /** The version that the message is for, where it is a release's. */
  version?: string;
}

/** Reads a message from a file, or from standard input for `-`. */
export function readMessageFile(path: string): string {
  const bytes = readInput(path, LIMITS.bytes);
  if (bytes.length > LIMITS.bytes) throw refused(`${path} is over the limit of 1 MiB; shorten it`);
  const { text, encoding } = decode(bytes);
  if (encoding.startsWith("UTF-")) return withFinalNewline(text);
  throw refused(`${path} is in ${encoding} or another legacy encoding; save it as UTF-8`);
}

/** The message for a new tag. YAML or TOML that was given stays as it is, comments and all, unless a field or the syntax is set. */
export async function composeMessage(
  config: Config,
  draft: () => Promise<Annotation>,
  request: MessageRequest = {},
): Promise<string> {
  return request.text === undefined
    ? writeAnnotation(await draft(), writingOf(config, request))
    : givenMessage(config, request.text, request);
}

/** The message for a text that was given: an annotation, perhaps in JSON, or notes in prose. */
export function givenMessage(config: Config, text: string, request: MessageRequest): string {
  const writing = writingOf(config, request);
  if (opensAsJson(text)) {
    const yaml = yamlFromJson(text, request.version && `Release ${request.version}`);
    return reviseMessage(config, yaml, { ...request, syntax: writing.syntax });
  }
  const parsed = parseAnnotation(text, parseOptionsOf(config));
  const isPlain = parsed.syntax === "plain";
  const isRewritten = writing.assignments.length > 0 || request.syntax !== undefined;
  if (!text.trim() || isMeantAsData(text, parsed) && !(isPlain && isRewritten)) {
    return reviseMessage(config, text, request);
  }
  const { version } = request;
  const hasSummary = writing.assignments.some((each) => each.startsWith("summary="));
  const body = readWrittenNotes(text, config.categories, { version, hasSummary });
  const summary = body.summary || (version ? `Release ${version}` : "");
  const mayStayPlain = isPlain && !isRewritten && config.settings["gate.allowPlain"] &&
    parsed.annotation.summary === summary;
  return mayStayPlain ? text : writeAnnotation({ ...plainNotes(""), ...body, summary }, writing);
}

/** Whether `text` has the drafted summary of another version, as it does after `release --undo`. */
export function hasStaleSummary(text: string, version: string): boolean {
  const { summary } = parseAnnotation(text).annotation;
  const numbers = /^Release (\d+(?:\.\d+)+)\S*$/.exec(summary)?.[1];
  return !!numbers && !`${version.replace(/[^\d.].*/, "")}.`.startsWith(`${numbers}.`);
}

/** JSON is read as the YAML that it is, so that numbers keep their digits and no key comes twice. */
function yamlFromJson(text: string, defaultSummary?: string): string {
  try {
    // An annotation's YAML would read the word null as text.
    const { value } = parseYaml(
      text.replace(/("(?:[^"\\]|\\.)*")|\bnull\b/g, (_, string) => string ?? '""  '),
    );
    if (isTable(value) && KEYS.some((key) => key in value)) {
      return writeYaml(defaultSummary ? { summary: defaultSummary, ...value } : value);
    }
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const problem = problemAt(text, Math.min(error.offset, text.length - 1), error.message);
    throw refused("the message is not valid JSON", ...describeProblems([problem]));
  }
  throw refused(
    "the message is JSON, but not an annotation",
    'Give an object such as {"summary": "…", "changes": {"fixed": ["…"]}}, or give Markdown.',
  );
}

/** `text`, with the fields and the syntax that `request` sets. */
export function reviseMessage(config: Config, text: string, request: MessageRequest): string {
  const { syntax, assignments } = writingOf(config, request);
  const parsed = parseAnnotation(text, parseOptionsOf(config));
  // Broken text goes to the gate as it is, so that the problems point at the user's own lines.
  const problems = parsed.problems.filter(({ line }) => line !== undefined);
  const own = parsed.syntax === "plain" ? undefined : parsed.syntax;
  const isAsAsked = assignments.length === 0 && (request.syntax ?? own) === own;
  if (isAsAsked || problems.length > 0) return text;
  const annotation = parsed.structure?.annotation ?? parsed.annotation;
  return writeAnnotation(annotation, {
    syntax: request.syntax ?? own ?? syntax,
    assignments,
  });
}

function writingOf(
  { settings }: Config,
  { summary, assignments = [], syntax }: MessageRequest,
): { syntax?: "yaml" | "toml"; assignments: string[] } {
  return {
    syntax: syntax ?? settings["release.syntax"] ?? settings["annotation.syntax"],
    assignments: [...summary === undefined ? [] : [`summary=${summary}`], ...assignments],
  };
}
