import { CommitGraph } from "../commits/graph/commit_graph.ts";
import { type CommitSet, commitSetOf } from "./commit_set.ts";
import { type Git, textOf } from "./git.ts";

/** Makes git finish its walk before it writes, so that a full pipe cannot hold the walk up. */
export const WALK_FIRST = "--reverse";

/** The commits reachable from `tips` but not from `excluded`. All are full ids. */
export interface Range {
  tips: readonly string[];
  excluded?: readonly string[];
}

const MOST_ARGUMENTS = 50;

/** A range for `rev-list`. Arguments are quicker than input, which git gets only when annotag is idle. */
export function revisionsOf({ tips, excluded = [] }: Range): { args: string[]; input?: string } {
  const revisions = [...tips, ...excluded.map((id) => `^${id}`)];
  return revisions.length > 0 && revisions.length <= MOST_ARGUMENTS
    ? { args: revisions }
    : { args: ["--stdin"], input: `${revisions.join("\n")}\n` };
}

/** The lines that `rev-list` prints for a range. */
export function revList(git: Git, range: Range, ...options: string[]): Promise<string[]> {
  const { args, input } = revisionsOf(range);
  return git.lines(["rev-list", ...options, ...args, "--"], { input });
}

/** The option that ends a walk at `seconds`. It is clamped, since git misreads or refuses other times. */
export function backTo(seconds: number): string {
  return `--max-age=${Math.min(Math.max(seconds || 0, 0), 2 ** 31 - 1)}`;
}

/** Every commit reachable from `commit`, itself included, in no stated order. */
export async function ancestorsOf(git: Git, commit: string): Promise<CommitSet> {
  return commitSetOf(await git.text(["rev-list", WALK_FIRST, commit, "--"]));
}

/** The commits of `base..commit`, or `undefined` when the walk does not arrive at `base`. */
export async function commitsSince(
  git: Git,
  base: string,
  commit: string,
): Promise<string[] | undefined> {
  if (base === commit) return [];
  const range = { tips: [commit], excluded: [base] };
  const lines = await revList(git, range, "--ignore-missing", "--parents");
  if (!lines.some((line) => line.includes(base))) return undefined;
  return lines.map((line) => line.slice(0, commit.length));
}

/** The history behind `tips` but not behind `excluded`. Commits that were never fetched are skipped. */
export async function readCommitGraph(
  git: Git,
  tips: readonly string[],
  excluded?: readonly string[],
): Promise<CommitGraph> {
  const lines = await revList(git, { tips, excluded }, WALK_FIRST, "--ignore-missing", "--parents");
  return new CommitGraph(
    lines.reverse().map((line) => {
      const ids = line.split(" ");
      return { id: ids[0], parents: ids.slice(1) };
    }),
  );
}

const NEARBY = 100;

/** Some of the newest commits that `id` leads to; none if it cannot be walked. */
export async function nearbyAncestors(git: Git, id: string): Promise<string[]> {
  const { code, stdout } = await git.run(["rev-list", `--max-count=${NEARBY}`, id, "--"]);
  return code === 0 ? textOf(stdout).split("\n") : [];
}

/** The commits that `commits` lead to and `heads` do not. */
export async function commitsNotBehind(
  git: Git,
  commits: readonly string[],
  heads: readonly string[],
): Promise<Set<string>> {
  return new Set(heads.length ? await revList(git, { tips: commits, excluded: heads }) : commits);
}
