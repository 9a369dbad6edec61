import { AnnotagError } from "../errors.ts";
import type { Project } from "../release/project.ts";
import { uneditedTree } from "../source/dirty/work_tree.ts";
import { repositorySource } from "../source/repository_source.ts";
import { applied } from "./apply.ts";
import { describeLeftovers, findLeftovers } from "./leftovers.ts";
import { upstreamSource } from "./orig.ts";
import { planWrites } from "./stamp.ts";
import { readTar, type TarFile } from "./tar.ts";
import { tarTree } from "./tar_tree.ts";

/** What is stamped in an archive. */
export interface ArchiveStampOptions {
  folder: string;
  /** The packages whose versions the archive knows. */
  known: ReadonlySet<string | undefined>;
  /** It is an upstream tarball, whose checksum no amendment or other tag may change. */
  isUpstream?: boolean;
  fromDate?: boolean;
}

/** The new content of each file of `tar` that `stamp --all` would change once it is unpacked. */
export async function stampsFor(
  project: Project,
  tar: Uint8Array,
  { folder, known, isUpstream, fromDate }: ArchiveStampOptions,
): Promise<TarFile[]> {
  const { git, commit, config, packageName, warn } = project;
  const whole = repositorySource(project.quietly(), { fromDate });
  const source = isUpstream ? upstreamSource(whole, known) : whole;
  const all = new Set(source.packages());
  if (packageName !== undefined || config.settings["stamp.files"].length) all.add(packageName);
  for (const name of all) {
    if (known.has(name) || isUpstream) continue;
    warn(`${name ?? "the root"} is not stamped, since its releases cannot be read`);
  }
  const packages = [...all].filter((name) => known.has(name));
  const tree = tarTree(readTar(tar), folder);
  const listing = await git.text(["ls-tree", "-r", "--full-tree", "--name-only", "-z", commit]);
  const committed = new Set(listing.split("\0"));
  // A committed path may be missing from the tar: it has export-ignore, or is in a submodule.
  const isInCommit = (path: string): boolean =>
    path.split("/").some((_, at, steps) => committed.has(steps.slice(0, at + 1).join("/")));
  try {
    const plan = await planWrites(source, {
      work: uneditedTree(tree),
      isCommitted: () => Promise.resolve(true),
      // A listed file may be one that the build generates. Only a Debian changelog is made here.
      mayLack: (path) => isInCommit(path) || !path.endsWith("debian/changelog"),
    }, { paths: [], packages, skipsChangelogs: isUpstream, warn });
    for (const { path } of packages.flatMap((name) => plan.workspace.filesOf(name).files)) {
      if (isInCommit(path) || path.endsWith("debian/changelog")) continue;
      warn(`${path} is not stamped in the archive, since it is not committed`);
    }
    const writes = plan.writes.map((write) => ({ ...write, path: tree.realPathOf(write.path) }));
    const leftovers = packages.length ? await findLeftovers({ ...plan, writes }, commit) : [];
    if (leftovers.length) warn(describeLeftovers(leftovers).join("\n"));
    return applied(plan.writes, tree)
      .filter(({ realPath, before, after }) => before !== after && realPath !== "..")
      .map(({ path, realPath, content }) => ({
        path: `${folder}/${realPath}`,
        content,
        isNew: !tree.bytesOf(path),
      }));
  } catch (error) {
    if (!(error instanceof AnnotagError)) throw error;
    throw new AnnotagError(error.status, `cannot stamp the archive: ${error.message}`, [
      ...error.details,
      "To pack the files as they were committed, pass --no-stamp.",
    ]).because(error);
  }
}
