import { versionOrder } from "../changelog/versions.ts";
import { refused } from "../errors.ts";
import type { Changelog } from "../render/changelog.ts";
import {
  type ChangelogFile,
  type LabelPart,
  packageChangelog,
  partsGiven,
} from "../source/changelog/package_changelog.ts";
import {
  earliestAbove,
  entriesIn,
  type Entry,
  ENTRY_DATE,
  type PackageFormat,
  secondsOf,
} from "../source/changelog/package_entries.ts";
import { bodyOf, differingParts, writtenEntries } from "../source/changelog/written_entries.ts";
import { requireReleases, type Source } from "../source/source.ts";
import { debianDate, rpmDate } from "../text/dates.ts";
import { isRebuildOf } from "../version/rebuild.ts";
import { deb } from "../version/schemes/deb.ts";
import { rpm } from "../version/schemes/rpm.ts";
import { Version } from "../version/version.ts";
import { isSameVersion, isSnapshot } from "../workspace/held_version.ts";

/** What packagers add to a version that they repack or rebuild, such as `+dfsg` or `~bpo12+1`. */
const PACKAGERS_SUFFIX = /^(?:\+|~(?:bpo|deb|dfsg|ds|ppa|repack|ubuntu)|ubuntu|build)/;
const ORDERS = { debian: versionOrder(deb), rpm: versionOrder(rpm) };

/** A changelog after stamping. */
export interface StampedChangelog {
  text: string;
  /** Its top is a packager's revision of the base, which is then what is being built. */
  isPackagers?: boolean;
}

/** The written entries of a changelog, and those that the tags give. Both are newest first. */
interface Entries {
  format: PackageFormat;
  written: Entry[];
  /** The newest written entry that names its version. */
  top: Entry | undefined;
  /** They have at least the epoch of `top`. */
  derived: Entry[];
}

/** The written entries of a changelog as they are, below those that it lacks. */
export async function stampedChangelog(
  source: Source,
  file: ChangelogFile,
  texts: { held: string; committed: string },
  warn: (message: string) => void,
): Promise<StampedChangelog> {
  const format = file.holds.changelog;
  const changelog = await requireReleases(source).changelog({ withBuild: true });
  const { baseTag, build } = changelog;
  const parse = (text: string): Entry[] => entriesIn(text, format).entries;
  const fresh = await packageChangelog(changelog, file, source);
  const { preamble, entries: held } = entriesIn(texts.held, format);
  const given = partsGiven(source.config, format);
  const committed = new Set(parse(texts.committed).map(({ text }) => text.trimEnd()));
  const isCommitted = ({ text }: Entry): boolean => committed.has(text.trimEnd());
  const earlier = new Set(parse(fresh).slice(1).map(bodyOf));
  // Flags relabel neither a committed entry nor an earlier release's, which may have been uploaded.
  const mayDiffer = (entry: Entry): LabelPart[] =>
    isCommitted(entry) ? [] : ["name", ...earlier.has(bodyOf(entry)) ? [] : given];
  const comparison = { file, derived: parse(fresh), mayDiffer, build: { baseTag, build } };
  const written = await writtenEntries(held, comparison, source.project);
  if (written.length === 0) return { text: fresh };

  const kept = written.map(({ text }) => text).join("");
  const top = written.find(({ upstream }) => upstream);
  const derive = async (each: Changelog): Promise<Entry[]> =>
    parse(await packageChangelog(each, { ...file, epoch: top?.epoch }, source));
  const entries = { format, written, top, derived: await derive(changelog) };
  if (top && baseTag) {
    const [base] = await derive({ ...changelog, build: undefined });
    // Upstream's own entry for a release must not hide that a later build is a snapshot.
    const isUpstreams = !isCommitted(top) && bodyOf(top) === bodyOf(base) ||
      top.upstream === base.upstream && top.revision === (format === "rpm" ? "1" : "");
    if (!(build && isUpstreams) && standsFor(top, base, entries, given.includes("revision"))) {
      const keeps = `${file.path} keeps its written ${versionOf(top)}`;
      if (build) warn(`${keeps}, though the build is past ${baseTag}`);
      for (const part of differingParts(top, base).filter((part) => given.includes(part))) {
        warn(`${keeps}, so the ${part} that was given is not used`);
      }
      return { text: preamble + kept, isPackagers: true };
    }
  }
  return { text: preamble + stacked(missingEntries(entries, changelog, file.path), kept, format) };
}

/** Whether the written `top` is a packager's revision of `base`, and the tags ask for no other. */
function standsFor(top: Entry, base: Entry, entries: Entries, isRevisionGiven: boolean): boolean {
  if (!hasUpstreamOf(top, base) || isNewRebuild(base, top, entries)) return false;
  const order = compare(base, top, entries);
  if (isRevisionGiven) return order === 0;
  // Revision 1 is only a default, so it does not replace a lower one such as `0ubuntu1`.
  const isDefault = base.revision === "1" && base.epoch <= top.epoch;
  return order <= 0 || isDefault || isRebuild(top, base);
}

/** The derived entries that go above the written ones. It refuses to lower the package's version. */
function missingEntries(entries: Entries, { scheme }: Changelog, path: string): Entry[] {
  const { format, written, top, derived } = entries;
  const [built] = derived;
  const order = top && built ? compare(built, top, entries) : 1;
  if (order === 0) return [];
  if (top && order < 0 && !isNewRebuild(built, top, entries)) {
    throw refused(
      `${path} has an entry for ${versionOf(top)}, which is above this build's ${versionOf(built)}`,
      "A package's version must not go down. Tag that release, remove the entry, or name the other files to stamp. Nothing was changed.",
    );
  }
  const isAboveTop = (entry: Entry): boolean => {
    if (!top) return true;
    // A revision counts only if it is the tag's. One from the config would invent an upload.
    if (scheme.buildIsRevision) return compare(entry, top, entries) > 0;
    return ORDERS[format](entry.upstream, top.upstream) > 0;
  };
  // A spec's entry need not name its version. Then it stands for the releases up to its date.
  const isCovered = ({ text, upstream }: Entry): boolean =>
    !written[0].upstream && !isSnapshot(upstream) &&
    secondsOf(text) <= secondsOf(written.map(({ text }) => text).join(""));
  return derived.filter((entry) =>
    (entry === built || isAboveTop(entry) && !isWritten(entry, entries)) && !isCovered(entry)
  );
}

function versionOf({ epoch, upstream, revision }: Entry): string {
  return `${epoch ? `${epoch}:` : ""}${upstream}${revision && `-${revision}`}`;
}

function compare(a: Entry, b: Entry, { format }: Entries): number {
  return ORDERS[format](versionOf(a), versionOf(b));
}

function isWritten(entry: Entry, entries: Entries): boolean {
  return entries.written.some((each) => compare(each, entry, entries) === 0);
}

function isRebuild(entry: Entry, original: Entry): boolean {
  const [a, b] = [entry, original].map((each) => Version.tryParse(versionOf(each), deb));
  return !!a && !!b && isRebuildOf(a, b);
}

/** A rebuild goes above its original and that one's other rebuilds, though it may sort below them. */
function isNewRebuild(entry: Entry, top: Entry, entries: Entries): boolean {
  const originals = [top, ...entries.derived.filter((each) => isRebuild(top, each))];
  return !isWritten(entry, entries) && originals.some((each) => isRebuild(entry, each));
}

function hasUpstreamOf({ upstream }: Entry, base: Entry): boolean {
  if (isSnapshot(upstream)) return false;
  return isSameVersion(upstream, base.upstream) ||
    upstream.startsWith(base.upstream) &&
      PACKAGERS_SUFFIX.test(upstream.slice(base.upstream.length));
}

/** `entries` on top of `text`, each with a date that fits above the one below it. */
function stacked(entries: readonly Entry[], text: string, format: PackageFormat): string {
  return entries.reduceRight((below, { text: entry }) => {
    const seconds = earliestAbove(below, format);
    const date = (): string =>
      format === "rpm" ? rpmDate(seconds) : debianDate({ seconds, offset: 0 });
    const dated = secondsOf(entry) < seconds ? entry.replace(ENTRY_DATE, date) : entry;
    return `${dated.trimEnd()}\n\n${below}`;
  }, text);
}
