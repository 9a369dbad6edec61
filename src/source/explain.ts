import { abridged, counted } from "../text/printable.ts";
import { releaseAtRef } from "../release/base.ts";
import { type ReleaseTag, withStandIns } from "../release/catalog.ts";
import { highestFirst } from "../version/order.ts";
import { isRebuildOf } from "../version/rebuild.ts";
import { isInCompanionFolder } from "../release/companions.ts";
import type { Current } from "../release/current.ts";
import { otherTags } from "../release/package_tags.ts";
import type { Project } from "../release/project.ts";

const MOST_SHOWN = 10;

/** Says which tag became the base, and why each other one did not. */
export function explainCurrent(project: Project, current: Current): string[] {
  const { catalog, naming, ref } = project;
  const isNamed = releaseAtRef(project) !== undefined;
  const { distance, changedFiles } = current;
  const tag = withStandIns(catalog).find(({ name }) => name === current.tag);
  const isHigher = (other: ReleaseTag): boolean => !tag || highestFirst(other, tag) < 0;
  const isLower = (other: ReleaseTag): boolean => other !== tag && !isHigher(other);
  const group = (reason: string, names: string[]): string[] =>
    names.length ? [`passed over, ${reason}:`, ...abridged(names, MOST_SHOWN)] : [];
  const names = (tags: readonly { name: string }[]): string[] => tags.map(({ name }) => name);
  const isOriginal = (other: ReleaseTag): boolean =>
    tag !== undefined && isRebuildOf(tag.version, other.version);
  const originals = catalog.releases.filter(isOriginal);
  const why = isNamed
    ? "which --ref names"
    : `the highest release reachable from ${ref}${originals.length ? ", or a rebuild of it" : ""}`;
  return [
    tag ? `base: ${tag.name}, ${why}` : `base: 0.0.0, since no release is reachable from ${ref}`,
    `distance: ${counted(distance, "commit")}`,
    ...changedFiles.length ? ["uncommitted changes:", ...abridged(changedFiles, MOST_SHOWN)] : [],
    ...group(
      isNamed ? "a higher version" : `not reachable from ${ref}`,
      names(catalog.releases.filter((other) => isHigher(other) && !isOriginal(other))),
    ),
    ...group("the base is a rebuild of it", names(originals)),
    ...group("a lower version", names(catalog.releases.filter(isLower))),
    ...group("lightweight", names(catalog.lightweight)),
    ...group(
      "a second tag for one version",
      catalog.duplicates.map(({ tag, kept }) => `${tag.name} (same as ${kept.name})`),
    ),
    ...group(
      `not named ${naming.patterns.join(" or ")} with a ${naming.scheme.name} version`,
      names(otherTags(project).filter(({ name }) => !isInCompanionFolder(name))),
    ),
  ];
}
