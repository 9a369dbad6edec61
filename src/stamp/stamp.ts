import { releaseGroups } from "../config/groups.ts";
import { badUsage, refused } from "../errors.ts";
import type { Module } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import type { WorkTree } from "../source/dirty/work_tree.ts";
import { needsRepository, type Source } from "../source/source.ts";
import { heldVersion, isMatched, type Wanted } from "../workspace/build_files.ts";
import { type Owner, readWorkspace, type Workspace } from "../workspace/workspace.ts";
import { assignVersions, type StampTarget } from "./assign.ts";
import { committedVersion, type Write } from "./committed_values.ts";
import { namedFiles } from "./named_files.ts";
import { Writer } from "./writes.ts";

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
  /** Including those that are already the target's version. */
  replaced: Replaced[];
  /** The packages that were asked for, whether or not they have a file to stamp. */
  sources: Source[];
  assigned: ReadonlyMap<Module, StampTarget>;
  workspace: Workspace;
  work: WorkTree;
}

/** The files to plan on: those on disk, a commit's or an archive's. */
export interface Site {
  work: WorkTree;
  isCommitted(path: string): Promise<boolean>;
  /** Whether to pass over a listed file that is not there. */
  mayLack(path: string): boolean;
}

/** Works out what goes in each place, or refuses. Files with no version give no writes. */
export async function planWrites(
  source: Source,
  { work, isCommitted, mayLack }: Site,
  options: StampOptions,
): Promise<Writes> {
  const sources = chooseSources(source, options);
  const workspace = workspaceOf(source, work, {
    named: namedFiles(source, work.tree, options.paths),
    others: sources.map(({ packageName }) => packageName),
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
      was: committedVersion(work, module) ?? "",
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

/** The workspace, in which the `named` files are the source's. It also has the packages in `others`. */
export function workspaceOf(
  source: Source,
  { tree, modules, committed }: WorkTree,
  { named, others }: { named: Wanted[]; others: readonly Owner[] },
): Workspace {
  return readWorkspace(tree, source.config.settings, {
    packages: [...new Set([...source.packages(), ...others])],
    released: (owner) => source.forPackage(owner)?.releasedVersions() ?? [],
    modules,
    committed,
    named: named.length ? { owner: source.packageName, files: named } : undefined,
  });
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
  if (!meansAll(source, options)) {
    const isRoot = packageName === undefined && options.paths.length === 0;
    const groups = isRoot ? releaseGroups(source.config).groups : [];
    const members = groups.find((group) => group.includes(undefined)) ?? [];
    return [source, ...members.flatMap((name) => name && source.forPackage(name) || [])];
  }
  const unknown = Object.keys(settings.packages).find((name) => !source.forPackage(name));
  if (unknown) throw needsRepository(`the version of ${unknown}`, "Stamp each with --package.");
  return source.packages().map(sourceOf);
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
