import type { Category } from "../model.ts";
import { parsePerson } from "../text/person.ts";
import { findDate } from "./dates.ts";
import type { ImportedEntry, ImportedFile } from "./entry.ts";
import { readOutline } from "./outline.ts";

/** The first line of an entry: the date, perhaps with a time before the year, then who and what. */
export const RPM_HEADER =
  /^\* +[A-Z][a-z]{2} +([A-Z][a-z]{2} +\d\d?) +(?:[\d:]+ +\w+ +)?(\d{4}) +(.*)$/im;

const FINAL_VERSION = /(?:(?<!\s)\s+(?:-\s*)?|(?<=>))\[?v?(\d[\w.+~^:-]*)\]?$/;

/** Reads the `%changelog` of a spec file, or those entries on their own. */
export function readRpm(text: string, categories: readonly Category[]): ImportedFile {
  const section = text.split(/^%changelog[ \t]*$/im).at(-1)!.split(
    /^%(?:package|description|prep|build|install|check|files)\b/m,
  )[0];
  const starts = [...section.matchAll(new RegExp(RPM_HEADER, "gim"))].map(({ index }) => index);
  const entries = starts.map((start, index) =>
    entryOf(section.slice(start, starts[index + 1]).trimEnd(), categories)
  );
  return { format: "rpm", entries, rest: section.slice(0, starts[0]).trim() };
}

function entryOf(source: string, categories: readonly Category[]): ImportedEntry {
  const [header, ...body] = source.replaceAll("%%", "%").split("\n");
  const [, monthAndDay, year, rest] = RPM_HEADER.exec(header)!;
  const ending = FINAL_VERSION.exec(rest.trimEnd());
  const signer = rest.slice(0, ending?.index).trimEnd();
  const day = findDate(`${monthAndDay} ${year}`)?.day;
  const author = parsePerson(signer);
  return {
    version: ending?.[1] ?? "",
    annotation: { ...readOutline(body.join("\n"), categories), author },
    day,
    remarks: [
      ...day ? [] : ["its date is not a real one, so the tag's own date stands"],
      ...author ? [] : [`"${signer}" is not Name <mail>, so the tagger stands`],
    ],
    source,
  };
}
