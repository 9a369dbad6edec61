import { attempt } from "../../errors.ts";
import { type Current, snapshotOf, spellCurrent } from "../../release/current.ts";
import { parseIsoDate } from "../../text/dates.ts";
import { STYLES } from "../../version/spell/styles.ts";
import type { DateAndSummary, Source } from "../source.ts";
import { isLatest } from "./latest.ts";

/** The current version, exactly as `version --json` prints it. */
export interface VersionInfo extends BuildInfo {
  /** It is the highest final release, on any branch, that is not yanked; `null` if that is unknown. */
  latest: boolean | null;
}

/** What no later release changes, and so may be built into a program. */
export interface BuildInfo {
  version: string;
  /** The base release's version. */
  base: string;
  tag: string | null;
  distance: number;
  commit: string;
  dirty: boolean;
  /** The release's date on a release, and the commit's after it. */
  date: string;
  /** The build is anything but a final release. */
  prerelease: boolean;
  /** The version in each style; `null` where the style cannot write it. */
  styles: Record<string, string | null>;
}

/** `current` with its time, which style `go` needs. */
export function withTime(current: Current, { date }: DateAndSummary): Current {
  return { ...current, time: parseIsoDate(date)?.seconds };
}

/** Spells `current` out in full. */
export function describeCurrent(current: Current, dated: DateAndSummary): BuildInfo {
  const { tag, base, distance, commit, dirty } = current;
  const timed = withTime(current, dated);
  return {
    version: spellCurrent(current),
    base: base.text,
    tag: tag ?? null,
    distance,
    commit,
    dirty,
    date: dated.date,
    prerelease: base.prerelease || snapshotOf(current) !== undefined,
    styles: Object.fromEntries(
      STYLES.map((style) => [style, attempt(() => spellCurrent(timed, style)) ?? null]),
    ),
  };
}

/** Spells `current` out in full, and says whether it is the latest release. */
export async function versionInfoOf(current: Current, source: Source): Promise<VersionInfo> {
  const [dated, latest] = await Promise.all([
    source.dateAndSummary(current),
    isLatest(current, source),
  ]);
  const { styles, ...facts } = describeCurrent(current, dated);
  return { ...facts, latest, styles };
}
