import { attempt, badUsage } from "../errors.ts";
import { expandGlob, type Folders } from "../text/glob.ts";
import { compareText } from "../text/order.ts";
import { isSystemFailure } from "./failures.ts";
import { realPathInside } from "./inside.ts";
import { infoOf } from "./read_file.ts";
import { runtime } from "./runtime.ts";

// A few links that lead back up make a small tree endless.
const MOST_NAMES = 100_000;

/** The names under one root. Each folder is listed once, and none outside the root. */
export class Listing {
  readonly #root: string;
  readonly #unseen: Map<string, Set<string>>;
  readonly #folders = new Map<string, { names: string[]; folded: Set<string> } | undefined>();

  /** The files in `absent`, and their folders, count as being there. */
  constructor(root: string, absent: Iterable<string> = []) {
    this.#root = root;
    this.#unseen = namesByFolder(absent);
  }

  /** The paths that `pattern` matches, sorted. A `*` stays within one step. */
  find(pattern: string): string[] {
    return findWithinLimit(pattern, {
      namesIn: (folder) => this.#list(folder)?.names ?? [],
      has: (folder, name) =>
        this.#unseen.get(folder)?.has(name) ||
        !this.lacks(folder, name) && !!infoOf(`${this.#root}/${folder}/${name}`),
    });
  }

  /** Whether `folder` surely has no such name. Asking the system is slow, since it answers with an error. */
  lacks(folder: string, name: string): boolean {
    // A file system may ignore case, and has its own rules for other letters than these.
    if (!/^(?!\.+$)[\w.-]+$/.test(name)) return false;
    // A folder that cannot be listed may still be entered.
    const listed = attempt(() => this.#list(folder), isSystemFailure);
    return listed?.folded.has(name.toLowerCase()) === false;
  }

  #list(path: string): { names: string[]; folded: Set<string> } | undefined {
    if (this.#folders.has(path)) return this.#folders.get(path);
    const folder = realPathInside(this.#root, path);
    const entries = folder && infoOf(folder)?.isDirectory ? runtime.namesIn(folder) : [];
    const names = [
      ...new Set([...entries, ...this.#unseen.get(path) ?? []]),
    ];
    const listed = folder === undefined ? undefined : {
      names: names.sort(compareText),
      folded: new Set(names.map((name) => name.toLowerCase())),
    };
    return this.#folders.set(path, listed).get(path);
  }
}

/** Like {@linkcode expandGlob}, for folders that may have links. */
export function findWithinLimit(pattern: string, { namesIn, has }: Folders): string[] {
  let looked = 0;
  return expandGlob(pattern, {
    has,
    namesIn(folder) {
      const names = namesIn(folder);
      if ((looked += names.length) <= MOST_NAMES) return names;
      throw badUsage(`${pattern} looks at over ${MOST_NAMES} names`, "Make it narrower.");
    },
  });
}

/** The names in each folder that leads to one of `paths`. */
export function namesByFolder(paths: Iterable<string>): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (const path of paths) {
    let folder = "";
    for (const name of path.split("/")) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
      folder = folder ? `${folder}/${name}` : name;
    }
  }
  return folders;
}
