import type { Release } from "../model.ts";
import { oneLine } from "../text/printable.ts";

/** Rows in aligned columns. */
export function renderTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0)
  );
  return rows.map((row) => row.map((cell, column) => oneLine(cell).padEnd(widths[column])))
    .map((cells) => `${cells.join("  ").trimEnd()}\n`).join("");
}

/** One line a release: its version, its date and its summary. */
export function renderList(releases: readonly Release[]): string {
  return renderTable(releases.map(({ version, date, summary, yanked }) => [
    version,
    date.slice(0, 10),
    yanked === null ? summary : `[YANKED] ${summary}`,
  ]));
}
