import { findDate } from "./dates.ts";
import type { ChangelogFile, Section } from "./section.ts";

/** The first line of a Debian entry, and its last. */
export const DEBIAN_HEADER =
  /^\w[-+.\w]* \((?=[^() \t\n]*\d)([^() \t]+)\)((?:[ \t]+[-+.\w]+)+);(.*)$/m;
export const DEBIAN_TRAILER = /^ --[ \t]+(?![ \t])([^<]*<.*>)[ \t]+(.*)$/s;

/** The first line of an RPM entry: the date, perhaps with a time before the year, then who and what. */
const RPM_HEADER = /^\* +[A-Z][a-z]{2} +([A-Z][a-z]{2} +\d\d?) +(?:[\d:]+ +\w+ +)?(\d{4}) +(.*)$/im;
const OTHER_SPEC_SECTION = /^%(?:package|description|prep|build|install|check|files)\b/;
/** Tools put the version on a line of its own when the first is too long. */
const WRAPPED_VERSION = /^ *\d[\w.+~^:]*-[\w.+~^]+ *$/;
const FINAL_VERSION = /(?:(?<!\s)\s+(?:-\s*)?|(?<=>))\[?v?(\d[\w.+~^:-]*)\]?$/;

const VERSION_HEADING = /^#+ *\[?v?\d|^\[?v?\d.*\n[=-]{2}/m;
/** A package's changelog has at most this many lines of text above its first entry. */
const PREAMBLE = 20;

/** Which kind of changelog `text` is, going by its first entry. */
export function changelogFormatOf(text: string): ChangelogFile["format"] {
  if (/^%changelog[ \t]*$/im.test(text) && /^Name:/im.test(text)) return "rpm";
  const top = text.slice(0, VERSION_HEADING.exec(text)?.index).split("\n")
    .filter((line) => line.trim() && !line.startsWith("#")).slice(0, PREAMBLE);
  for (const line of top) {
    // A sentence can have the form of Debian's first line, but not its options or its last line.
    const options = DEBIAN_HEADER.exec(line)?.[3];
    if (options !== undefined && (/^\s*[\w-]+=/.test(options) || /^ -- [^<\n]*</m.test(text))) {
      return "debian";
    }
    // After the date comes a packager, where a list in prose has the release.
    if (/^(?![-:( ]*(?:v|version |release )?\d)./i.test(RPM_HEADER.exec(line)?.[3] ?? "")) {
      return "rpm";
    }
  }
  return "markdown";
}

/** The entries of a `debian/changelog`. Each ends with its trailer, or else where the next starts. */
export function debianSections(lines: readonly string[]): Section[] {
  const sections: Section[] = [];
  for (const [line, text] of lines.entries()) {
    const version = DEBIAN_HEADER.exec(text)?.[1];
    const open = sections.at(-1);
    if (open?.end === lines.length && (version || DEBIAN_TRAILER.test(text))) {
      open.end = version ? line : line + 1;
    }
    if (!version) continue;
    const place = { start: line, body: line + 1, notes: line + 1, end: lines.length };
    sections.push({ kind: "release", version, heading: text, ...place });
  }
  return sections;
}

/** Where a spec's `%changelog` is. That is all of a file that has only entries. */
export function rpmChangelogIn(lines: readonly string[]): { start: number; end: number } {
  const start = lines.findLastIndex((line) => /^%changelog[ \t]*$/i.test(line)) + 1;
  const next = lines.findIndex((line, index) => index >= start && OTHER_SPEC_SECTION.test(line));
  return { start, end: next === -1 ? lines.length : next };
}

/** The entries of a `%changelog`. The title of each is who signs it. */
export function rpmSections(lines: readonly string[]): Section[] {
  const whole = rpmChangelogIn(lines);
  const starts = [...lines.keys()].slice(whole.start, whole.end)
    .filter((line) => RPM_HEADER.test(lines[line]));
  return starts.map((start, index) => {
    const isWrapped = !FINAL_VERSION.test(lines[start].trimEnd()) &&
      WRAPPED_VERSION.test(lines[start + 1] ?? "");
    const body = start + (isWrapped ? 2 : 1);
    const heading = lines.slice(start, body).join(" ").replaceAll("%%", "%");
    const [, monthAndDay, year, rest] = RPM_HEADER.exec(heading)!;
    const ending = FINAL_VERSION.exec(rest.trimEnd());
    const written = `${monthAndDay} ${year}`;
    return {
      kind: "release",
      version: ending?.[1] ?? "",
      date: { written, day: findDate(written)?.day },
      start,
      body,
      notes: body,
      end: starts[index + 1] ?? whole.end,
      heading,
      title: rest.slice(0, ending?.index).trimEnd(),
    };
  });
}
