import type { Section } from "../changelog/section.ts";
import type { Category } from "../model.ts";
import { parsePerson } from "../text/person.ts";
import type { EntryContent } from "./entry.ts";
import { readPackageBody } from "./package_body.ts";

/** What one entry of a spec's `%changelog` says. `lines` are the whole file's. */
export function readRpmEntry(
  lines: readonly string[],
  { body, end, date, title: signer = "" }: Section,
  categories: readonly Category[],
): EntryContent {
  const text = lines.slice(body, end).join("\n").trimEnd().replaceAll("%%", "%");
  const author = parsePerson(signer);
  return {
    annotation: { ...readPackageBody(text, categories), author },
    remarks: [
      ...date?.day ? [] : ["its date is not a real one, so the tag's own date stands"],
      ...author ? [] : [`"${signer}" is not Name <mail>, so the tagger stands`],
    ],
  };
}
