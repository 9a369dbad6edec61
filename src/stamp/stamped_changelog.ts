import { versionOrder } from "../changelog/versions.ts";
import { attempt, refused } from "../errors.ts";
import type { HeldChangelog } from "../manifest/model/slot.ts";
import type { Changelog } from "../render/changelog.ts";
import { labelsGiven, packageChangelog } from "../source/changelog/package_changelog.ts";
import {
  entriesIn,
  type Entry,
  ENTRY_DATE,
  writtenEntries,
} from "../source/changelog/written_entries.ts";
import { requireReleases, type Source } from "../source/source.ts";
import { debianDate, rpmDate } from "../text/dates.ts";
import { isRebuildOf } from "../version/rebuild.ts";
import { deb } from "../version/schemes/deb.ts";
import { rpm } from "../version/schemes/rpm.ts";
import { Version } from "../version/version.ts";
import { isSameVersion, isSnapshot } from "../workspace/held_version.ts";

/** What packagers add to a version that they repack or rebuild, such as `+dfsg` or `~bpo12+1`. */
const PACKAGERS_SUFFIX = /^(?:\+|~(?:bpo|deb|dfsg|ds|ppa|repack|ubuntu)|ubuntu|build)/;

/** A package's changelog in a file. */
export interface ChangelogPlace {
  path: string;
  holds: HeldChangelog;
  /** What the file has. */
  held: string;
  /** What `HEAD` has. */
  committed: string;
}

/** A changelog after stamping. */
export interface StampedChangelog {
  text: string;
  /** Its top is a packager's revision of the base, which is then what is being built. */
  isPackagers?: boolean;
}

/** The written entries of a changelog as they are, below those that it lacks. */
export async function stampedChangelog(
  source: Source,
  { path, holds, held, committed }: ChangelogPlace,
): Promise<StampedChangelog> {
  const format = holds.changelog;
  const releases = requireReleases(source);
  const changelog = await releases.changelog({ withBuild: true });
  const render = (each: Changelog, epoch?: number): Promise<string> =>
    packageChangelog(each, { path, holds, epoch }, source);
  const parse = (text: string): Entry[] => entriesIn(text, format).entries;
  const { preamble, entries } = entriesIn(held, format);
  const derived = await render(changelog);
  const given = labelsGiven(source.config, format);
  const facts = { committed: parse(committed), isRelabelled: given.revision || given.epoch };
  let written = writtenEntries(entries, { ...facts, entries: parse(derived) });
  if (written.length > 0 && source.project) {
    // The file may have been stamped at another checkout.
    const all = await attempt(async () => render(await releases.changelog({ allBranches: true })));
    written = writtenEntries(entries, { ...facts, entries: parse(derived + (all ?? "")) });
  }
  if (written.length === 0) return { text: derived };

  const kept = written.map(({ text }) => text).join("");
  const top = written.find(({ upstream }) => upstream);
  const wanted = parse(await render(changelog, top?.epoch));
  const order = versionOrder(format === "debian" ? deb : rpm);
  const compare = (a: Entry, b: Entry): number => order(versionOf(a), versionOf(b));
  const isWritten = (entry: Entry): boolean => written.some((each) => compare(each, entry) === 0);
  // A rebuild goes above its original and that one's other rebuilds, though it may sort below them.
  const isNewRebuild = (entry: Entry, top: Entry): boolean =>
    !isWritten(entry) &&
    [top, ...wanted].some((original) =>
      isBackport(entry, original) && (original === top || isBackport(top, original))
    );
  if (top && changelog.baseTag) {
    const [base] = parse(await render({ ...changelog, build: undefined }, top.epoch));
    const isAskedFor = base.epoch > top.epoch || base.revision !== "1" || given.revision;
    const isOutdated = isAskedFor && compare(base, top) > 0 && !isBackport(top, base) ||
      given.revision && compare(base, top) !== 0 || isNewRebuild(base, top);
    // Past a release, upstream's own entry for it must not hide that the build is a snapshot.
    const isUpstreams = top.upstream === base.upstream &&
      top.revision === (format === "rpm" ? "1" : "");
    if (isRevisionOf(top, base) && !isOutdated && !(changelog.build && isUpstreams)) {
      if (changelog.build) {
        source.project?.warn(
          `${path} keeps its written ${
            versionOf(top)
          }, though the build is past ${changelog.baseTag}`,
        );
      }
      return { text: preamble + kept, isPackagers: true };
    }
  }

  const [built] = wanted;
  if (top && built && compare(built, top) === 0) return { text: preamble + kept };
  if (top && built && compare(built, top) < 0 && !isNewRebuild(built, top)) {
    throw refused(
      `${path} has an entry for ${versionOf(top)}, which is above this build's ${versionOf(built)}`,
      "A package's version must not go down. Tag that release, remove the entry, or name the other files to stamp. Nothing was changed.",
    );
  }
  // Revisions count only where tags hold them. The config's would invent an upload.
  const isAbove = (entry: Entry): boolean =>
    !top ||
    (changelog.scheme.buildIsRevision ? compare(entry, top) : order(entry.upstream, top.upstream)) >
      0;
  // A spec's entry need not name its version. Then it stands for the releases up to its date.
  const isCovered = ({ text, upstream }: Entry): boolean =>
    !written[0].upstream && !isSnapshot(upstream) && secondsOf(text) <= secondsOf(kept);
  const missing = wanted.filter((entry) =>
    (entry === built || isAbove(entry) && !isWritten(entry)) && !isCovered(entry)
  );
  return { text: preamble + stacked(missing, kept, format) };
}

function versionOf({ epoch, upstream, revision }: Entry): string {
  return `${epoch ? `${epoch}:` : ""}${upstream}${revision && `-${revision}`}`;
}

function isBackport(entry: Entry, original: Entry): boolean {
  const [a, b] = [entry, original].map((each) => Version.tryParse(versionOf(each), deb));
  return !!a && !!b && isRebuildOf(a, b);
}

function isRevisionOf({ upstream }: Entry, base: Entry): boolean {
  if (isSnapshot(upstream)) return false;
  return isSameVersion(upstream, base.upstream) ||
    upstream.startsWith(base.upstream) &&
      PACKAGERS_SUFFIX.test(upstream.slice(base.upstream.length));
}

/** The date of the first entry in `text`. RPM's have no time of day. */
function secondsOf(text: string): number {
  const date = ENTRY_DATE.exec(text)?.[0] ?? "";
  return Date.parse(date.includes(":") ? date : `${date} UTC`) / 1000;
}

/** `entries` on top of `text`. rpm and lintian want no entry to be older than the one below it. */
function stacked(
  entries: readonly Entry[],
  text: string,
  format: HeldChangelog["changelog"],
): string {
  return entries.reduceRight((below, { text: entry }) => {
    const earliest = secondsOf(below) + (format === "rpm" ? 0 : 1);
    const dated = secondsOf(entry) < earliest
      ? entry.replace(
        ENTRY_DATE,
        format === "rpm" ? rpmDate(earliest) : debianDate({ seconds: earliest, offset: 0 }),
      )
      : entry;
    return `${dated.trimEnd()}\n\n${below}`;
  }, text);
}
