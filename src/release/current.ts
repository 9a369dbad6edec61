import { semver } from "../version/schemes/semver.ts";
import type { Snapshot } from "../version/snapshot.ts";
import { spell, spellNatively, spellWithoutLocal, type Style } from "../version/spell/styles.ts";
import { Version } from "../version/version.ts";
import { findBase } from "./base.ts";
import { warnOfHigherRelease } from "./higher_release.ts";
import { isSelective, readOwnership } from "./package_commits.ts";
import type { Project } from "./project.ts";

/** Where a commit stands among the releases. These are facts; styles give them a spelling. */
export interface Current extends Snapshot {
  /** The tag of the highest release reachable from it. */
  tag: string | undefined;
  /** That release's version, or 0.0.0. */
  base: Version;
  changedFiles: string[];
  /** It is to be spelt with no local part, such as `+g1a2b3c4d`. */
  noLocal?: boolean;
}

/** What the history alone tells of a {@linkcode Current}. */
export type Position = Omit<Current, "dirty" | "changedFiles">;

/** Finds the base release and the distance from it. Whether the tree is dirty is for a source to say. */
export async function findPosition(project: Project): Promise<Position> {
  const [{ tag, commits: all }] = await Promise.all([
    findBase(project),
    project.requirePackageFiles(),
  ]);
  await warnOfHigherRelease(project, tag);
  if (!tag) {
    const remedy = project.tags.length ? "" : "; if tags were left out, run: git fetch --tags";
    project.warn(`no release is reachable, so the base is 0.0.0${remedy}`);
  }
  const base = { tag: tag?.name, base: tag?.version ?? Version.parse("0.0.0", semver) };
  const { commit } = project;
  if (tag?.commit === commit || !await isSelective(project)) {
    return { ...base, distance: all.length, commit };
  }
  // Work on other packages must not change this one's version.
  const { counted, latest } = await readOwnership(project, {
    tips: [commit],
    excluded: tag && [tag.commit],
  });
  return { ...base, distance: counted.size, commit: latest?.id ?? tag?.commit ?? commit };
}

/** What sets a build apart from its base; `undefined` when it is exactly that version. */
export function snapshotOf(current: Current): Snapshot | undefined {
  const isUnreleased = !current.tag && current.base.text === "0.0.0";
  return isUnreleased || current.distance > 0 || current.dirty ? current : undefined;
}

/** The build's version in `style`, or without one in its scheme's own spelling. */
export function spellCurrent(current: Current, style?: Style): string {
  if (style === "describe" && current.tag && !snapshotOf(current)) return current.tag;
  if (current.noLocal) return spellWithoutLocal(current.base, style, snapshotOf(current));
  return style
    ? spell(current.base, style, snapshotOf(current))
    : spellNatively(current.base, snapshotOf(current));
}
