import type { Settings } from "../config/settings.ts";
import { attempt } from "../errors.ts";
import type { Dependency, Module } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { configured, usualFiles, type Wanted } from "./build_files.ts";
import { followersOf } from "./followers.ts";
import { heldKey } from "./held_version.ts";
import { definitionOf, Modules } from "./modules.ts";
import { Territories } from "./territory.ts";

/** A package's name, or `undefined` for the project as a whole. */
export type Owner = string | undefined;

/** A dependency of one package's module on another package's. */
export interface Need {
  from: Owner;
  on: Owner;
  module: Module;
  sibling: Module;
  dependency: Dependency;
}

/** A tree's modules, whose version each of them has, and what they need of each other. */
export interface Workspace {
  modules: Modules;
  /** A module that is not here follows no version of annotag's. */
  owners: ReadonlyMap<Module, Owner>;
  /** The modules that follow a package's version. */
  modulesOf(owner: Owner): Module[];
  /** The files that a package lists, or else those that were found for it. */
  filesOf(owner: Owner): { files: Wanted[]; areListed: boolean };
  needs: Need[];
  /** A package's folders. The top of the tree is the empty path. */
  foldersOf(owner: Owner): readonly string[];
  /** The packages that a file belongs to, each with the folder of its own that holds the file. */
  packagesHolding(path: string): { owner: Owner; folder: string }[];
}

/** What is known beyond the files and the settings. */
export interface WorkspaceOptions {
  /** Those that have versions. The default is the listed packages, and the root. */
  packages?: readonly Owner[];
  /** A package's released versions, highest first. */
  released?(owner: Owner): readonly string[];
  /** The tree's modules, where some have been read already. */
  modules?: Modules;
  /** The modules as they were committed, where the tree may have been stamped since. */
  committed?: Modules;
  /** Files that are to have one package's version, whatever the settings say. */
  named?: { owner: Owner; files: Wanted[] };
}

/** Reads the workspace. A file that cannot be read is left out, and noted in `modules.faults`. */
export function readWorkspace(
  tree: Tree,
  settings: Settings,
  options: WorkspaceOptions = {},
): Workspace {
  const { modules = new Modules(tree), named } = options;
  const packages = options.packages ?? [...Object.keys(settings.packages), undefined];
  const committed = (module: Module): Module => options.committed?.like(module) ?? module;
  const territories = new Territories(tree, settings.packages);
  const starts = new Map(packages.map((owner) => {
    const listed = named && named.owner === owner ? named.files : configured(settings, owner, tree);
    const files: Wanted[] = listed.length ? listed : territories.foldersOf(owner)
      .flatMap((folder) => attempt(() => usualFiles(tree, folder)) ?? []).map((path) => ({ path }));
    return [owner, { files, areListed: listed.length > 0 }];
  }));

  const atTop = packages.filter((owner) => territories.foldersOf(owner).includes(""));
  const claimantsOf = (module: Module): Owner[] => {
    const names = territories.packagesAt(module.manifest);
    return names.length ? names : atTop;
  };
  const claimsIn = claimsBy(claimantsOf);
  const owners = new Map<Module, Owner>();
  const rank = (owner: Owner): number =>
    named && named.owner === owner
      ? 0
      : (starts.get(owner)!.areListed ? 1 : 3) + (owner === undefined ? 1 : 0);
  for (const owner of packages.toSorted((a, b) => rank(a) - rank(b))) {
    const { files, areListed } = starts.get(owner)!;
    let released: string[] | undefined;
    const paths = files.filter(({ pattern }) => pattern === undefined).map(({ path }) => path);
    const followers = followersOf(paths, areListed, {
      modules,
      committed,
      released: () => released ??= options.released?.(owner).map(heldKey) ?? [],
      isFree: (module) => !owners.has(module) && claimantsOf(module).includes(owner),
      freeAmong: (all) =>
        (claimsIn(all).get(owner) ?? []).flatMap(({ module }) => owners.has(module) ? [] : module),
    });
    for (const module of followers) if (!owners.has(module)) owners.set(module, owner);
  }
  assignUnowned(modules, owners, committed, territories);

  const owned = Map.groupBy(owners.keys(), (module) => owners.get(module));
  return {
    modules,
    owners,
    modulesOf: (owner) => owned.get(owner) ?? [],
    filesOf: (owner) => starts.get(owner) ?? { files: [], areListed: false },
    foldersOf: (owner) => territories.foldersOf(owner),
    packagesHolding(path) {
      const names = territories.packagesAt(path);
      return (names.length ? names : atTop).map((owner) => ({
        owner,
        folder: territories.foldersOf(owner).find((each) => path.startsWith(`${each}/`)) ?? "",
      }));
    },
    needs: [...owners].flatMap(([module, from]) =>
      module.dependencies.flatMap((dependency) => {
        const sibling = modules.get(dependency.on);
        return sibling && owners.has(sibling) && owners.get(sibling) !== from
          ? [{ from, on: owners.get(sibling), module, sibling, dependency }]
          : [];
      })
    ),
  };
}

/** Gives the modules of a workspace that each package may claim. It looks at a workspace once, however many ask. */
function claimsBy(
  claimantsOf: (module: Module) => Owner[],
): (workspace: readonly Module[]) => Map<Owner, { module: Module }[]> {
  const known = new Map<readonly Module[], Map<Owner, { module: Module }[]>>();
  return (workspace) => {
    if (!known.has(workspace)) {
      const claims = workspace.flatMap((module) =>
        claimantsOf(module).map((owner) => ({ module, owner }))
      );
      known.set(workspace, Map.groupBy(claims, ({ owner }) => owner));
    }
    return known.get(workspace)!;
  };
}

/**
 * A module of no package goes with one whose version it inherits. A public one outside every
 * package's paths also goes with the only package that was committed with the same version.
 */
function assignUnowned(
  modules: Modules,
  owners: Map<Module, Owner>,
  committed: (module: Module) => Module,
  territories: Territories,
): void {
  const keyOf = (module: Module): string =>
    `${modules.around(module)[0].manifest}\0${heldKey(committed(module).version)}`;
  const byVersion = Map.groupBy(owners.keys(), keyOf);
  const byDefinition = new Map(owners.keys().map((module) => [definitionOf(module), module]));
  for (const module of modules.all) {
    if (owners.has(module) || module.places.length === 0) continue;
    const peers = module.isPrivate || territories.packagesAt(module.manifest).length
      ? []
      : byVersion.get(keyOf(module)) ?? [];
    const owner = owners.get(peers[0]);
    const leader = byDefinition.get(definitionOf(module)) ??
      (owner !== undefined && peers.every((peer) => owners.get(peer) === owner) && peers[0]);
    if (leader) owners.set(module, owners.get(leader));
  }
}
