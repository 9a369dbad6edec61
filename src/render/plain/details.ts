import type { Release } from "../../model.ts";
import { formatPerson } from "../../text/person.ts";
import type { Presentation } from "../changelog.ts";
import { renderTable } from "../list.ts";
import { renderTextNotes } from "./text.ts";

/** Everything about one release, for a person to read. */
export function renderDetails(release: Release, presentation: Presentation): string {
  const { version, tag, commit, date, tagger, signed, debian, rpm, meta } = release;
  const fields = Object.entries({ debian, rpm, meta }).flatMap(([section, values]) =>
    Object.entries(values).map(([key, value]) => [
      `${section}.${key}:`,
      typeof value === "string" ? value : JSON.stringify(value),
    ])
  );
  const table = renderTable([
    ["Version:", version],
    ["Tag:", signed ? `${tag} (carries a signature)` : tag],
    ["Commit:", commit],
    ["Date:", date],
    ["Tagger:", formatPerson(tagger)],
    ...fields,
  ]);
  return [table, renderTextNotes(release, presentation)].filter(Boolean).join("\n");
}
