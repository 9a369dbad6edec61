import { attempt } from "../errors.ts";
import { spell, type Style, STYLES } from "../version/styles.ts";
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

/** Spells `current` out in full, with `version` in `style`. */
export async function describeCurrent(
  project: Project,
  current: Current,
  style?: Style,
): Promise<VersionInfo> {
  const { tag, base, distance, commit, dirty } = current;
  const snapshot = snapshotOf(current);
  const { date } = tag && distance === 0
    ? (await readReleases(project, [tag]))[0]
    : await readCommitter(project, commit);
  return {
    version: spellCurrent(current, style),
    base: base.text,
    tag: tag?.name ?? null,
    distance,
    commit,
    dirty,
    date,
    prerelease: base.prerelease || snapshot !== undefined,
    styles: Object.fromEntries(
      STYLES.map((name) => [name, attempt(() => spell(base, name, snapshot)) ?? null]),
    ),
  };
}
