import type { Annotation } from "../annotation/annotation.ts";
import { parseAnnotation } from "../annotation/parse.ts";
import { writeAnnotation } from "../annotation/write.ts";
import { type Config, parseOptionsOf } from "../config/config.ts";
import { LIMITS } from "../document/document.ts";
import { refused } from "../errors.ts";
import { readInput } from "../system/read_file.ts";
import { decode } from "../text/decode.ts";
import { withFinalNewline } from "./edit.ts";

/** What the command line says about a tag's message. */
export interface MessageRequest {
  /** Text to use in place of the draft. */
  text?: string;
  summary?: string;
  /** In place of the usual one, or the one that the text is in. */
  syntax?: "yaml" | "toml";
  /** Each is `path=value`. */
  assignments?: readonly string[];
}

/** Reads a message from a file, or from standard input for `-`. */
export function readMessageFile(path: string): string {
  const bytes = readInput(path, LIMITS.bytes);
  if (bytes.length > LIMITS.bytes) throw refused(`${path} is over the limit of 1 MiB; shorten it`);
  const { text, encoding } = decode(bytes);
  if (encoding.startsWith("UTF-")) return withFinalNewline(text);
  throw refused(`${path} is in ${encoding} or another legacy encoding; save it as UTF-8`);
}

/** The message for a new tag. Text that was given stays as it is, comments and all, unless a field or the syntax is set. */
export async function composeMessage(
  config: Config,
  draft: () => Promise<Annotation>,
  request: MessageRequest = {},
): Promise<string> {
  return request.text === undefined
    ? writeAnnotation(await draft(), writingOf(config, request))
    : reviseMessage(config, request.text, request);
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
