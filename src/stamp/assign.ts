import { refused, UnfitVersion } from "../errors.ts";
import { type Module, styleAt } from "../manifest/model/module.ts";
import { type Current, snapshotOf, spellCurrent } from "../release/current.ts";
import type { Source } from "../source/source.ts";
import type { WorkTree } from "../source/dirty/work_tree.ts";
import type { Style } from "../version/spell/styles.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import { definitionOf } from "../workspace/modules.ts";
import type { Owner, Workspace } from "../workspace/workspace.ts";
import { committedVersion } from "./committed_values.ts";

/** A package, and the version that it is to have. */
export interface StampTarget {
  source: Source;
  current: Current;
  /** As for a package that is stamped only because another depends on it. */
  skipsChangelog?: boolean;
}

/** The style in which a module holds its version. */
export function styleOf({ places: [first] }: Module): Style | undefined {
  return first && "style" in first.holds ? first.holds.style : undefined;
}

/** Which target gives each module its version. A module that is not in the map is left unchanged. */
export async function assignVersions(
  targets: readonly StampTarget[],
  workspace: Workspace,
  work: WorkTree,
  warn: (message: string) => void,
): Promise<Map<Module, StampTarget>> {
  const { owners, modules } = workspace;
  const assigned = new Map<Module, StampTarget>();
  for (const target of targets) {
    for (const each of workspace.modulesOf(target.source.packageName)) assigned.set(each, target);
  }
  const [{ source }] = targets;
  const known = new Map(targets.map((target) => [target.source.packageName, target]));
  const targetOf = async (owner: Owner): Promise<StampTarget | undefined> => {
    const sibling = !known.has(owner) && source.forPackage(owner);
    if (sibling) known.set(owner, { source: sibling, current: await sibling.current() });
    return known.get(owner);
  };

  // Modules that read their version from one place get one version.
  const sharers = Map.groupBy(modules.all.filter(({ places }) => places.length), definitionOf);
  for (const sharing of sharers.values()) {
    const leader = sharing.find((module) => assigned.has(module));
    if (!leader) continue;
    for (const module of sharing) {
      const own = owners.has(module) ? await targetOf(owners.get(module)) : undefined;
      if (own) requireOneVersion(leader, assigned.get(leader)!, module, own);
      if (!assigned.has(module)) assigned.set(module, assigned.get(leader)!);
    }
  }

  // A dependency that holds a placeholder gets its last release, so that its user can be published.
  for (const module of neededBy([...assigned.keys()], workspace)) {
    if (assigned.has(module) || !owners.has(module) || module.places.length === 0) continue;
    if (!isPlaceholder(committedVersion(work, module))) continue;
    const target = await targetOf(owners.get(module));
    const isStamped = target && module.version === spellCurrent(target.current, styleOf(module));
    if (!target || !isStamped && !target.current.tag) {
      warn(`${module.manifest} keeps its placeholder, since no release of it is known`);
      continue;
    }
    const current = isStamped ? target.current : { ...target.current, distance: 0, dirty: false };
    const sibling = { ...target, current, skipsChangelog: true };
    const followers = workspace.modulesOf(owners.get(module)).filter((each) =>
      modules.around(each) === modules.around(module)
    );
    for (const each of followers.flatMap((each) => sharers.get(definitionOf(each)) ?? [])) {
      if (!assigned.has(each)) assigned.set(each, sibling);
    }
  }
  for (const [module, { current }] of assigned) {
    if (module.places.length === 0 || snapshotOf(current)) continue;
    refuseUnsupported(module.manifest, current.base.text, module.whyUnsupported?.(current.base));
  }
  for (const module of modules.all) requireSameVersionAsSiblings(module, assigned, workspace);
  const caveats = [...assigned].flatMap(([{ places: [first], caveats }, { current }]) =>
    first && caveats ? caveats(spellCurrent(current, styleAt(first, current.base))) : []
  );
  for (const caveat of new Set(caveats)) warn(caveat);
  return assigned;
}

function requireSameVersionAsSiblings(
  module: Module,
  assigned: ReadonlyMap<Module, StampTarget>,
  { modules }: Workspace,
): void {
  const versionOf = (each: Module): string | undefined =>
    assigned.has(each) ? spellCurrent(assigned.get(each)!.current, styleOf(each)) : each.version;
  for (const { on } of module.dependencies.filter(({ isOwnVersion }) => isOwnVersion)) {
    const sibling = modules.get(on)!;
    const [own, other] = [module, sibling].map(versionOf);
    if (!own || !other || isSameVersion(own, other)) continue;
    throw refused(
      `${module.manifest} needs ${sibling.name} at its own version, ${own}, but that would be at ${other}`,
      "Write the dependency's version there, or make them one package. Nothing was changed.",
    );
  }
}

/** `start` and all that it depends on, without its dependencies' development dependencies. */
export function neededBy(start: readonly Module[], { modules }: Workspace): Set<Module> {
  const [own, needed] = [new Set(start), new Set(start)];
  for (const module of needed) {
    for (const { on, isDevelopment } of module.dependencies) {
      const sibling = modules.get(on);
      if (sibling && (own.has(module) || !isDevelopment)) needed.add(sibling);
    }
  }
  return needed;
}

function requireOneVersion(
  leader: Module,
  leading: StampTarget,
  module: Module,
  own: StampTarget,
): void {
  const [one, other] = [leading, own].map(({ current }) => spellCurrent(current));
  if (one === other) return;
  throw refused(
    `${leader.manifest} is at ${one} and ${module.manifest} at ${other}, but both take their version from ${leader.home}`,
    "Give each a version of its own, or make them one package. Nothing was changed.",
  );
}

/** Fails if there is a `reason` why the file at `path` cannot hold `version`. */
export function refuseUnsupported(path: string, version: string, reason: string | undefined): void {
  if (reason) {
    throw new UnfitVersion(`${path} cannot hold ${version}`, reason, "Nothing was changed.");
  }
}
