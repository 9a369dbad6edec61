import { packageConfig } from "../../config/package.ts";
import type { Catalog, ReleaseTag } from "../../release/catalog.ts";
import { highestFirst } from "../../version/order.ts";
import { compareNumbers } from "../../text/order.ts";
import { isRebuildOf } from "../../version/rebuild.ts";
import { isSuccessor } from "../../version/successor.ts";
import { Version } from "../../version/version.ts";
import { formerNameFinding, predatesRenaming, type Renaming } from "./former_names.ts";
import type { Gate } from "../gate.ts";
import { findNeighbours } from "./neighbours.ts";
import type { NewRelease } from "../proposal.ts";
import { duplicateFinder, spellingFinding } from "./duplicates.ts";
import type { Finding, NamedFinding } from "../verdict.ts";

const DAY = 86_400;

/** The rules that compare one project's or package's new releases with its others. `catalog` holds both. */
export async function orderFindings(
  members: readonly NewRelease[],
  catalog: Catalog,
  gate: Gate & Renaming,
): Promise<NamedFinding[]> {
  if (members.length === 0) return [];
  const { releases } = catalog;
  const isNew = new Set(members.map(({ name }) => name));
  const published = releases.filter(({ name }) => !isNew.has(name));
  const neighbours = await findNeighbours(members, { releases, published }, gate);
  const duplicateOf = duplicateFinder(catalog, gate.config);
  const findingOf = (release: NewRelease): Finding | undefined => {
    const { name, naming, version, countedBy } = release;
    const isHistory = predatesRenaming(release, catalog, gate);
    // History may have a version under two names, but no new tag takes a published one's place.
    const hasOldName = (duplicate: ReleaseTag): boolean =>
      isHistory && !gate.isEarlier(duplicate.name) &&
      duplicate.generation !== naming.read(name)?.generation;
    const duplicate = duplicateOf(release, hasOldName);
    const { ancestor, descendant } = neighbours.get(release)!;
    if (duplicate) {
      return {
        message: `version ${version} is already tagged as ${duplicate}`,
        remedy: countedBy ? "none" : "rename",
      };
    }
    if (descendant && highestFirst(release, descendant) < 0) {
      return {
        message:
          `${version} is not below ${descendant.name}, which is on a descendant of its commit`,
        remedy: countedBy ? "none" : "retarget",
      };
    }
    if (countedBy) return undefined;
    const message = ancestor && highestFirst(ancestor, release) < 0
      ? `${version} is not above ${ancestor.name}, which is on an ancestor of its commit`
      : successorFault(release, ancestor, catalog, gate);
    if (message) return { message, remedy: "rename" };
    return (isHistory ? undefined : formerNameFinding(release)) ??
      spellingFinding(release, published, gate.config);
  };
  return members.flatMap((release): NamedFinding[] => {
    const finding = findingOf(release);
    return finding ? [[release.countedBy ?? release.name, finding]] : [];
  });
}

function successorFault(
  release: NewRelease,
  ancestor: ReleaseTag | undefined,
  { releases }: Catalog,
  { config, oneRefAtATime }: Gate,
): string | undefined {
  const { version, commit } = release;
  const { since } = packageConfig(config, release.naming.packageName);
  if (
    !config.settings["gate.successor"] || since && version.compareAsRelease(since) <= 0
  ) return undefined;
  if (releases.some((other) => isRebuildOf(version, other.version))) return undefined;
  const period = version.scheme.calendar?.periodOf(Date.now() / 1000 + DAY);
  if (period && compareNumbers(version.parts.numbers.slice(0, period.length), period) > 0) {
    return `${version} is in the future`;
  }
  const base = releases.find((other) =>
    (other === ancestor || other.commit === commit) && highestFirst(other, release) > 0
  );
  const from = base?.version ?? Version.tryParse("0.0.0", version.scheme);
  if (!from || isSuccessor(from, version, releases.map((other) => other.version))) return undefined;
  if (!base) {
    return `${version} is too high for a first release; to start there, set gate.since to it`;
  }
  return `${version} is not a direct successor of ${base.name}: one number goes up by one` +
    (oneRefAtATime
      ? "; if the releases between are in this push, push them first, or have the server use the pre-receive hook"
      : "");
}
