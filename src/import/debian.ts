import { DEBIAN_RULES } from "../annotation/fields.ts";
import type { Category, DebianFields } from "../model.ts";
import { bugsClosedBy } from "../render/packages/debian.ts";
import { isoDate, parseIsoDate } from "../text/dates.ts";
import { parsePerson } from "../text/person.ts";
import { findDate } from "./dates.ts";
import { type ImportedEntry, type ImportedFile, leftOutOf } from "./entry.ts";
import { readOutline } from "./outline.ts";

/** The first line of an entry. */
export const DEBIAN_HEADER =
  /^\w[-+.\w]* \((?=[^() \t\n]*\d)([^() \t]+)\)((?:[ \t]+[-+.\w]+)+);(.*)$/m;
const TRAILER = /^ --[ \t]+(?![ \t])([^<]*<.*>)[ \t]+(.*)$/s;

/** Reads a `debian/changelog`. */
export function readDebian(text: string, categories: readonly Category[]): ImportedFile {
  const lines = text.split("\n");
  const entries: ImportedEntry[] = [];
  let open: number | undefined;
  const closeBefore = (end: number): void => {
    if (open !== undefined) entries.push(entryOf(lines.slice(open, end), open + 1, categories));
    open = undefined;
  };
  for (const [index, line] of lines.entries()) {
    if (DEBIAN_HEADER.test(line)) {
      closeBefore(index);
      open = index;
    } else if (TRAILER.test(line)) closeBefore(index + 1);
  }
  closeBefore(lines.length);
  return { format: "debian", entries, leftOut: leftOutOf(lines, entries), passedOver: [] };
}

function entryOf(
  lines: readonly string[],
  first: number,
  categories: readonly Category[],
): ImportedEntry {
  const [, version, distribution, options] = DEBIAN_HEADER.exec(lines[0])!;
  const [, signer, when = ""] = TRAILER.exec(lines.at(-1)!) ?? [];
  const body = lines.slice(1, signer ? -1 : undefined).join("\n");
  const annotation = readOutline(body, categories);
  const remarks: string[] = [];
  const fields = {
    distribution: distribution.trim().replace(/\s+/g, " "),
    urgency: /urgency=([^,]*)/i.exec(options)?.[1].trim(),
    maintainer: signer,
  };
  const debian: DebianFields = {};
  for (
    const [name, value] of Object.entries(fields) as [keyof typeof fields, string | undefined][]
  ) {
    if (value && DEBIAN_RULES[name].accepts(value)) debian[name] = value;
    else if (value) remarks.push(`the ${name} "${value}" is not valid, so the default stands`);
  }
  const closes = bugsClosedBy(body);
  const [, time, zone] = /(\d?\d:\d\d(?::\d\d)?) *([+-]\d{4}|)/.exec(when) ?? [];
  const moment = parseIsoDate(`${findDate(when)?.day}T${time?.replace(/^\d:/, "0$&")}${zone}`);
  if (!moment) remarks.push("it has no date that can be read, so the tag's own date stands");
  return {
    version,
    annotation: {
      ...annotation,
      debian: closes.length ? { ...debian, closes } : debian,
      date: moment && isoDate(moment),
      author: parsePerson(signer ?? ""),
    },
    remarks,
    source: lines.join("\n").trimEnd(),
    lines: { first, last: first + lines.length - 1 },
  };
}
