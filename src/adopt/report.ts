import { renderTable } from "../render/list.ts";
import { oneLine } from "../text/printable.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import type { Row } from "./rows.ts";
import type { Trial } from "./trial.ts";

const HEADINGS = ["PACKAGE", "LAST RELEASE", "DATE", "COMMITS SINCE", "NEXT", "MANIFEST"];

/** What `init` found and advises, so that a wrong guess is seen at once. */
export function reportOf(
  { rootLabel, rows, conflicts, steps }: Trial,
  remarks: readonly string[],
): string {
  const cells = rows.map((row) => [
    row.name ?? rootLabel,
    row.base?.name ?? "none",
    row.date ?? "-",
    String(row.commits),
    row.next?.text ?? "-",
    agreementOf(row),
  ]);
  const section = (heading: string, lines: readonly string[]): string =>
    lines.length ? `${[heading, ...lines].join("\n")}\n` : "";
  const indented = (spaces: number) => (line: string): string => " ".repeat(spaces) + oneLine(line);
  return [
    rows.length ? renderTable([HEADINGS, ...cells]) : "",
    section("Left out:", remarks.map(indented(2))),
    section(
      "The evidence conflicts:",
      [...Map.groupBy(conflicts, ({ choices }) => choices.join("\n")).values()].flatMap((alike) => [
        ...alike.map(({ about }) => about).map(indented(2)),
        ...alike[0].choices.map(indented(4)),
        ...alike.flatMap(({ command }) => command ?? []).map(indented(6)),
      ]),
    ),
    section(
      "Next steps:",
      steps.flatMap(({ about, commands }, index) => [
        `${index + 1}. ${oneLine(about)}`,
        ...commands.map(indented(5)),
      ]),
    ),
    "To have the git server refuse bad tags, see: annotag hook install --help\n",
  ].filter(Boolean).join("\n");
}

/** Whether the manifest agrees with the last release, in a few words. */
function agreementOf({ manifest, base }: Row): string {
  if (!manifest) return "-";
  const agrees = base && isSameVersion(manifest.version, base.version.text);
  return `${manifest.path} ${agrees ? "agrees" : `has ${manifest.version}`}`;
}
