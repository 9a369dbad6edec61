import type { Module } from "../manifest/model/module.ts";
import { heldKey, isPlaceholder, isSnapshot } from "./held_version.ts";
import type { Modules } from "./modules.ts";

/** What decides which modules have a package's version. Stamping changes none of it. */
export interface FollowerFacts {
  modules: Modules;
  /** The module as it was committed. */
  committed(module: Module): Module;
  /** The keys of the package's releases, highest first. */
  released(): readonly string[];
  /** No other package has a better claim to the module. */
  isFree(module: Module): boolean;
  /** Those of one workspace's modules that are free. */
  freeAmong(workspace: readonly Module[]): Module[];
}

/** The modules that have a package's version, given the files that it lists or that were found. */
export function followersOf(
  files: readonly string[],
  areListed: boolean,
  facts: FollowerFacts,
): Module[] {
  const { modules, committed, isFree } = facts;
  const found = [...new Set(files.flatMap((path) => modules.at(path)))];
  const usable = found.filter((each) => isFree(each) && !each.isOptIn && !isTooling(each, modules));
  const own = areListed ? found : inStep(usable, facts);
  const isOwn = new Set(own);
  const workspaces = new Set(
    files.filter((path) => !areListed || modules.isTop(path)).map((path) => modules.near(path)),
  );
  const isOutOfStep = (module: Module): boolean => usable.includes(module) && !isOwn.has(module);
  const members = [...workspaces].flatMap((all) => {
    const leaders = own.filter((module) => module.places.length > 0 && all.includes(module));
    const free = facts.freeAmong(all);
    const others = free.filter((module) => module.version !== undefined);
    const keys = new Set(
      leaders.length ? leaders.map((module) => heldKey(committed(module).version)) : leadingKeys(
        others.map(committed),
        free.length === all.length && !all.some(isOutOfStep),
        facts,
      ),
    );
    return others.filter((module) => keys.has(heldKey(committed(module).version)));
  });
  return [...new Set([...own, ...members])];
}

/** A private root only gathers its members, so its version says nothing about the project's. */
function isTooling(module: Module, modules: Modules): boolean {
  const all = modules.around(module);
  return module.isPrivate && all[0] === module && all.length > 1;
}

/** If some of `found` were committed at a released version, leaves out those at another version. */
function inStep(found: Module[], { committed, released }: FollowerFacts): Module[] {
  if (found.length < 2) return found;
  const releases = new Set(released());
  const held = new Set(
    found.map(committed).filter(({ isPrivate, version }) => !isPrivate && !isPlaceholder(version))
      .map(({ version }) => heldKey(version)).filter((key) => releases.has(key)),
  );
  return held.size === 0 ? found : found.filter((module) => {
    const { isPrivate, version, places } = committed(module);
    return held.has(heldKey(version)) || isSnapshot(version ?? "") || !places.length ||
      places.some(({ holds }) => "changelog" in holds) || !isPrivate && isPlaceholder(version);
  });
}

/** In a workspace whose root has no version, the versions that mark a member as the package's. */
function leadingKeys(members: Module[], isAlone: boolean, { released }: FollowerFacts): string[] {
  const published = members.filter(({ isPrivate }) => !isPrivate);
  for (const group of [published, members]) {
    const keys = new Set(group.map(({ version }) => heldKey(version)));
    // A private example at 0.1.0 has nothing to do with the release of that number long ago.
    const candidates = group === published ? released() : released().slice(0, 1);
    const release = candidates.find((key) => keys.has(key));
    const placeholders = group.filter(({ version }) =>
      isPlaceholder(version) || isSnapshot(version!)
    );
    if (release) return [release];
    if (placeholders.length) return placeholders.map(({ version }) => heldKey(version));
  }
  const keys = new Set((published.length ? published : members).map((m) => heldKey(m.version)));
  return isAlone && keys.size === 1 ? [...keys] : [];
}
