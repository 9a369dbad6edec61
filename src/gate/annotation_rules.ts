import { parseAnnotation } from "../annotation/parse.ts";
import type { Config } from "../config/config.ts";
import type { Problem } from "../document/problem.ts";

/** Everything that the gate has against a message. `check`, `release` and the hooks all use this. */
export function annotationProblems(
  message: Uint8Array,
  config: Config,
  { fromFile = false } = {},
): Problem[] {
  const categories = config.categories.map(({ name }) => name);
  const { syntax, encoding, problems, overLimit } = parseAnnotation(message, { categories });
  if (overLimit) return problems;
  const found: Problem[] = [];
  // annotag turns a Unicode file into UTF-8 as it writes the tag.
  if (encoding !== "UTF-8" && !(fromFile && encoding.startsWith("UTF-"))) {
    const name = encoding.startsWith("UTF-") ? encoding : `${encoding} or another legacy encoding`;
    found.push({ message: `the message is in ${name}; save it as UTF-8` });
  }
  if (syntax === "plain") {
    found.push({
      message: `the message is plain text; write it as YAML ("summary: …") or TOML (summary = "…")`,
    });
  }
  return [...found, ...problems];
}
