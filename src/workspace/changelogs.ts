import type { Tree } from "../manifest/model/slot.ts";
import { basename, dirname, normaliseInside } from "../text/paths.ts";

/** Best first. GNU's `ChangeLog` lists commits rather than releases, so it stands behind `NEWS`. */
const NAMES = [
  /^change[-_]?log\.(?:md|markdown|rst|txt|rdoc)$/i,
  /^(?:change[-_]log|Change[-_][Ll]og|[Cc]hangelog|CHANGE[-_]?LOG)$/,
  ...["changes", "history", "news", "release[-_]?notes|releases"].map((name) =>
    new RegExp(`^(?:${name})(?:\\.(?:md|markdown|rst|txt|rdoc))?$`, "i")
  ),
  /^ChangeLog$/,
];
const DOCS = /^(?:docs?|documentation)$/i;
/** Folders whose changelogs are another project's, or no project's. */
const FOREIGN =
  /^(?:node_modules|vendor|third[-_]?party|external|extern|deps|contrib|tests?|examples?|fixtures|debian)$/i;
/** A page that only pulls in another file. */
const INCLUDE = /^\s*(?:\.\. (?:md)?include::|```\{include\}|--8<--|\{%-?\s*include)/m;

/**
 * The files that may be the changelog of the project or package in `folder`, best first.
 * Nothing is taken from the folders in `others`, which are other packages'.
 */
export function changelogsIn(tree: Tree, folder = "", others: readonly string[] = []): string[] {
  const top = normaliseInside(folder) ?? folder;
  const at = (pattern: string): string[] => tree.find(`${top || "."}/${pattern}`);
  const named = (paths: readonly string[]): string[] =>
    NAMES.flatMap((name) => paths.filter((path) => name.test(basename(path))));
  const below = at("*").filter((path) => !FOREIGN.test(basename(path)) && !others.includes(path));
  const inside = (folders: readonly string[]): string[] =>
    named(folders.flatMap((path) => tree.find(`${path}/*`)));
  const docs = below.filter((path) => DOCS.test(basename(path)));
  const nested = inside(below.filter((path) => !docs.includes(path)));
  return [
    ...named(at("*")),
    ...inside(docs),
    ...inside(docs.flatMap((path) => [`${path}/source`, `${path}/src`])),
    // Where several folders have one, each is about a part and none about the whole.
    ...new Set(nested.map(dirname)).size === 1 ? nested : [],
    ...at("debian/changelog"),
    ...["*.spec", "*.spec.in", "rpm/*.spec", "packaging/*.spec"].flatMap(at)
      .filter((path) => /^%changelog/im.test(tree.read(path) ?? "")),
  ].filter((path) => hasText(tree.read(path)));
}

/**
 * The candidates of the root, under `undefined`, and of each package, best first. `packages` gives each one's paths.
 * A package that holds the top of the tree has the root's.
 */
export function findChangelogs(
  tree: Tree,
  packages: Readonly<Record<string, { paths?: readonly string[] }>> = {},
): Map<string | undefined, string[]> {
  const folders = Object.entries(packages).map(([name, { paths = [] }]) => ({
    name,
    own: paths.filter((path) => !/^[:!]/.test(path))
      .flatMap((path) => normaliseInside(path.replace(/\/\*\*(?:\/\*)?$/, "")) ?? []),
  }));
  const taken = folders.flatMap(({ own }) => own);
  const found = new Map<string | undefined, string[]>();
  found.set(undefined, taken.includes("") ? [] : changelogsIn(tree, "", taken));
  for (const { name, own } of folders) {
    found.set(
      name,
      own.flatMap((folder) => changelogsIn(tree, folder, taken)),
    );
  }
  return found;
}

function hasText(text = ""): boolean {
  return /\d|unreleased/i.test(text) && !(text.length < 500 && INCLUDE.test(text));
}
