import type { Path } from "../../document/document.ts";
import { pathsBelow, scalarsAt, textAt } from "../syntax/documents.ts";
import { folderFrom } from "../model/member_globs.ts";
import type { LocatedText } from "../model/located_text.ts";
import { sibling, type Tree } from "../model/slot.ts";
import { tomlLock } from "../syntax/toml_lock.ts";

/** What `uv.lock` says of the projects in the tree, each known by its folder. */
export interface UvLock {
  versionsOf(folder: string): LocatedText[];
  /** The ranges that the project in `folder` has on the package `name`. */
  rangesOf(folder: string, name: string): LocatedText[];
}

/** Reads `uv.lock`, which may be missing. */
export function uvLock(tree: Tree, path: string): UvLock {
  const lock = tomlLock(tree, path, (entry) => !/editable|virtual|directory/.test(entry));
  const folderOf = (entry: Path): string | undefined => {
    const path = ["editable", "virtual", "directory"]
      .map((kind) => textAt(lock, [...entry, "source", kind])).find(Boolean);
    return path && folderFrom(sibling(lock!.path, ""), path);
  };
  const listed = (table: Path, list: string, ...groups: string[]): Path[] => [
    ...pathsBelow(lock, [...table, list]),
    ...groups.flatMap((key) => pathsBelow(lock, [...table, key])).flatMap((group) =>
      pathsBelow(lock, group)
    ),
  ];
  const packages = pathsBelow(lock, ["package"]);
  // Where a name is locked twice, each mention of it repeats the version.
  const mentions = packages.flatMap((entry) =>
    listed(entry, "dependencies", "optional-dependencies", "dev-dependencies")
  );
  const [entries, copies] = [packages, [...packages, ...mentions]].map((each) =>
    Map.groupBy(each, folderOf)
  );
  return {
    versionsOf: (folder) =>
      (copies.get(folder) ?? []).flatMap((entry) => scalarsAt(lock, [...entry, "version"])),
    rangesOf: (folder, name) =>
      (entries.get(folder) ?? [])
        .flatMap((entry) => listed([...entry, "metadata"], "requires-dist", "requires-dev"))
        .filter((need) => textAt(lock, [...need, "name"]) === name)
        .flatMap((need) => scalarsAt(lock, [...need, "specifier"])),
  };
}
