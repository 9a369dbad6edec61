import type { Version } from "../../version/version.ts";
import type { PackageName } from "./facts.ts";

/** When a package is released because of a dependency: the setting `release.dependents`. */
export type DependentsPolicy = "never" | "out-of-range" | "always";

/** That one package needs another. */
export interface Link {
  from: PackageName;
  on: PackageName;
}

/** One package's dependency on another, outside development. */
export interface PackageDependency extends Link {
  /** What the manifest calls `on`. */
  name: string;
  /** Whether the range that was published for `builtOn` admits `version`. */
  admits(builtOn: Version, version: Version): boolean;
  /** The last release of `from`. */
  released: Version | undefined;
  /** The version that `on` had then, if any. */
  builtOn: Version | undefined;
  /** The last release of `on`, and its last that is no prerelease. */
  latest: Version | undefined;
  latestFinal: Version | undefined;
}

/** A dependency's version that a package's last release has not caught up with. */
export interface DependencyUpdate extends Pick<PackageDependency, "from" | "on" | "name"> {
  version: Version;
  reason: string;
}

/** The update that is due once a dependency is at `version`, if any. */
export function updateFor(
  { from, on, name, admits, released, builtOn }: PackageDependency,
  version: Version | undefined,
  policy: DependentsPolicy,
): DependencyUpdate | undefined {
  // A package that was never released has published no range.
  if (!released || !version || builtOn && version.compareAsRelease(builtOn) <= 0) return undefined;
  const isOutOfRange = builtOn && !admits(builtOn, version);
  // A prerelease that was built on another follows it to the final, whatever its range.
  const follows = released.prerelease && builtOn?.prerelease && !version.prerelease;
  if (!isOutOfRange && !follows && policy !== "always") return undefined;
  const label = on ?? "the root";
  const reason = isOutOfRange
    ? `its published range on ${label} is for ${builtOn}, and does not admit ${version}`
    : `it needs ${label}, which goes to ${version}`;
  return { from, on, name, version, reason };
}

/**
 * `names` with their rounds of publishing, dependencies first. A development dependency counts unless
 * it would close a cycle. Any other cycle is cut where it is entered.
 */
export function inPublishingOrder(
  names: readonly PackageName[],
  dependencies: readonly Link[],
  development: readonly Link[] = [],
): { name: PackageName; round: number }[] {
  const needs = Map.groupBy(dependencies, ({ from }) => from);
  const wanted = new Set(names);
  for (const link of development.filter(({ from, on }) => wanted.has(from) && wanted.has(on))) {
    const reached = new Set([link.on]);
    for (const name of reached) for (const { on } of needs.get(name) ?? []) reached.add(on);
    if (!reached.has(link.from)) needs.set(link.from, [...needs.get(link.from) ?? [], link]);
  }
  const rounds = new Map<PackageName, number>();
  const roundOf = (name: PackageName): number => {
    if (!rounds.has(name)) {
      rounds.set(name, 0);
      const last = (needs.get(name) ?? []).reduce((most, { on }) => Math.max(most, roundOf(on)), 0);
      rounds.set(name, last + Number(wanted.has(name)));
    }
    return rounds.get(name)!;
  };
  return names.map((name) => ({ name, round: roundOf(name) })).sort((a, b) => a.round - b.round);
}
