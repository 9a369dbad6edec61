import { attempt, badUsage, refused } from "../errors.ts";
import { checkedOutContents, listEdits } from "../git/edits.ts";
import type { Module } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import type { Project } from "../release/project.ts";
import { isStampableChangelog } from "../source/dirty/stampable_values.ts";
import { withoutStamped } from "../source/dirty/unstamped.ts";
import { listedFiles, type WorkTree, workTreeOf } from "../source/dirty/work_tree.ts";
import { needsRepository, type Source } from "../source/source.ts";
import { fileInside } from "../system/door.ts";
import { isMatched, matchesIn, textAt, type Wanted } from "../workspace/build_files.ts";
import { isPlaceholder } from "../workspace/held_version.ts";
import { definitionOf, Modules } from "../workspace/modules.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { appliedOnDisk, type Stamped } from "./apply.ts";
import { neededBy } from "./assign.ts";
import { committedNeed, hasFollowed, restored, type Write } from "./committed_values.ts";
import { namedFiles } from "./named_files.ts";
import { type StampOptions, workspaceOf } from "./stamp.ts";

/** Works out the files with their committed versions put back, and other edits kept. It writes nothing. */
export async function planUndo(source: Source, options: StampOptions): Promise<Stamped[]> {
  const { root, project, packageName } = source;
  if (!project) throw needsRepository("the committed version");
  if (!root) throw badUsage("a bare repository has no files to stamp", "Run it in a work tree.");
  const work = await withEveryOriginal(project);
  const { tree, modules } = work;
  const named = namedFiles(source, tree, options.paths);
  const missing = named.find(({ path }) => tree.read(path) === undefined);
  if (missing) throw badUsage(`there is no file ${missing.path}`);
  const workspace = workspaceOf(source, work, { named, others: [packageName] });
  const isWhole = options.all || packageName === undefined && named.length === 0;
  const wanted = isWhole
    ? listedFiles(project, tree).map(({ file }) => file)
    : workspace.filesOf(packageName).files;
  for (const path of work.edited) {
    const isAsked = isWhole || wanted.some((file) => file.path === path);
    if (isAsked && modules.faults.has(path)) throw modules.faults.get(path);
  }
  const own = isWhole ? [...workspace.owners.keys()] : workspace.modulesOf(packageName);
  const undone = withThoseStampedAlong(own, workspace, work);

  const writes = [
    ...(await Promise.all(
      [...undone].map((module) =>
        undoModule(module, work, project.forPackage(workspace.owners.get(module)), options.warn)
      ),
    )).flat(),
    ...modules.all.flatMap((module) => undoRanges(module, undone, work)),
    ...wanted.filter((file) => work.edited.has(file.path) && isMatched(file, modules))
      .flatMap((file) => undoMatches(file, work)),
  ];
  const files = appliedOnDisk(writes, root);
  // A file that was once named on the command line is in no list, but differs only by its stamp.
  const whole = isWhole ? await onlyStamped(project, work) : [];
  const byFile = new Map([...files, ...whole].map((file) => [file.realPath, file]));
  return [...byFile.values()].filter(({ before, after }) => before !== after);
}

/** The work tree, with what `HEAD` has of every edited file, however much it was edited. */
async function withEveryOriginal(project: Project): Promise<WorkTree> {
  const [work, edits] = await Promise.all([workTreeOf(project), listEdits(project.git)]);
  const { tree } = work;
  const readable = edits.filter(({ path }) => attempt(() => tree.read(path)) !== undefined);
  const originals = await checkedOutContents(project.git, readable);
  const committedTree: Tree = {
    ...tree,
    read: (path) => originals.get(path)?.text ?? tree.read(path),
  };
  return { ...work, originals, committedTree, committed: new Modules(committedTree) };
}

/** `own`, the siblings with placeholders that it needs, and all that share a version with those. */
function withThoseStampedAlong(own: Module[], workspace: Workspace, work: WorkTree): Set<Module> {
  const siblings = [...neededBy(own, workspace)]
    .filter((each) =>
      workspace.owners.has(each) && isPlaceholder(work.committed.like(each)?.version)
    )
    .flatMap((each) =>
      workspace.modulesOf(workspace.owners.get(each))
        .filter((other) => work.modules.around(other) === work.modules.around(each))
    );
  const definitions = new Set([...own, ...siblings].map(definitionOf));
  return new Set(work.modules.all.filter((module) => definitions.has(definitionOf(module))));
}

async function undoModule(
  module: Module,
  work: WorkTree,
  project: Project,
  warn: StampOptions["warn"],
): Promise<Write[]> {
  const old = work.committed.like(module);
  if (!old) return [];
  const writes: Write[] = [];
  const versions = { now: module.version, was: old.version };
  for (const write of restored(work, module.places, old.places, versions)) {
    const held = textAt(work.tree, write);
    if (held === write.value) continue;
    const isHandWritten = "changelog" in write.holds &&
      !await isStampableChangelog(project, { path: write.path, holds: write.holds }, {
        value: held,
        committed: write.value,
      });
    if (isHandWritten) {
      warn(`${write.path} keeps its changelog, which is not the one from the tags`);
    } else writes.push(write);
  }
  return writes;
}

function undoRanges(module: Module, undone: ReadonlySet<Module>, work: WorkTree): Write[] {
  return module.dependencies.flatMap((need) => {
    const sibling = work.modules.get(need.on);
    if (!sibling || !undone.has(sibling) || !hasFollowed(work, need, sibling)) return [];
    const old = committedNeed(work, module, need)?.places ?? [];
    const was = work.committed.like(sibling)?.version;
    return restored(work, need.places, old, { now: sibling.version, was });
  });
}

function undoMatches(file: Wanted, { tree, committedTree }: WorkTree): Write[] {
  const old = matchesIn(committedTree, file);
  const places = matchesIn(tree, file);
  return places.map((place, index) => {
    const like = old.length === places.length
      ? old[index]
      : old.find(({ number }) => number === place.number);
    if (like) return { ...place, value: textAt(committedTree, like) };
    throw refused(
      `the committed ${file.path} has no version where its pattern says`,
      "Edit the file by hand, and name the others to undo. Nothing was changed.",
    );
  });
}

/** The files that were stamped and not edited, as `HEAD` has them. */
async function onlyStamped(project: Project, work: WorkTree): Promise<Stamped[]> {
  const edited = new Set(await withoutStamped(project, [...work.originals.keys()]));
  return [...work.originals].filter(([path]) => !edited.has(path)).map(([path, original]) => ({
    path,
    realPath: fileInside(project.repository.root!, path),
    before: work.tree.read(path)!,
    after: original.text,
    content: original.bytes,
  }));
}
