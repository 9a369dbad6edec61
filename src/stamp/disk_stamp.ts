import { attempt, badUsage, refused } from "../errors.ts";
import { trackedFiles } from "../git/edits.ts";
import { uneditedTree, workTreeOf } from "../source/dirty/work_tree.ts";
import type { Source } from "../source/source.ts";
import { realPathOf } from "../system/inside.ts";
import { abridged } from "../text/printable.ts";
import { treeAt } from "../workspace/tree.ts";
import { appliedOnDisk, type Stamped } from "./apply.ts";
import { findVersionLines } from "./leftovers.ts";
import { planWrites, type StampOptions, type Writes } from "./stamp.ts";

const MOST_NAMED = 20;

/** The new content of a tree's build files. */
export interface StampPlan extends Writes {
  files: Stamped[];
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
  if (plan.writes.length === 0 && plan.replaced.length === 0) await requireBuildThatAsks(plan);
  const files = appliedOnDisk(plan.writes, root);
  // A write through a link counts for the file that it leads to.
  const top = realPathOf(root)!;
  const real = new Map(files.map(({ path, realPath }) => [path, realPath.slice(top.length + 1)]));
  const writes = plan.writes.map((write) => ({
    ...write,
    path: real.get(write.path) ?? write.path,
  }));
  return { ...plan, writes, files };
}

/** Having nothing to stamp is right only for a build that asks annotag for its version. */
async function requireBuildThatAsks(plan: Writes): Promise<void> {
  const lines = abridged(await findVersionLines(plan), MOST_NAMED);
  const asks = plan.sources.flatMap(({ packageName }) => plan.workspace.modulesOf(packageName))
    .some(({ asksAnnotag }) => asksAnnotag);
  if (asks && lines.length === 0) return;
  throw refused(
    "found no build file that holds a version",
    ...lines.length ? ["These lines look like a version:", ...lines] : [],
    "Name the files, or list them under stamp.files. A build that runs annotag version needs no stamp.",
  );
}

/** Debian builds the files round its changelog, so stamping that alone may leave them behind. */
export async function warnOfUnstampedBuild(
  { writes, files, sources: [source] }: StampPlan,
  warn: StampOptions["warn"],
): Promise<void> {
  if (!writes.some(({ holds }) => "changelog" in holds && holds.changelog === "debian")) return;
  const whole = await attempt(() =>
    planStamping(source, { paths: [], skipsChangelogs: true, warn() {} })
  );
  const left = (whole?.files ?? []).filter(({ path, before, after }) =>
    before !== after && !path.endsWith(".spec") && !files.some((file) => file.path === path)
  );
  if (left.length === 0) return;
  warn(
    [
      "these files are not stamped, so a package built here would hold another version",
      ...abridged(left.map(({ path }) => path), MOST_NAMED),
      "Name them too. If the orig tarball is from annotag archive, dpkg-source requires that.",
    ].join("\n"),
  );
}
