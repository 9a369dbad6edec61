import { debianSections, rpmSections } from "../../changelog/packages.ts";
import type { HeldChangelog } from "../../manifest/model/slot.ts";

export type PackageFormat = HeldChangelog["changelog"];

/** One entry of `debian/changelog` or `%changelog`. A part that it does not state is empty. */
export interface Entry {
  /** Up to the next entry. */
  text: string;
  name: string;
  epoch: number;
  upstream: string;
  revision: string;
  distribution: string;
  /** With any other options of a Debian entry. */
  urgency: string;
}

/** The date of an entry, in either format. */
export const ENTRY_DATE = /(?<=^\* +)\w{3} +\w{3} +\d.*?\d{4}|(?<=^ -- .*> +)\w.*/m;

/** A Debian template, such as `myapp (@VERSION@)`. */
const TEMPLATE = /^\S+ \([^\d\n]*\)/;

/** The entries of `text`, newest first, and what stands above them. */
export function entriesIn(
  text: string,
  format: PackageFormat,
): { preamble: string; entries: Entry[] } {
  const lines = text.split(/(?<=\n)/);
  const read = format === "debian" ? debianSections : rpmSections;
  const sections = read(lines.map((line) => line.trimEnd()));
  const entries = sections.map(({ start, version }, index) =>
    entryOf(lines.slice(start, sections[index + 1]?.start).join(""), version)
  );
  const preamble = lines.slice(0, sections[0]?.start).join("");
  // An entry with a faulty first line is still somebody's text.
  const isFaultyEntry = /^\s*[*-] /m.test(preamble) && !TEMPLATE.test(preamble);
  return isFaultyEntry
    ? { preamble: "", entries: [entryOf(preamble), ...entries] }
    : { preamble, entries };
}

function entryOf(text: string, version = ""): Entry {
  const [, epoch = 0, upstream, revision = ""] = /^(?:(\d+):)?(.*?)(?:-([^-]*))?$/.exec(version)!;
  const [, name = "", distribution = "", urgency = ""] =
    /^(\w\S*) \([^()\s]+\)([^;\n]*);(.*)/.exec(text) ?? [];
  return { text, name, epoch: Number(epoch), upstream, revision, distribution, urgency };
}

/** The date of the first entry in `text`. RPM's have no time of day. */
export function secondsOf(text: string): number {
  const date = ENTRY_DATE.exec(text)?.[0] ?? "";
  return Date.parse(date.includes(":") ? date : `${date} UTC`) / 1000;
}

/** The earliest date that an entry may have above `text`. lintian, unlike rpm, wants a later one. */
export function earliestAbove(text: string, format: PackageFormat): number {
  return secondsOf(text) + (format === "debian" ? 1 : 0);
}
