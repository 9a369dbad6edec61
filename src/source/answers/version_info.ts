import { attempt } from "../../errors.ts";
import { type Current, snapshotOf, spellCurrent } from "../../release/current.ts";
import { parseIsoDate } from "../../text/dates.ts";
import { STYLES } from "../../version/spell/styles.ts";
import type { DateAndSummary } from "../source.ts";

/** The current version, exactly as `version --json` prints it. */
export interface VersionInfo {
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
export function describeCurrent(current: Current, dated: DateAndSummary): VersionInfo {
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
