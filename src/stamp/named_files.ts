import { badUsage } from "../errors.ts";
import type { Tree } from "../manifest/model/slot.ts";
import type { Source } from "../source/source.ts";
import { fileInside } from "../system/door.ts";
import { realPathOf } from "../system/inside.ts";
import { basename, dirname, isAbsolute, normaliseInside } from "../text/paths.ts";
import { configured, type Wanted } from "../workspace/build_files.ts";
import { Territories } from "../workspace/territory.ts";
import { treeAt } from "../workspace/tree.ts";
import type { Owner } from "../workspace/workspace.ts";

/** The files from the command line, each with what the config lists for it. */
export function namedFiles(source: Source, tree: Tree, paths: readonly string[]): Wanted[] {
  const listed = paths.length ? configured(source.config.settings, source.packageName, tree) : [];
  return paths.map((path) => fromTop(source.root!, path)).flatMap((path): Wanted[] => {
    const entries = listed.filter((wanted) => wanted.path === path);
    return entries.length ? entries : [{ path }];
  });
}

/** `source`, or the package whose paths hold the files from the command line, if none was named. */
export function ownerOfFiles(source: Source, paths: readonly string[]): Source {
  const { root, packageName, config: { settings } } = source;
  if (!root || packageName !== undefined || paths.length === 0) return source;
  const tree = treeAt(root);
  const territories = new Territories(tree, settings.packages);
  const listed = Map.groupBy(
    [undefined, ...Object.keys(settings.packages)]
      .flatMap((name) => configured(settings, name, tree).map(({ path }) => ({ name, path }))),
    ({ path }) => path,
  );
  const owners = new Set(
    paths.map((path) => fromTop(root, path)).flatMap((path): Owner[] => {
      const names = listed.get(path)?.map(({ name }) => name) ?? territories.packagesAt(path);
      return names.length === 0 || names.includes(undefined) ? [undefined] : names;
    }),
  );
  const [owner] = owners;
  if (owners.size === 1) return owner !== undefined && source.forPackage(owner) || source;
  throw badUsage(
    `these files belong to several packages: ${
      [...owners].map((name) => name ?? "the root").join(", ")
    }`,
    "Stamp one at a time with --package, or every package with --all.",
  );
}

/** A path from the command line, as seen from the top of the tree. */
function fromTop(root: string, path: string): string {
  const full = `${realPathOf(dirname(path))}/${basename(path)}`;
  const top = `${realPathOf(root)}/`;
  return full.startsWith(top) ? normaliseInside(full.slice(top.length)) ?? full : full;
}

/** Refuses a path inside the tree that a symbolic link takes outside it. */
export function refuseEscape(root: string | undefined, path: string): void {
  const full = isAbsolute(path) ? path : `${realPathOf(".")}/${path}`;
  const typed = normaliseInside(full.replace(/^\//, ""));
  const top = root && `${realPathOf(root)!.replace(/^\//, "")}/`;
  if (top && typed?.startsWith(top)) fileInside(root, typed.slice(top.length));
}
