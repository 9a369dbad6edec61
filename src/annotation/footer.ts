import { isoDate, type Moment, parseIsoDate } from "../text/dates.ts";
import { decode } from "../text/decode.ts";

/**
 * The last line of an amendment or a deployment. To keep out of `git describe`, such a tag has an
 * earlier tagger date or points at a tree, so this line holds its true date and its commit.
 */
export interface Footer {
  made: Moment;
  commit: string;
}

const FOOTER =
  /^# annotag: ((?:amend|deployed)\/\S+) was made (\S+) for commit ([0-9a-f]{40}|[0-9a-f]{64})\n$/;

/** The footer of the tag `name`. It is a comment, so a reader that knows of no footer skips it. */
export function footerLine(name: string, { made, commit }: Footer): string {
  return `# annotag: ${name} was made ${isoDate(made)} for commit ${commit}\n`;
}

/** Takes the footer off the message of the tag `name`. One copied from another tag is mere text. */
export function splitFooter(
  name: string,
  message: Uint8Array,
): { message: Uint8Array; footer?: Footer } {
  const start = message.lastIndexOf(0x0a, -2) + 1;
  if (message[start] !== 0x23) return { message };
  const [, owner, date, commit] = FOOTER.exec(decode(message.subarray(start)).text) ?? [];
  const made = owner === name ? parseIsoDate(date) : undefined;
  return made ? { message: message.subarray(0, start), footer: { made, commit } } : { message };
}
