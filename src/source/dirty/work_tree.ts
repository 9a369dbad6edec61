import { LIMITS } from "../../document/document.ts";
import { attempt } from "../../errors.ts";
import { checkedOutContents, listEdits } from "../../git/edits.ts";
import { omittedFiles } from "../../git/tracked.ts";
import type { Tree } from "../../manifest/model/slot.ts";
import type { Project } from "../../release/project.ts";
import { shared, sharedByConfigs } from "../../release/shared.ts";
import { infoOf } from "../../system/read_file.ts";
import type { Editable } from "../../text/editable.ts";
import { configured, type Wanted } from "../../workspace/build_files.ts";
import { ecosystemsOf, Modules } from "../../workspace/modules.ts";
import { treeAt } from "../../workspace/tree.ts";

/** The build files on disk, beside what they were before any stamping. */
export interface WorkTree {
  tree: Tree;
  modules: Modules;
  committedTree: Tree;
  committed: Modules;
  /** The tracked files that were edited in place. */
  edited: ReadonlySet<string>;
  /** What `HEAD` has of each build file among them. */
  originals: ReadonlyMap<string, Editable>;
}

/** A repository's work tree, read once for all its packages. */
export function workTreeOf(project: Project): Promise<WorkTree> {
  return shared(project, readWorkTree);
}

/** A tree whose files count as the committed ones, such as an archive's. */
export function uneditedTree(tree: Tree): WorkTree {
  const modules = new Modules(tree);
  const [edited, originals] = [new Set<string>(), new Map()];
  return { tree, modules, committedTree: tree, committed: modules, edited, originals };
}

/** The files of a repository's work tree, each read once whatever the settings. */
export function filesOnDisk(project: Project): Promise<Tree> {
  return sharedByConfigs(project, openTree);
}

/** The files that the config lists for stamping, each with its package's name. */
export function listedFiles(
  { config: { settings } }: Project,
  tree: Tree,
): { name?: string; file: Wanted }[] {
  return [undefined, ...Object.keys(settings.packages)].flatMap((name) =>
    (attempt(() => configured(settings, name, tree)) ?? []).map((file) => ({ name, file }))
  );
}

async function openTree({ repository: { root } }: Project): Promise<Tree> {
  return treeAt(root!, new Set((await omittedFiles(root!)).keys()));
}

async function readWorkTree(project: Project): Promise<WorkTree> {
  const { git, repository } = project;
  const root = repository.root!;
  const [tree, edits] = await Promise.all([filesOnDisk(project), listEdits(git)]);
  const modules = new Modules(tree);
  const edited = new Set(edits.map(({ path }) => path));
  const listed = new Set(
    edits.length ? listedFiles(project, tree).map(({ file }) => file.path) : [],
  );
  const isNamed = (path: string): boolean =>
    // A Maven module may be an XML file of any name, and so may a file that MSBuild imports.
    listed.has(path) || /\.(?:xml|props|targets)$/.test(path) || ecosystemsOf(path).length > 0;
  const contents = await checkedOutContents(
    git,
    edits.filter(({ path }) => isNamed(path) || mayDefineVersion(root, tree, path)),
  );
  const originals = new Map(
    contents.entries()
      .filter(([path, { text }]) => isNamed(path) || differInOneWord(text, tree.read(path) ?? "")),
  );
  const committedTree: Tree = {
    ...tree,
    read: (path) => originals.get(path)?.text ?? tree.read(path),
  };
  const committed = originals.size ? new Modules(committedTree) : modules;
  return { tree, modules, committedTree, committed, edited, originals };
}

/** A build may take its version from a source file of any name. */
function mayDefineVersion(root: string, tree: Tree, path: string): boolean {
  const size = infoOf(`${root}/${path}`)?.size ?? Infinity;
  return size < LIMITS.bytes &&
    /version|\d\.\d|^\s*v?\d\S*\s*$/i.test(attempt(() => tree.read(path)) ?? "");
}

/** Stamping changes one word of a source file, so a larger edit needs no further look. */
function differInOneWord(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [before, after].every((text) => !/\s/.test(text.slice(head, text.length - tail)));
}
