import { refused } from "../errors.ts";
import type { Module } from "../manifest/model/module.ts";
import { type Current, snapshotOf, spellCurrent } from "../release/current.ts";
import type { Source } from "../source/source.ts";
import type { WorkTree } from "../source/dirty/work_tree.ts";
import type { Style } from "../version/spell/styles.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import { definitionOf } from "../workspace/modules.ts";
import type { Owner, Workspace } from "../workspace/workspace.ts";

/** A package, and the version that it is to have. */
export interface Build {
  source: Source;
  current: Current;
  /** It is stamped only so that another resolves, and so gets no changelog. */
  isSibling?: boolean;
}

/** The style in which a module holds its version. */
export function styleOf({ places: [first] }: Module): Style | undefined {
  return first && "style" in first.holds ? first.holds.style : undefined;
}

/** The build whose version each module gets. A module that is not here stays as it is. */
export async function assignVersions(
  builds: readonly Build[],
  workspace: Workspace,
  work: WorkTree,
  warn: (message: string) => void,
): Promise<Map<Module, Build>> {
  const { owners, modules } = workspace;
  const assigned = new Map(
    builds.flatMap((build) =>
      workspace.modulesOf(build.source.packageName).map((module) => [module, build] as const)
    ),
  );
  const [{ source }] = builds;
  const others = new Map(builds.map((build): [Owner, Promise<Build | undefined>] => [
    build.source.packageName,
    Promise.resolve(build),
  ]));
  const buildOf = (owner: Owner): Promise<Build | undefined> => {
    if (!others.has(owner)) others.set(owner, siblingBuild(source.forPackage(owner)));
    return others.get(owner)!;
  };

  const sharers = Map.groupBy(modules.all.filter(({ places }) => places.length), definitionOf);
  for (const sharing of sharers.values()) {
    const leader = sharing.find((module) => assigned.has(module));
    if (!leader) continue;
    for (const module of sharing) {
      const own = owners.has(module) ? await buildOf(owners.get(module)) : undefined;
      if (own) refuseToSplit(leader, assigned.get(leader)!, module, own);
      if (!assigned.has(module)) assigned.set(module, assigned.get(leader)!);
    }
  }

  for (const module of neededBy([...assigned.keys()], workspace)) {
    if (assigned.has(module) || !owners.has(module) || module.places.length === 0) continue;
    if (!isPlaceholder((work.committed.like(module) ?? module).version)) continue;
    const build = await buildOf(owners.get(module));
    const isStamped = build && module.version === spellCurrent(build.current, styleOf(module));
    if (!build || !isStamped && !build.current.tag) {
      warn(`${module.manifest} keeps its placeholder, since no release of it is known`);
      continue;
    }
    const current = isStamped ? build.current : { ...build.current, distance: 0, dirty: false };
    const sibling = { ...build, current, isSibling: true };
    const followers = workspace.modulesOf(owners.get(module)).filter((each) =>
      modules.around(each) === modules.around(module)
    );
    for (const each of followers.flatMap((each) => sharers.get(definitionOf(each)) ?? [])) {
      if (!assigned.has(each)) assigned.set(each, sibling);
    }
  }
  for (const [module, { current }] of assigned) refuseUnsupported(module, current);
  for (const module of modules.all) refuseToPart(module, assigned, workspace);
  return assigned;
}

function refuseToPart(
  module: Module,
  assigned: ReadonlyMap<Module, Build>,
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
      "Write the sibling's version there, or make them one package. Nothing was changed.",
    );
  }
}

async function siblingBuild(source: Source | undefined): Promise<Build | undefined> {
  return source && { source, current: await source.current() };
}

/** All that `start` needs. A sibling's own tests are not run, so what only they need is left out. */
function neededBy(start: readonly Module[], { modules }: Workspace): Set<Module> {
  const [own, needed] = [new Set(start), new Set(start)];
  for (const module of needed) {
    for (const { on, isDevelopment } of module.dependencies) {
      const sibling = modules.get(on);
      if (sibling && (own.has(module) || !isDevelopment)) needed.add(sibling);
    }
  }
  return needed;
}

function refuseToSplit(leader: Module, leading: Build, module: Module, own: Build): void {
  const [one, other] = [leading, own].map(({ current }) => spellCurrent(current));
  if (one === other) return;
  throw refused(
    `${leader.manifest} is at ${one} and ${module.manifest} at ${other}, but both take their version from ${leader.home}`,
    "Give each a version of its own, or make them one package. Nothing was changed.",
  );
}

function refuseUnsupported(module: Module, current: Current): void {
  const reason = module.places.length && !snapshotOf(current) &&
    module.whyUnsupported?.(current.base);
  if (!reason) return;
  throw refused(
    `${module.manifest} cannot hold ${current.base}: ${reason}`,
    "Nothing was changed.",
  );
}
