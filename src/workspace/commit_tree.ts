import { AnnotagError } from "../errors.ts";
import type { Git } from "../git/git.ts";
import { describeObjects, readObjectsWithin } from "../git/objects.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { findWithinLimit, namesByFolder } from "../system/listing.ts";
import { editable } from "../text/editable.ts";
import { compareText } from "../text/order.ts";
import { basename, normaliseInside } from "../text/paths.ts";
import { ecosystemsOf } from "./modules.ts";
import { BUILD_FILE_LIMIT } from "./tree.ts";

const LOCK_FILE = /(?:\.lock|-lock\.(?:json|yaml)|shrinkwrap\.json)$/;

/**
 * What `work` makes of a commit's files, without its lock files, which tell nothing of its packages.
 * Build files are fetched in one batch. If `work` asks for others, those are fetched together and
 * it runs again, so it must have no effects.
 */
export async function readingCommit<T>(
  git: Git,
  commit: string,
  work: (tree: Tree) => T | Promise<T>,
): Promise<T> {
  const blobs = await listFiles(git, commit);
  const texts = new Map<string, string>();
  let wanted = new Set(
    blobs.keys().filter((path) => /\.(?:jsonc?|toml|xml|yaml)$/.test(path))
      .filter((path) => ecosystemsOf(path).length || basename(path) === "pnpm-workspace.yaml"),
  );
  const tree: Tree = {
    read(typed) {
      const path = normaliseInside(typed) ?? typed;
      if (blobs.has(path) && !texts.has(path)) wanted.add(path);
      return texts.get(path);
    },
    find: finderOf(blobs.keys()),
  };
  while (true) {
    const paths = [...wanted];
    const ids = paths.map((path) => blobs.get(path)!);
    const read = await readObjectsWithin(
      git,
      await describeObjects(git, ids),
      BUILD_FILE_LIMIT * 2 ** 20,
    );
    for (const [index, path] of paths.entries()) {
      const bytes = read.get(ids[index]);
      if (bytes) texts.set(path, editable(bytes).text);
      else blobs.delete(path);
    }
    wanted = new Set();
    try {
      const result = await work(tree);
      if (wanted.size === 0) return result;
    } catch (error) {
      // A file that was not fetched yet seemed to be missing.
      if (wanted.size === 0 || !(error instanceof AnnotagError)) throw error;
    }
  }
}

/** How a {@linkcode Tree} with these files finds them. `follow` resolves a folder's links. */
export function finderOf(
  paths: Iterable<string>,
  follow = (folder: string): string => folder,
): Tree["find"] {
  const folders = namesByFolder(paths);
  return (pattern) =>
    findWithinLimit(normaliseInside(pattern) ?? "..", {
      namesIn: (folder) => [...folders.get(follow(folder)) ?? []].sort(compareText),
      has: (folder, name) => folders.get(follow(folder))?.has(name) ?? false,
    });
}

/** The id of each regular file but the lock files. Asking for sizes would make a partial clone fetch them all. */
async function listFiles(git: Git, commit: string): Promise<Map<string, string>> {
  const listing = await git.text(["ls-tree", "-r", "--full-tree", "-z", commit]);
  return new Map(
    listing.matchAll(/(?:^|\0)100\d+ blob (\w+)\t([^\0]+)/g)
      .filter(([, , path]) => !LOCK_FILE.test(path))
      .map(([, id, path]) => [path, id]),
  );
}
