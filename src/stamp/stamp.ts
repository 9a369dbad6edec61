import { badUsage, refused } from "../errors.ts";
import { trackedFiles } from "../git/edits.ts";
import type { Module } from "../manifest/model/module.ts";
import { fill, type Tree } from "../manifest/model/slot.ts";
import { needsRepository, type Source } from "../source/source.ts";
import { uneditedTree, type WorkTree, workTreeOf } from "../source/dirty/work_tree.ts";
import { fileInside, readInside } from "../system/door.ts";
import { realPathOf } from "../system/inside.ts";
import { editable } from "../text/editable.ts";
import { basename, dirname, isAbsolute, normaliseInside } from "../text/paths.ts";
import { abridged } from "../text/printable.ts";
import { configured, heldVersion, isMatched, type Wanted } from "../workspace/build_files.ts";
import { Territories } from "../workspace/territory.ts";
import { BUILD_FILE_LIMIT, treeAt } from "../workspace/tree.ts";
import { type Owner, readWorkspace, type Workspace } from "../workspace/workspace.ts";
import { assignVersions, type StampTarget } from "./assign.ts";
import type { Write } from "./committed_values.ts";
import { findLeftovers } from "./leftovers.ts";
import { Writer } from "./writes.ts";

/** What stamping would make of one file. */
export interface Stamped {
  /** From the top of the tree. */
  path: string;
  realPath: string;
  before: string;
  after: string;
  content: Uint8Array;
}

export interface StampOptions {
  /** Files from the command line. The default is those that are listed or found. */
  paths: readonly string[];
  /** Every package, and not only the source's. */
  all?: boolean;
  /** These packages, in place of the source's. */
  packages?: readonly Owner[];
  /** Leave Debian and RPM changelogs as they are. */
  skipsChangelogs?: boolean;
  warn(message: string): void;
}

/** A version that a file had before any stamping, and the target whose version goes there. */
export interface Replaced {
  path: string;
  was: string;
  target: StampTarget;
}

/** What goes where in a tree, and what that was worked out from. */
export interface Writes {
  writes: Write[];
  /** Also those that are already the target's version. */
  replaced: Replaced[];
  /** The packages that were asked for, whether or not they have a file to stamp. */
  sources: Source[];
  assigned: ReadonlyMap<Module, StampTarget>;
  workspace: Workspace;
  work: WorkTree;
}

/** The new content of a tree's build files. */
export interface StampPlan extends Writes {
  files: Stamped[];
}

/** The files to plan on: those on disk, a commit's or an archive's. */
export interface Site {
  work: WorkTree;
  isCommitted(path: string): Promise<boolean>;
  /** Whether to pass over a listed file that is not there. */
  mayLack(path: string): boolean;
}

/** Works out the new content of the build files on disk. It writes nothing. */
export async function planStamping(source: Source, options: StampOptions): Promise<StampPlan> {
  const { root, project } = source;
  if (!root) throw badUsage("a bare repository has no files to stamp", "Run it in a work tree.");
  let tracked: Promise<Set<string>> | undefined;
  const plan = await planWrites(source, {
    work: project ? await workTreeOf(project) : uneditedTree(treeAt(root)),
    isCommitted: async (path) =>
      !project || (await (tracked ??= trackedFiles(project.git))).has(path),
    // An archive lacks the files that have export-ignore.
    mayLack: () => !project && !("origin" in source) && options.paths.length === 0,
  }, options);
  if (plan.writes.length === 0 && plan.replaced.length === 0) {
    const lines = abridged(await findLeftovers(plan), 20);
    throw refused(
      "found no build file that holds a version",
      ...lines.length ? ["These lines look like a version:", ...lines] : [],
      "Name the files, or list them under stamp.files.",
    );
  }
  const files = applied(plan.writes, {
    realPathOf: (path) => fileInside(root, path),
    bytesOf: (path) => readInside(root, path, BUILD_FILE_LIMIT),
  });
  // A write through a link counts for the file that it leads to.
  const top = realPathOf(root)!;
  const real = new Map(files.map(({ path, realPath }) => [path, realPath.slice(top.length + 1)]));
  const writes = plan.writes.map((write) => ({
    ...write,
    path: real.get(write.path) ?? write.path,
  }));
  return { ...plan, writes, files };
}

/** Works out what goes in each place, or refuses. Files with no version give no writes. */
export async function planWrites(
  source: Source,
  { work, isCommitted, mayLack }: Site,
  options: StampOptions,
): Promise<Writes> {
  const { packageName, config: { settings } } = source;
  const named = namedFiles(source, work.tree, options.paths);
  const sources = chooseSources(source, options);
  const workspace = readWorkspace(work.tree, settings, {
    packages: [...new Set([...source.packages(), ...sources.map((each) => each.packageName)])],
    released: (owner) => source.forPackage(owner)?.releasedVersions() ?? [],
    modules: work.modules,
    committed: work.committed,
    named: named.length ? { owner: packageName, files: named } : undefined,
  });
  const filesOf = (each: Source): Wanted[] =>
    workspace.filesOf(each.packageName).files
      .filter(({ path }) => !mayLack(path) || work.tree.read(path) !== undefined);
  const matchedOf = (each: Source): Wanted[] =>
    filesOf(each).filter((file) => isMatched(file, work.modules));
  for (const each of sources) checkFiles(each, filesOf(each), workspace, work.tree);

  const targets: StampTarget[] = await Promise.all(
    sources.filter((each) =>
      workspace.modulesOf(each.packageName).some(({ places }) => places.length > 0) ||
      matchedOf(each).length > 0
    ).map(async (each) => ({ source: each, current: await each.current() })),
  );
  const facts = { sources, workspace, work };
  if (targets.length === 0) return { ...facts, writes: [], replaced: [], assigned: new Map() };
  const assigned = await assignVersions(targets, workspace, work, options.warn);
  const styles = new Map(
    sources.flatMap(filesOf).filter((file) => file.style && !isMatched(file, work.modules))
      .flatMap(({ path, style }) => work.modules.at(path).map((module) => [module, style!])),
  );
  const writer = new Writer(work, styles, isCommitted, options.warn);
  const matched = targets.flatMap((target) =>
    [...Map.groupBy(matchedOf(target.source), ({ path }) => path)].map(([path, entries]) => ({
      path,
      entries,
      target,
    }))
  );
  const writes = await Promise.all([
    ...[...assigned].map(([module, target]) =>
      writer.own(module, options.skipsChangelogs ? { ...target, skipsChangelog: true } : target)
    ),
    ...work.modules.all.flatMap((module) =>
      module.dependencies.flatMap((need) => {
        const sibling = work.modules.get(need.on);
        const target = sibling?.places.length && assigned.get(sibling);
        return target ? [writer.range(module, need, sibling, target)] : [];
      })
    ),
    ...matched.flatMap(({ entries, target }) =>
      entries.map(async (file) => requireSome(file, await writer.matches(file, target)))
    ),
  ]);
  const replaced = [
    ...[...assigned].filter(([{ places }]) => places.length > 0).map(([module, target]) => ({
      path: module.home,
      was: (work.committed.like(module) ?? module).version ?? "",
      target,
    })),
    ...matched.map(({ path, entries, target }) => ({
      path,
      was: heldVersion(work.committedTree, entries) ?? "",
      target,
    })),
  ];
  return { ...facts, writes: writes.flat(), replaced, assigned };
}

/** Whether every package is meant. With none named, it is if the root has no version of its own. */
export function meansAll(
  source: Source,
  { all, paths }: Pick<StampOptions, "all" | "paths">,
): boolean {
  return all || source.packageName === undefined && paths.length === 0 &&
      !source.packages().includes(undefined) && source.config.settings["stamp.files"].length === 0;
}

function chooseSources(source: Source, options: StampOptions): Source[] {
  const { packageName, config: { settings } } = source;
  const sourceOf = (name: Owner): Source =>
    name === packageName ? source : source.forPackage(name)!;
  if (options.packages) return options.packages.map(sourceOf);
  if (!meansAll(source, options)) return [source];
  const unknown = Object.keys(settings.packages).find((name) => !source.forPackage(name));
  if (unknown) throw needsRepository(`the version of ${unknown}`, "Stamp each with --package.");
  return source.packages().map(sourceOf);
}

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

/** Refuses a package's file that cannot be read, and a listed one that gives nothing to stamp. */
function checkFiles(
  { packageName }: Source,
  files: readonly Wanted[],
  workspace: Workspace,
  tree: Tree,
): void {
  const { modules, owners } = workspace;
  const { areListed } = workspace.filesOf(packageName);
  for (const file of files) {
    const { path } = file;
    if (areListed && tree.read(path) === undefined && !path.endsWith("debian/changelog")) {
      throw badUsage(`there is no file ${path} to stamp`);
    }
    if (isMatched(file, modules)) continue;
    if (modules.faults.has(path)) throw modules.faults.get(path);
    if (!areListed) continue;
    const reached = modules.isTop(path) ? modules.near(path) : modules.at(path);
    requireSome(file, reached.filter((module) => owners.has(module) && module.places.length > 0));
  }
}

function requireSome<T>({ path, pattern }: Wanted, found: T[]): T[] {
  if (found.length > 0) return found;
  throw refused(
    `${path} has no version ${pattern === undefined ? "of its own" : "where its pattern says"}`,
    "Put a placeholder such as 0.0.0 there, or give stamp.files a pattern that finds it. Nothing was changed.",
  );
}

/** Each file with its writes made. Paths that lead to one file are taken together. */
export function applied(
  writes: readonly Write[],
  files: { realPathOf(path: string): string; bytesOf(path: string): Uint8Array | undefined },
): Stamped[] {
  const byPath = Map.groupBy(writes, ({ path }) => path);
  const byFile = Map.groupBy(byPath.keys(), files.realPathOf);
  return [...byFile].map(([realPath, paths]) => {
    const [path] = paths;
    const file = editable(files.bytesOf(path) ?? new Uint8Array());
    // Where a build tool reads a plain version file, the tool's spelling is the one that must hold.
    const hasStyle = ({ holds }: Write): number => Number("style" in holds && !!holds.style);
    const after = fill(
      file.text,
      paths.flatMap((each) => byPath.get(each)!).sort((a, b) => hasStyle(a) - hasStyle(b)),
      ({ value, start, end }) =>
        value === file.text.slice(start, end) ? value : value.replace(/\r?\n/g, file.newline),
    );
    return { path, realPath, before: file.text, after, content: file.toBytes(after) };
  });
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
