import type { Dependency, Module, Place } from "../manifest/model/module.ts";
import type { WorkTree } from "../source/dirty/work_tree.ts";
import { textAt } from "../workspace/build_files.ts";

/** A place, and what goes there. */
export interface Write extends Place {
  value: string;
}

/** The version that `module` had before any stamping. */
export function committedVersion(work: WorkTree, module: Module): string | undefined {
  return (work.committed.like(module) ?? module).version;
}

/** `need` as it was committed. */
export function committedNeed(
  work: WorkTree,
  module: Module,
  need: Dependency,
): Dependency | undefined {
  const alike = ({ dependencies }: Module): Dependency[] =>
    dependencies.filter(({ on, isPeer, isDevelopment }) =>
      on === need.on && isPeer === need.isPeer && isDevelopment === need.isDevelopment
    );
  return alike(work.committed.like(module) ?? module)[alike(module).indexOf(need)];
}

/** Whether `sibling` was stamped, and the range of `need` names its stamped version. */
export function hasFollowed(work: WorkTree, need: Dependency, sibling: Module): boolean {
  const [{ version }, [place]] = [sibling, need.places];
  return !!version && !!place && version !== committedVersion(work, sibling) &&
    textAt(work.tree, place) === (place.write?.(version) ?? version);
}

/**
 * Writes that give `places` the values that the `old` ones have at `HEAD`. Where `HEAD` has no such
 * place, as in a new lock file, a copy of the version `now` becomes one of the version that `was`.
 */
export function restored(
  work: WorkTree,
  places: readonly Place[],
  old: readonly Place[],
  { now, was }: { now?: string; was?: string },
): Write[] {
  const oldByPath = Map.groupBy(old, ({ path }) => path);
  return [...Map.groupBy(places, ({ path }) => path)].flatMap(([path, present]) => {
    const committed = work.originals.has(path) && oldByPath.get(path) || [];
    return present.flatMap((place, index): Write[] => {
      if (place.before || place.after) return [];
      if (committed.length === present.length) return [putBack(work, place, committed[index])];
      const write = (version: string): string => place.write?.(version) ?? version;
      const isCopy = now && was && textAt(work.tree, place) === write(now);
      return isCopy ? [{ ...place, value: write(was) }] : [];
    });
  });
}

/** Also takes out the syntax that stamping added where the file had no place for a version. */
function putBack({ tree, committedTree }: WorkTree, place: Place, old: Place): Write {
  const { before = "", after = "" } = old;
  const wider = { ...place, start: place.start - before.length, end: place.end + after.length };
  if (textAt(tree, wider) === before + textAt(tree, place) + after) {
    return { ...wider, value: textAt(committedTree, old) };
  }
  // Somebody wrote this field by hand.
  return { ...place, value: textAt(tree, place) };
}
