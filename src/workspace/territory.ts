import type { Settings } from "../config/settings.ts";
import { foldersAbove, type Tree } from "../manifest/model/slot.ts";
import { normaliseInside } from "../text/paths.ts";

/** Which part of a tree is which package's. */
export class Territories {
  readonly #folders = new Map<string, string[]>();
  readonly #excluded = new Map<string, Set<string>>();
  readonly #packagesAt = new Map<string, string[]>();
  readonly #answers = new Map<string, string[]>();

  constructor(tree: Tree, packages: Settings["packages"]) {
    for (const [name, { paths = [] }] of Object.entries(packages)) {
      const expand = (isExclusion: boolean): string[] =>
        paths.filter((path) => EXCLUSION.test(path) === isExclusion)
          .flatMap((path) => placesOf(path, tree));
      const isAllButSome = paths.length > 0 && paths.every((path) => EXCLUSION.test(path));
      const folders = isAllButSome ? [""] : expand(false);
      if (paths.length) this.#folders.set(name, folders);
      this.#excluded.set(name, new Set(expand(true)));
      for (const folder of folders) {
        this.#packagesAt.set(folder, [...this.#packagesAt.get(folder) ?? [], name]);
      }
    }
  }

  /** Where a package's build files are looked for. The top of the tree is the empty path. */
  foldersOf(name: string | undefined): readonly string[] {
    return name !== undefined && this.#folders.get(name) || [""];
  }

  /** The packages whose paths hold the file most closely. */
  packagesAt(path: string): string[] {
    // Every package asks about every member of its workspace.
    let names = this.#answers.get(path);
    if (!names) this.#answers.set(path, names = this.#closest(path));
    return names;
  }

  #closest(path: string): string[] {
    const steps = [path, ...foldersAbove(path).map((folder) => folder.slice(0, -1))];
    for (const step of steps) {
      const names = this.#packagesAt.get(step)?.filter((name) =>
        !steps.some((each) => this.#excluded.get(name)!.has(each))
      );
      if (names?.length) return names;
    }
    return [];
  }
}

const EXCLUSION = /^(?:!|:[!^]|:\([^)]*exclude)/;

/** The folders or files that a pathspec names. One that ends in wildcards names their folder. */
function placesOf(pathspec: string, tree: Tree): string[] {
  const glob = pathspec.replace(/^!?(?::\([^)]*\)|:[!^])?\/?/, "");
  const folder = glob.replace(/(?:^|\/)\*\*(?:\/\*)?$/, "");
  if (!/[*?[]/.test(folder)) return [normaliseInside(folder) ?? folder];
  return [...tree.find(folder), ...folder.endsWith("/*") ? tree.find(folder.slice(0, -2)) : []];
}
