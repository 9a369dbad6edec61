import { readCommitGraph } from "../git/graph.ts";
import { isRebuildOf } from "../version/rebuild.ts";
import type { Base, ReleaseTag } from "./catalog.ts";
import type { Project } from "./project.ts";

/**
 * The base on a backport's branch: the latest rebuild that was made on top of `highest`. Only first
 * parents are followed, so merging a backport into main does not lower main's version.
 */
export async function rebuiltBase(
  { git, commit }: Project,
  highest: Base,
  candidates: readonly ReleaseTag[],
): Promise<Base | undefined> {
  const { tag: original } = highest;
  if (!original) return undefined;
  const rebuilds = candidates.filter((tag) =>
    isRebuildOf(tag.version, original.version) && highest.commits.includes(tag.commit)
  );
  if (rebuilds.length === 0) return undefined;
  const graph = await readCommitGraph(git, [commit], [original.commit]);
  const line = graph.reachedFrom([commit], ({ parents }) => parents.slice(0, 1));
  const [tag] = [...line].flatMap(({ id }) => rebuilds.filter((each) => each.commit === id));
  if (!tag) return undefined;
  // `1.2-1~exp1` may have come before `1.2-1`, on a branch that merged it later.
  const behind = [...graph.reachedFrom([tag.commit])];
  if (!behind.some(({ parents }) => parents.includes(original.commit))) return undefined;
  return { tag, commits: graph.reach([tag.commit]).missingFrom(commit).map(({ id }) => id) };
}
