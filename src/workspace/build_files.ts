import type { Settings } from "../config/settings.ts";
import { attempt, badUsage } from "../errors.ts";
import { ECOSYSTEMS } from "../manifest/ecosystems.ts";
import type { Place } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { Budget } from "../system/budget.ts";
import { matchesAnyGlob } from "../text/glob.ts";
import { basename, normaliseInside } from "../text/paths.ts";
import { patternName } from "../text/watch.ts";
import { ecosystemsOf, type Modules } from "./modules.ts";
import { fieldsIn, NUMBERS } from "./pattern_fields.ts";
import { plainSlot } from "./plain_version.ts";

const MOST_MATCHES = 10_000;
/** Source files that a build tool may read the version from, or may not. */
const SOURCE_FILE = /(?<!(?:^|\/)setup)\.(?:py|rb|pm)$/;

/** A file as the config or the command line names it. */
export type Wanted = Settings["stamp.files"][number] & {
  /** What its pattern may take, shared with the other files of its list. */
  budget?: Budget;
};

/** A place that a pattern found, or a file's one plain version. */
export interface Match extends Place {
  /** Which of the version's numbers it holds, from 0 for the major. None for the whole version. */
  number?: number;
}

/** The build files in `folder`, where a project usually keeps them. */
export function usualFiles(tree: Tree, folder: string): string[] {
  const find = (pattern: string): string[] => tree.find(`${folder || "."}/${pattern}`);
  // One listing is far cheaper than asking for each name that is not there.
  const names = find("*").map(basename);
  const mayBeThere = (place: string): boolean =>
    names.length === 0 || names.some((name) => matchesAnyGlob(name, [place.split("/")[0]]));
  return ECOSYSTEMS.flatMap(({ usualPlaces }) => usualPlaces.filter(mayBeThere).flatMap(find));
}

/** Whether the version is found in the file's text, and not by what a build tool reads there. */
export function isMatched({ path, pattern }: Wanted, modules: Modules): boolean {
  if (pattern !== undefined || ecosystemsOf(path).length === 0) return true;
  return SOURCE_FILE.test(path) &&
    !modules.at(path).some(({ places }) => places.some((place) => place.path === path));
}

/** What stands at a place. */
export function textAt(tree: Tree, { path, start, end }: Place): string {
  return tree.read(path)?.slice(start, end) ?? "";
}

/** The places that a file's pattern finds in `tree`. With no pattern, its one plain version. */
export function matchesIn(tree: Tree, file: Wanted): Match[] {
  return patternSlots(file, tree.read(file.path) ?? "");
}

/** The version that the entries for one file find in it: whole, or as all three numbers. */
export function heldVersion(tree: Tree, entries: readonly Wanted[]): string | undefined {
  const places = entries.flatMap((file) => attempt(() => matchesIn(tree, file)) ?? []);
  const [whole, ...numbers] = [undefined, ...NUMBERS.keys()].map((wanted) => {
    const place = places.find(({ number }) => number === wanted);
    return place && textAt(tree, place);
  });
  return whole ?? (numbers.includes(undefined) ? undefined : numbers.join("."));
}

/** Like {@linkcode matchesIn}, for the file's text. */
export function patternSlots(
  { path, pattern, style, budget = new Budget() }: Wanted,
  text: string,
): Match[] {
  if (pattern === undefined) return [{ ...plainSlot(path, text, style), path }];
  const name = `${patternName(pattern, "stamp.files")}, in ${path},`;
  const spans = budget.run(
    { name, items: 5 + text.length / 4000 },
    () => fieldsIn(text, pattern, style).take(MOST_MATCHES + 1).toArray(),
  );
  if (spans.length > MOST_MATCHES) {
    throw badUsage(`${name} is over the limit of 10,000 matches`, "Make it match only versions.");
  }
  return spans.map(([field, [start, end]]) => {
    const number = NUMBERS.includes(field) ? NUMBERS.indexOf(field) : undefined;
    return { path, start, end, holds: { style }, number };
  });
}

/** The files that the config lists for a package or the whole project, with their globs filled in. */
export function configured(
  settings: Settings,
  packageName: string | undefined,
  tree: Tree,
): Wanted[] {
  const listed = packageName === undefined
    ? settings["stamp.files"]
    : settings.packages[packageName]?.stamp ?? [];
  const budget = new Budget();
  return listed.flatMap((wanted) => {
    const matches = /[*?[]/.test(wanted.path) ? tree.find(wanted.path) : [];
    const paths = matches.length ? matches : [normaliseInside(wanted.path) ?? wanted.path];
    return paths.map((path) => ({ ...wanted, path, budget }));
  });
}
