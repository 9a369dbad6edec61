import { DEBIAN_RULES } from "../annotation/fields.ts";
import { findDate } from "../changelog/dates.ts";
import { DEBIAN_HEADER, DEBIAN_TRAILER } from "../changelog/packages.ts";
import type { Category, DebianFields } from "../model.ts";
import { bugsClosedBy } from "../render/packages/debian.ts";
import { isoDate, parseIsoDate } from "../text/dates.ts";
import { parsePerson } from "../text/person.ts";
import type { EntryContent } from "./entry.ts";
import { readPackageBody } from "./package_body.ts";

/** What the `lines` of one entry in a `debian/changelog` say. */
export function readDebianEntry(
  lines: readonly string[],
  categories: readonly Category[],
): EntryContent {
  const [, , distribution, options] = DEBIAN_HEADER.exec(lines[0])!;
  const [, signer, when = ""] = DEBIAN_TRAILER.exec(lines.at(-1)!) ?? [];
  const body = lines.slice(1, signer ? -1 : undefined).join("\n");
  const annotation = readPackageBody(body, categories);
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
    annotation: {
      ...annotation,
      debian: closes.length ? { ...debian, closes } : debian,
      date: moment && isoDate(moment),
      author: parsePerson(signer ?? ""),
    },
    remarks,
  };
}
