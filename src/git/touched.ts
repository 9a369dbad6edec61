import type { Commit } from "../commits/message/commit.ts";
import { readChanges } from "./changes.ts";
import { readCommits, readTrees } from "./commits.ts";
import type { Git } from "./git.ts";
import { batchOf } from "./objects.ts";

/** The files in which each of the commits `ids` differs from its first parent. No file is read. */
export async function readTouchedFiles(git: Git, ids: readonly string[]): Promise<string[][]> {
  const [read, filters] = await Promise.all([
    readCommits(git, { tips: ids }, "--no-walk"),
    git.textIfAny(["config", "--get-regexp", "^remote\\..*\\.partialclonefilter$", "tree"]),
  ]);
  const commits = read.map((commit) => ({ ...commit, parents: commit.parents.slice(0, 1) }));
  if (filters) await fetchTrees(git, commits);
  const files = new Map(ids.map((id) => [id, [] as string[]]));
  await readChanges(git, { commits, pathspecs: [] }, ({ id }, _, file) => {
    files.get(id)!.push(file);
  });
  return ids.map((id) => files.get(id)!);
}

/** In a treeless clone `diff-tree` fetches each tree by itself. `pack-objects` fetches all at once. */
async function fetchTrees(git: Git, commits: readonly Commit[]): Promise<void> {
  const tips = new Set(commits.flatMap(({ id, parents }) => [id, ...parents]));
  const trees = await readTrees(git, [...tips], "--no-walk");
  await git.bytes(
    ["pack-objects", "--stdout", "--quiet", "--window=0"],
    batchOf([...trees.values()]),
  );
}
