import { attempt } from "../errors.ts";
import { type CommitSet, commitSetOf, unionOf } from "./commit_set.ts";
import type { Git } from "./git.ts";
import { ancestorsOf, backTo, revisionsOf, revList, WALK_FIRST } from "./graph.ts";

/** A commit, and its date in seconds. */
export interface Landmark {
  id: string;
  date: number;
}

/** Shows `isEnough` the commits behind `tips`, newest first, and stops git when it says so. */
export function walkUntil(
  git: Git,
  tips: readonly string[],
  isEnough: (id: string, parents: readonly string[]) => boolean,
): Promise<void> {
  const { args, input } = revisionsOf({ tips });
  return git.linesUntil(["rev-list", "--parents", ...args, "--"], input, (line) => {
    const ids = line.split(" ");
    return isEnough(ids[0], ids.slice(1));
  });
}

/** Of `commits`, the one whose date is nearest the midpoint between the oldest and `tip`. */
export async function halfwayTo(
  git: Git,
  tip: string,
  commits: readonly string[],
): Promise<Landmark | undefined> {
  const range = { tips: [tip, ...commits] };
  const lines = await revList(git, range, "--ignore-missing", "--no-walk", "--timestamp");
  const dated = lines.map((line) => line.split(" ")).map(([date, id]) => ({ id, date: +date }));
  const end = dated.find(({ id }) => id === tip)?.date ?? 0;
  const middle = (Math.min(...dated.map(({ date }) => date)) + end) / 2;
  return dated.filter(({ date }) => date < end)
    .sort((a, b) => Math.abs(a.date - middle) - Math.abs(b.date - middle))[0];
}

/**
 * Like `ancestorsOf`, on two cores: one walks back to the date of `landmark`, and one on from it.
 * A wrong clock, or a landmark that is no ancestor of `tip`, only costs time.
 */
export async function ancestorsInHalves(
  git: Git,
  tip: string,
  landmark: Landmark,
): Promise<CommitSet> {
  const [{ newer, edge }, older = new Set<string>()] = await Promise.all([
    ancestorsSince(git, tip, landmark.date),
    // If the tip leads to damage behind the landmark, the last walk reports it.
    attempt(() => ancestorsOf(git, landmark.id)),
  ]);
  const isReached = newer.has(landmark.id) || edge.includes(landmark.id);
  // What is left is the work that was on other branches at the landmark's date.
  const rest = new Set<string>();
  const found = unionOf(isReached ? [older, newer, rest] : [newer, rest]);
  const waiting = new Set([tip, ...edge].filter((id) => !found.has(id)));
  if (waiting.size === 0) return found;
  await walkUntil(git, [...waiting], (id, parents) => {
    if (found.has(id)) return false;
    waiting.delete(id);
    rest.add(id);
    for (const parent of parents) if (!found.has(parent)) waiting.add(parent);
    return waiting.size === 0;
  });
  return found;
}

/** What `tip` leads to without passing a commit from before `date`, and the parents where that ends. */
async function ancestorsSince(
  git: Git,
  tip: string,
  date: number,
): Promise<{ newer: CommitSet; edge: string[] }> {
  const text = await git.text(["rev-list", WALK_FIRST, "--boundary", backTo(date), tip, "--"]);
  const edge: string[] = [];
  const ids = text.replace(/-(\w+)\n?/g, (_, id: string) => {
    edge.push(id);
    return "";
  });
  return { newer: commitSetOf(ids.trimEnd()), edge };
}
