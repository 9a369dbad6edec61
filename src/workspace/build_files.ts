import type { Settings } from "../config/settings.ts";
import { badUsage } from "../errors.ts";
import { ECOSYSTEMS } from "../manifest/ecosystems.ts";
import type { Slot, Tree } from "../manifest/model/slot.ts";
import { Budget } from "../system/budget.ts";
import { escapeRegExp, matchesAnyGlob } from "../text/glob.ts";
import { basename, normaliseInside } from "../text/paths.ts";
import { patternName } from "../text/watch.ts";
import { NUMBER_LIST } from "./windows_version.ts";

const MOST_MATCHES = 10_000;
const WORD = "[\\w.+~^:!-]*";

/** A file as the config or the command line names it. */
export type Wanted = Settings["stamp.files"][number] & {
  /** What its pattern may take, shared with the other files of its list. */
  budget?: Budget;
};

/** The build files in `folder`, where a project usually keeps them. */
export function usualFiles(tree: Tree, folder: string): string[] {
  const find = (pattern: string): string[] => tree.find(`${folder || "."}/${pattern}`);
  // One listing is far cheaper than asking for each name that is not there.
  const names = find("*").map(basename);
  const mayBeThere = (place: string): boolean =>
    names.length === 0 || names.some((name) => matchesAnyGlob(name, [place.split("/")[0]]));
  return ECOSYSTEMS.flatMap(({ usualPlaces }) => usualPlaces.filter(mayBeThere).flatMap(find));
}

/** A slot for the group called `version`, or else the first, of each match of a file's pattern. */
export function patternSlots(
  { path, pattern = "", style, budget = new Budget() }: Wanted,
  text: string,
): Slot[] {
  const version = style === "windows" ? `(${NUMBER_LIST}|${WORD})` : `(${WORD})`;
  const source = pattern.includes("{version}")
    ? pattern.split("{version}").map(escapeRegExp).join(version)
    : pattern;
  const name = `${patternName(pattern, "stamp.files")}, in ${path},`;
  const slots = budget.run(
    { name, items: 5 + text.length / 4000 },
    () =>
      text.matchAll(new RegExp(source, "dgm")).flatMap(({ indices }) => {
        const span = indices!.groups?.version ?? indices![1];
        return span ? [{ start: span[0], end: span[1], holds: { style } }] : [];
      }).take(MOST_MATCHES + 1).toArray(),
  );
  if (slots.length <= MOST_MATCHES) return slots;
  throw badUsage(`${name} is over the limit of 10,000 matches`, "Make it match only versions.");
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
