// Tells the entries of a package's changelog that somebody wrote from those that the tags give.

import { attempt } from "../../errors.ts";
import { amendmentsAmong } from "../../release/companions.ts";
import type { Project } from "../../release/project.ts";
import type { Changelog } from "../../render/changelog.ts";
import { gatherChangelog } from "./changelog.ts";
import { type ChangelogFile, type LabelPart, packageChangelog } from "./package_changelog.ts";
import { earliestAbove, entriesIn, type Entry, ENTRY_DATE, secondsOf } from "./package_entries.ts";

/** A snapshot's entry with no second item, which `dch` may have added. */
const SNAPSHOT = /^(?=.*g[0-9a-f]{8}).*\s+[*-] Snapshot of commit (?![^]*\n *[*-] )/;
/** Version 0 with a later revision, such as `0-2`, is real: it packages an upstream that has no releases. */
const PLACEHOLDER = /^0(?:\.0)*(?:[~+.]?[a-z]+)?-[01]?$/i;

/** What a file's entries are compared with. */
export interface Comparison {
  file: ChangelogFile;
  /** The entries that the tags give, as far as the caller knows them. */
  derived: readonly Entry[];
  /** The parts of an entry's first line that may differ from what the tags give. */
  mayDiffer(entry: Entry): readonly LabelPart[];
  /** Says which entry is being built, and so gets the values of flags. */
  build?: Pick<Changelog, "baseTag" | "build">;
  /** Ends the search early, if the caller need not know whether the `rest` were stamped too. */
  mayStopAt?(rest: readonly Entry[]): boolean;
}

/**
 * `held` from its newest written entry down. The entries above that are placeholders, or were
 * stamped: for this build, at another checkout, or before an amendment.
 */
export async function writtenEntries(
  held: readonly Entry[],
  comparison: Comparison,
  project?: Project,
): Promise<Entry[]> {
  const { file, build, mayStopAt } = comparison;
  let written = withoutDerivedTop(held, comparison);
  for (const past of project ? beforeEachAmendment(project.quietly()) : []) {
    for (const allBranches of [false, true]) {
      if (written.length === 0 || mayStopAt?.(written)) return written;
      const text = await attempt(async () =>
        packageChangelog({ ...await gatherChangelog(past, { allBranches }), ...build }, file, past)
      );
      const derived = [
        ...comparison.derived,
        ...entriesIn(text ?? "", file.holds.changelog).entries,
      ];
      comparison = { ...comparison, derived };
      written = withoutDerivedTop(written, comparison);
    }
  }
  return written;
}

/** `project`, then the same with only the amendments below each number that is in use. */
function* beforeEachAmendment(project: Project): Generator<Project> {
  yield project;
  const amendments = amendmentsAmong(project.tags);
  for (const limit of new Set(amendments.map(({ number }) => number))) {
    const later = new Set(amendments.filter(({ number }) => number >= limit).map(({ tag }) => tag));
    yield project.withTags(project.tags.filter((tag) => !later.has(tag)));
  }
}

function withoutDerivedTop(
  held: readonly Entry[],
  { file, derived, mayDiffer }: Comparison,
): Entry[] {
  const byBody = Map.groupBy(derived, bodyOf);
  const isDerived = (entry: Entry, below: Entry | undefined): boolean =>
    (byBody.get(bodyOf(entry)) ?? []).some((like) => {
      // Stamping hands on the epoch of the entry below, and moves a date past that entry's.
      const dates = [secondsOf(like.text), earliestAbove(below?.text ?? "", file.holds.changelog)];
      return dates.includes(secondsOf(entry.text)) &&
        differingParts(entry, like).every((part) =>
          mayDiffer(entry).includes(part) || part === "epoch" && entry.epoch === below?.epoch
        );
    });
  const newest = held.findIndex((entry, index) =>
    !SNAPSHOT.test(entry.text) && !PLACEHOLDER.test(`${entry.upstream}-${entry.revision}`) &&
    !isDerived(entry, held[index + 1])
  );
  return newest < 0 ? [] : held.slice(newest);
}

/** The parts in which the first lines of two entries differ. */
export function differingParts(a: Entry, b: Entry): LabelPart[] {
  return (["name", "epoch", "revision", "distribution", "urgency"] as const).filter((part) =>
    // A native package has its revision, such as `~bpo12+1`, in the upstream part.
    a[part] !== b[part] || part === "revision" && a.upstream !== b.upstream
  );
}

/** What no flag changes in an entry: its version's numbers, its signer and its words. */
export function bodyOf({ text, upstream }: Entry): string {
  const [heading, ...rest] = text.replace(ENTRY_DATE, "").trimEnd().split(/\r?\n/);
  const signer = heading.startsWith("*") ? heading.replace(/\S+$/, "") : "";
  return [/^[\d.]*/.exec(upstream)![0], signer, ...rest].join("\n");
}
