import { quoted } from "../text/printable.ts";
import { closest } from "../text/suggest.ts";
import { isIgnored, isRevert } from "./classify.ts";
import type { Commit } from "./commit.ts";
import { matchBody, matchLine } from "./match.ts";
import type { CommitOptions } from "./options.ts";

/** What is wrong with a commit message under the convention; nothing if it follows it. */
export function lintMessage(
  message: Pick<Commit, "subject" | "body">,
  options: CommitOptions,
): string | undefined {
  const { subject, body } = message;
  const { convention } = options;
  if (isIgnored(message, options) || isRevert(subject)) return undefined;
  const isConventional = convention.followsSpecification;
  if (isConventional && /^.*\S/.test(body)) return "leave a blank line after the subject";
  if (matchLine(subject, "subject", convention) || matchBody(body, convention).length) {
    return undefined;
  }

  const type = convention.rules.filter((rule) => !rule.weak)
    .flatMap((rule) =>
      (rule.in === "subject" ? [subject] : body.split("\n")).map((line) =>
        rule.pattern.exec(line)?.groups?.type
      )
    )
    .find(Boolean);
  const types = Object.keys(convention.types);
  const meant = type &&
    (closest(type, types) ??
      types.find((known) => known.length > 2 && type.toLowerCase().includes(known)));
  if (meant) {
    return `unknown type ${quoted(type)}; did you mean "${meant}"? commits.types can add it`;
  }
  // The specification allows types of one's own, so only a likely slip is refused.
  if (type && isConventional) return undefined;
  return `it does not follow the convention; a good one is ${
    isConventional ? `"type(scope): text", as in ` : ""
  }${convention.example}`;
}
