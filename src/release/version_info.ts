import { attempt } from "../errors.ts";
import { momentOf } from "../text/dates.ts";
import { STYLES } from "../version/styles.ts";
import { type Current, snapshotOf, spellCurrent } from "./current.ts";
import type { Project } from "./project.ts";
import { readCommitter, readReleases } from "./read.ts";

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

/** `current` with its commit's time, which style `go` needs. */
export async function withTime(project: Project, current: Current): Promise<Current> {
  return {
    ...current,
    time: current.time ?? momentOf((await readCommitter(project, current.commit)).date).seconds,
  };
}

/** Spells `current` out in full. */
export async function describeCurrent(project: Project, untimed: Current): Promise<VersionInfo> {
  const { tag, base, distance, commit, dirty } = untimed;
  const { date } = tag && distance === 0
    ? (await readReleases(project, [tag]))[0]
    : await readCommitter(project, commit);
  const current = { ...untimed, time: momentOf(date).seconds };
  return {
    version: spellCurrent(current),
    base: base.text,
    tag: tag?.name ?? null,
    distance,
    commit,
    dirty,
    date,
    prerelease: base.prerelease || snapshotOf(current) !== undefined,
    styles: Object.fromEntries(
      STYLES.map((style) => [style, attempt(() => spellCurrent(current, style)) ?? null]),
    ),
  };
}
