import { quoted } from "../../text/printable.ts";
import { closest } from "../../text/suggest.ts";
import { isIgnored } from "../classify/classify.ts";
import type { Commit, Message } from "../message/commit.ts";
import type { Convention } from "../classify/conventions.ts";
import { matchAuthor, matchBody, matchSubject } from "../classify/match.ts";
import type { CommitOptions } from "../classify/options.ts";
import { withoutDecoration } from "../message/prefixes.ts";
import { isRevert } from "../message/reverts.ts";
import { messagesIn } from "../classify/squashes.ts";
import { unwrap } from "../message/unwrap.ts";

/** What is wrong with a commit message under the convention; nothing if it follows it. */
export function lintMessage(
  original: Message & Partial<Pick<Commit, "author">>,
  options: CommitOptions,
): string | undefined {
  const { convention } = options;
  const message = unwrap(original);
  if (isIgnored(original, message, options) || isRevert(message.subject)) return undefined;
  if (original.author && matchAuthor(original.author, convention)) return undefined;
  if (convention.followsSpecification && /^.*\S/.test(original.body)) {
    return "leave a blank line after the subject";
  }
  return messagesIn(message).values().map((each) => problemOf(each, convention)).find(Boolean);
}

function problemOf({ subject, body }: Message, convention: Convention): string | undefined {
  if (isRevert(subject) || matchSubject(subject, convention)) return undefined;
  if (matchBody(body, convention).length) return undefined;
  const isConventional = convention.followsSpecification;
  const type = convention.rules.filter((rule) => !rule.weak && rule.in !== "author")
    .flatMap((rule) =>
      (rule.in === "subject" ? [withoutDecoration(subject)] : body.split("\n")).map((line) =>
        rule.pattern.exec(line)?.groups?.type?.trim()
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
