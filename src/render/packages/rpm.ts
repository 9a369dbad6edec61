import type { RpmFields } from "../../model.ts";
import { rpmDate } from "../../text/dates.ts";
import { formatPerson } from "../../text/person.ts";
import type { Block } from "../plain/blocks.ts";
import type { Changelog } from "../changelog.ts";
import { mergeRpm } from "../legacy.ts";
import { type FieldSources, packageEntries } from "./entries.ts";
import { wrap } from "../wrap.ts";

// rpm refuses years before 1990, and its 32-bit times wrap round in 2106.
const EARLIEST = Date.UTC(1990, 0, 2) / 1000;
const LATEST = Date.UTC(2105, 11, 31) / 1000;

/** The entries of a spec file's `%changelog`, without that line. */
export function renderRpm(changelog: Changelog, options: FieldSources<RpmFields> = {}): string {
  const entries = packageEntries(changelog, "rpm", options);
  // rpm drops everything after a date that is out of order, and rpmlint wants the version being
  // built on top.
  if (entries[0]?.isCurrent) {
    const latest = entries.reduce((most, { moment }) => Math.max(most, moment.seconds), 0);
    entries[0].moment.seconds = latest;
  }
  entries.sort((a, b) => b.moment.seconds - a.moment.seconds);
  const texts = entries.map(({ version, moment, author, notes, blocks, isOverridden }) => {
    const given = isOverridden ? options.overrides?.release : undefined;
    const release = given ?? /-(.*)/.exec(version)?.[1] ?? notes.rpm.release ??
      options.defaults?.release ?? 1;
    const date = rpmDate(Math.min(Math.max(moment.seconds, EARLIEST), LATEST));
    const whole = `${version.split("-")[0]}-${release}`;
    return `* ${date} ${formatPerson(author)} - ${whole}\n${blocks.flatMap(linesOf).join("\n")}\n`;
  }).map((text) => text.replaceAll("%", "%%"));
  const text = mergeRpm(texts, changelog.legacy?.rpm).join("\n");
  // A backslash at the very end would continue into a line that is not there.
  return text.endsWith("\\\n") ? `${text}\n` : text;
}

function linesOf({ kind, depth, text }: Block): string[] {
  const indent = "  ".repeat(depth);
  // Code gets a hyphen too, since it may be all that the entry has.
  const lines = kind === "code" ? [`${indent}-     ${text}`] : wrap(text, { lead: `${indent}- ` });
  // Even indented, `#` starts a comment and `%%if` a directive.
  return lines.map((line) => line.replace(/^ ( *) (?=[#%])/, "$1- "));
}
