import { FOOTER, type Message } from "./commit.ts";
import { asPullRequest, type Unwrapped } from "./pull_requests.ts";

// Patterns take these for the end of a line, and git does not.
const FALSE_LINE_END = /[\r\u2028\u2029]/;
const MOST_SUBJECT_LINES = 5;
// A line this long was probably broken for its length.
const FULL_LINE = 50;
const NEW_BLOCK =
  /^\s*(?:$|[*+-] |\d+[.)] |[>#<]|```|~~~|---|[\w-]+(?:\([^()]*\))?!?: |breaking[ -]changes?:|This reverts |See merge request )/i;

/** What the writer said: a message without a forge's wording, and with its subject in one line. */
export function unwrap(original: Message): Unwrapped {
  const message = FALSE_LINE_END.test(original.subject) || FALSE_LINE_END.test(original.body)
    ? { subject: withPlainLines(original.subject), body: withPlainLines(original.body) }
    : original;
  return withWholeSubject(asPullRequest(message) ?? message);
}

function withPlainLines(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/[\r\u2028\u2029]/g, " ");
}

function withWholeSubject(message: Unwrapped): Unwrapped {
  if (message.body === "" || message.body.startsWith("\n")) return message;
  const lines = [message.subject, ...message.body.split("\n")];
  let count = 1;
  while (count < MOST_SUBJECT_LINES && continues(lines[count - 1], lines[count] ?? "")) count++;
  return {
    subject: lines.slice(0, count).map((line) => line.trim()).join(" "),
    body: lines.slice(count).join("\n"),
    request: message.request,
  };
}

function continues(line: string, next: string): boolean {
  if (/[.!?:]$|\([#!]\d+\)$/.test(line) || NEW_BLOCK.test(next) || FOOTER.test(next)) return false;
  return line.length >= FULL_LINE || !/^\s*[A-Z][a-z]/.test(next) ||
    /(?:,| (?:an?|and|by|for|from|in|of|on|or|the|to|when|with))$/.test(line);
}
