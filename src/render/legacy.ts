import { debianSections, rpmSections } from "../changelog/packages.ts";
import { readChangelog } from "../changelog/read.ts";
import type { Section } from "../changelog/section.ts";
import { versionOrder } from "../changelog/versions.ts";
import type { Release } from "../model.ts";
import { definitionIn } from "../text/link_definitions.ts";
import { compareText } from "../text/order.ts";
import { headingsOf } from "../text/markdown_headings.ts";
import { schemeNamed } from "../version/schemes/schemes.ts";
import type { Scheme } from "../version/version.ts";

/** A part of a legacy file, with the version or the day that places it among the tagged entries. */
interface OldEntry {
  text: string;
  key?: string;
}

/**
 * The Markdown `entries` of `releases`, highest first, with those of `legacy` in their places. An old
 * entry replaces that of a plain or lightweight tag, as an import would.
 */
export function mergeMarkdown(
  entries: readonly string[],
  legacy: string | undefined,
  { releases, scheme, level }: { releases: readonly Release[]; scheme: Scheme; level: number },
): string[] {
  if (!legacy) return [...entries];
  const compare = versionOrder(scheme);
  const versions = releases.map(({ version }) => version);
  const lines = legacy.split("\n");
  const sections = readChangelog(legacy, { name: "legacy.md", known: versions }).sections
    .filter((section) => section.level);
  const moved = withHeadingsAt(level, lines, sections);
  const olds = cutAt(sections, moved).flatMap(({ own, section }): OldEntry[] => {
    const key = /(?<=^| )\d.*/.exec(section?.version ?? "")?.[0];
    // A version below the latest tag is history, whatever its heading says.
    const isUnreleased = section?.kind === "unreleased" &&
      (!key || versions.length > 0 && compare(key, versions[0]) > 0);
    // Other entries may use the link definitions that stand in it.
    const kept = isUnreleased
      ? own.filter((line) => (definitionIn(line)?.label ?? "unreleased") !== "unreleased")
      : own;
    const whole = kept.join("\n").trim();
    // The changelog has a title of its own.
    const text = section ? whole : whole.replace(/^# .*\s*/, "");
    return text ? [{ text, key }] : [];
  });
  const sorted = [
    ...olds.filter(({ key }) => !key),
    ...olds.filter(({ key }) => key).sort((a, b) => compare(b.key!, a.key!)),
  ];
  const told = new Set(olds.map(({ key }) => key));
  const isShown = (_: unknown, index: number): boolean =>
    releases[index].syntax !== "plain" || !told.has(versions[index]);
  return merged(entries.filter(isShown), versions.filter(isShown), sorted, { compare, pinned: 0 });
}

/** Debian `entries` with those of `legacy` in their places. The first stays first, since it gives the package its version. */
export function mergeDebian(entries: readonly string[], legacy: string | undefined): string[] {
  return mergePackaged(entries, legacy, "debian", versionOrder(schemeNamed("deb")));
}

/** The same for RPM, by date, since rpm drops all that follows a date which is out of order. */
export function mergeRpm(entries: readonly string[], legacy: string | undefined): string[] {
  return mergePackaged(entries, legacy, "rpm", compareText);
}

function mergePackaged(
  entries: readonly string[],
  legacy: string | undefined,
  format: "debian" | "rpm",
  compare: (a: string, b: string) => number,
): string[] {
  if (!legacy) return [...entries];
  const lines = legacy.split("\n");
  const read = format === "debian" ? debianSections : rpmSections;
  const keyOf = ({ version, date }: Section): string | undefined =>
    format === "debian" ? version : date?.day;
  const olds = cutAt(read(lines), lines).flatMap(({ own, section }) => {
    const text = own.join("\n").replace(/^\n+/, "").trimEnd();
    return text ? { text: `${text}\n`, key: section && keyOf(section) } : [];
  });
  const keys = entries.map((entry) => read(entry.split("\n")).map(keyOf)[0]);
  return merged(entries, keys, olds, { compare, pinned: 1 });
}

/** All of `lines`, cut where each section starts. The first part is what stands above them. */
function cutAt(
  sections: readonly Section[],
  lines: readonly string[],
): { own: string[]; section?: Section }[] {
  return [undefined, ...sections].map((section, index) => ({
    section,
    own: lines.slice(section?.start, sections[index]?.start),
  }));
}

/** `lines` with the heading of each section at `level`, and the headings under it moved along. */
function withHeadingsAt(
  level: number,
  lines: readonly string[],
  sections: readonly Section[],
): string[] {
  const moved = [...lines];
  let passed = 0;
  for (const heading of headingsOf(lines)) {
    while (sections[passed]?.start <= heading.line) passed++;
    const shift = level - (sections[passed - 1]?.level ?? level);
    if (shift === 0) continue;
    const marks = "#".repeat(Math.min(6, Math.max(1, heading.level + shift)));
    moved.fill("", heading.line, heading.next)[heading.line] = `${marks} ${heading.text}`;
  }
  return moved;
}

/** Each of `olds` goes above the first entry that is lower, but never above the `pinned` ones. With no key it goes last. */
function merged(
  entries: readonly string[],
  keys: readonly (string | undefined)[],
  olds: readonly OldEntry[],
  { compare, pinned }: { compare: (a: string, b: string) => number; pinned: number },
): string[] {
  const placeOf = ({ key }: OldEntry): number =>
    keys.findIndex((own, index) => key && own && index >= pinned && compare(own, key) < 0);
  const above = Map.groupBy(olds, placeOf);
  const textsAt = (index: number): string[] => above.get(index)?.map(({ text }) => text) ?? [];
  return [...entries.flatMap((entry, index) => [...textsAt(index), entry]), ...textsAt(-1)];
}
