import { type Notes, type Person, plainNotes, type Release, shortCommit } from "../../model.ts";
import { type Moment, momentOf } from "../../text/dates.ts";
import { counted } from "../../text/printable.ts";
import type { Snapshot } from "../../version/snapshot.ts";
import { spell } from "../../version/spell/styles.ts";
import { Version } from "../../version/version.ts";
import type { Block } from "../plain/blocks.ts";
import type { Build, Changelog } from "../changelog.ts";
import { outlineOf } from "../plain/outline.ts";

/** Package fields from outside the annotations. */
export interface FieldSources<Fields> {
  /** From flags and variables, for the entry being built. They come before its annotation. */
  overrides?: Fields;
  /** From the config, for every entry whose annotation has none. */
  defaults?: Fields;
}

/** What Debian's and RPM's entries have in common. */
export interface PackageEntry {
  /** With its epoch, but no revision or release. */
  version: string;
  moment: Moment;
  author: Person;
  notes: Notes;
  /** Never empty: both parsers mishandle an entry with no text. */
  blocks: Block[];
  isSnapshot: boolean;
  /** The package is being built from this entry. */
  isCurrent: boolean;
  /** The overrides are for this entry: the current one, or else the first. */
  isOverridden: boolean;
}

/** The entries for `style`, by version, after one for the snapshot if the build is one. */
export function packageEntries(
  changelog: Changelog,
  style: "deb" | "rpm",
  { overrides, defaults }: FieldSources<{ epoch?: string }>,
): PackageEntry[] {
  const { releases, scheme, build, baseTag } = changelog;
  const versionOf = (epoch: string | undefined, version: Version, snapshot?: Snapshot): string =>
    (Number(epoch) && !version.parts.epoch ? `${Number(epoch)}:` : "") +
    spell(version, style, snapshot);
  const overridden = build ? undefined : releases.find(({ tag }) => tag === baseTag) ?? releases[0];
  // An epoch holds for the later releases too: dropping it would send the version backwards.
  let inherited = defaults?.epoch;
  let baseEpoch = inherited;
  const epochOf = (release: Release): string | undefined => {
    const own = (style === "deb" ? release.debian : release.rpm).epoch;
    const epoch = own ?? inherited;
    if (Number(own) > Number(inherited ?? 0)) inherited = own;
    if (release.tag === baseTag) baseEpoch = epoch;
    return release === overridden ? overrides?.epoch ?? epoch : epoch;
  };
  changelog.earlier?.toReversed().forEach(epochOf);
  const entries = releases.toReversed().map((release): PackageEntry => {
    const epoch = epochOf(release);
    const blocks = outlineOf(release, changelog);
    if (!blocks.length) {
      blocks.push({ kind: "bullet", depth: 0, text: `Release ${release.version}` });
    }
    return {
      version: versionOf(epoch, Version.parse(release.version, scheme)),
      moment: momentOf(release.date),
      author: release.tagger,
      notes: release,
      blocks,
      isSnapshot: false,
      isCurrent: !build && release.tag === baseTag,
      isOverridden: release === overridden,
    };
  }).reverse();
  if (!build) return entries;
  const notes = {
    ...plainNotes(describeBuild(build, baseTag)),
    changes: changelog.unreleased?.changes ?? [],
  };
  return [{
    version: versionOf(overrides?.epoch ?? baseEpoch, build.base, build.snapshot),
    moment: momentOf(build.date),
    author: build.author,
    notes,
    blocks: outlineOf(notes, changelog),
    isSnapshot: true,
    isCurrent: true,
    isOverridden: true,
  }, ...entries];
}

function describeBuild({ snapshot: { distance, commit, dirty } }: Build, baseTag?: string): string {
  const place = baseTag
    ? `${counted(distance, "commit")} after ${baseTag}`
    : "before the first release";
  const changes = dirty ? ", with uncommitted changes" : "";
  return `Snapshot of commit ${shortCommit(commit)}, ${place}${changes}`;
}
