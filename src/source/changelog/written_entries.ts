// Tells the entries of a package's changelog that somebody wrote from those that the tags give.

import { debianSections, rpmSections } from "../../changelog/packages.ts";
import type { HeldChangelog } from "../../manifest/model/slot.ts";

type Format = HeldChangelog["changelog"];

/** One entry of `debian/changelog` or `%changelog`. */
export interface Entry {
  /** Up to the next entry. */
  text: string;
  epoch: number;
  /** Empty if the entry names no version. */
  upstream: string;
  revision: string;
}

/** The date of an entry, in either format. */
export const ENTRY_DATE = /(?<=^\* +)\w{3} +\w{3} +\d.*?\d{4}|(?<=^ -- .*> +)\w.*/m;

/** With no second item, which `dch` may have added. */
const SNAPSHOT = /^(?=.*g[0-9a-f]{8}).*\s+[*-] Snapshot of commit (?![^]*\n *[*-] )/;
const PLACEHOLDER = /^0(?:\.0)*(?:[~+.]?[a-z]+)?$/i;
/** A Debian template, such as `myapp (@VERSION@)`. */
const TEMPLATE = /^\S+ \([^\d\n]*\)/;

/** The entries of `text`, newest first, and what stands above them. */
export function entriesIn(text: string, format: Format): { preamble: string; entries: Entry[] } {
  const lines = text.split(/(?<=\n)/);
  const read = format === "debian" ? debianSections : rpmSections;
  const sections = read(lines.map((line) => line.trimEnd()));
  const entries = sections.map(({ start, version }, index): Entry => {
    const [, epoch, upstream, revision = ""] = /^(?:(\d+):)?(.*?)(?:-([^-]*))?$/.exec(
      version ?? "",
    )!;
    const own = lines.slice(start, sections[index + 1]?.start).join("");
    return { text: own, epoch: Number(epoch ?? 0), upstream, revision };
  });
  const preamble = lines.slice(0, sections[0]?.start).join("");
  // An entry with a faulty first line is still somebody's text.
  if (!/^\s*[*-] /m.test(preamble) || TEMPLATE.test(preamble)) return { preamble, entries };
  const faulty = { text: preamble, epoch: 0, upstream: "", revision: "" };
  return { preamble: "", entries: [faulty, ...entries] };
}

/** What tells a derived entry from a written one. */
export interface Derived {
  /** The entries that the tags give. */
  entries: readonly Entry[];
  /** Committed entries. They may have been uploaded, so their first lines count in full. */
  committed?: readonly Entry[];
  /** Flags or variables label the entry being built, so an earlier stamp may have had others. */
  isRelabelled?: boolean;
}

/** `held` from its newest written entry down. Above that all are derived, or placeholders. */
export function writtenEntries(held: readonly Entry[], derived: Derived): Entry[] {
  const committed = new Set(derived.committed?.map(({ text }) => undated(text)));
  const byBody = Map.groupBy(derived.entries, bodyOf);
  const isDerived = (entry: Entry, index: number): boolean =>
    (byBody.get(bodyOf(entry)) ?? []).some((like) => {
      // Stamping hands the epoch of a written entry on to those above it.
      const hasEpoch = entry.epoch === like.epoch || entry.epoch === held[index + 1]?.epoch;
      return committed.has(undated(entry.text))
        ? hasEpoch && labelOf(entry) === labelOf(like)
        : derived.isRelabelled ||
          hasEpoch && entry.upstream === like.upstream && entry.revision === like.revision;
    });
  const newest = held.findIndex((entry, index) =>
    !SNAPSHOT.test(entry.text) && !PLACEHOLDER.test(entry.upstream) && !isDerived(entry, index)
  );
  return newest < 0 ? [] : held.slice(newest);
}

/** An entry's signer and words. A date depends on what is below it, so it does not count. */
function bodyOf({ text, upstream }: Entry): string {
  const [heading, ...rest] = undated(text).split("\n");
  const signer = heading.startsWith("*") ? heading.replace(/\S+$/, "") : "";
  // A native package has the suffix of a rebuild in this part of its version.
  return [/^[\d.]*/.exec(upstream)![0], signer, ...rest].join("\n");
}

function labelOf({ text }: Entry): string {
  return undated(text).split("\n", 1)[0].replace(/(?<=[ (])\d+:/, "");
}

function undated(text: string): string {
  return text.replaceAll("\r", "").replace(ENTRY_DATE, "").trimEnd();
}
