import type { Commit } from "../commits/message/commit.ts";
import { type Git, textOf } from "./git.ts";
import { batchOf } from "./objects.ts";

/** A file that differs between two commits, with its blob on each side that has it. */
export interface Difference {
  path: string;
  before: string | undefined;
  after: string | undefined;
}

/** A regular file of a commit. */
export interface CommittedFile {
  path: string;
  id: string;
  size: number;
}

const COMPARE = ["diff-tree", "--stdin", "-r", "--root", "--always", "--no-renames"];

/** Names the step from `from`, or from nothing for a first commit, to `to`. */
export function stepBetween(from: string | undefined, to: string): string {
  return from ? `${to} ${from}` : to;
}

/** The step from a commit's first parent to it. */
export function stepOf({ id, parents }: Commit): string {
  return stepBetween(parents[0], id);
}

/** What each of `steps` changes under `paths`, in one process. A step may be two trees' ids, the older first. */
export async function readDifferences(
  git: Git,
  steps: readonly string[],
  paths: readonly string[],
): Promise<Difference[][]> {
  const output = await git.text([...COMPARE, "-z", "--", ...literal(paths)], batchOf(steps));
  const records = output.split("\0");
  const found: Difference[][] = [];
  for (let at = 0; at < records.length; at++) {
    // Even with -z, a newline ends the heading of two trees.
    for (const line of records[at].split("\n").filter(Boolean)) {
      if (line[0] !== ":") found.push([]);
      else {
        const [before, after] = line.split(" ").slice(2, 4)
          .map((id) => /^0+$/.test(id) ? undefined : id);
        found.at(-1)!.push({ path: records[++at], before, after });
      }
    }
  }
  return found;
}

/** The lines that each of `steps` adds or removes under `paths`, starting with `+` or `-`. */
export async function readChangedLines(
  git: Git,
  steps: readonly string[],
  paths: readonly string[],
): Promise<string[][]> {
  const patch = ["--patch", "--unified=0", "--text", "--diff-algorithm=myers"];
  const found: string[][] = [];
  let isInHunk = false;
  const output = await git.text([...COMPARE, ...patch, "--", ...literal(paths)], batchOf(steps));
  for (const line of output.split("\n")) {
    if (/^[0-9a-f]{40,64}$/.test(line)) found.push([]);
    else if (/^(?:diff|@@) /.test(line)) isInHunk = line[0] === "@";
    else if (isInHunk && /^[-+]/.test(line)) found.at(-1)!.push(line);
  }
  return found;
}

/** The regular files that `commit` has under `folders`. */
export async function filesUnder(
  git: Git,
  commit: string,
  folders: readonly string[],
): Promise<CommittedFile[]> {
  const list = ["ls-tree", "-r", "--full-tree", "--long", "-z", commit, "--", ...literal(folders)];
  return [...(await git.text(list)).matchAll(/(?:^|\0)100\d+ blob (\w+) +(\d+)\t([^\0]+)/g)]
    .map(([, id, size, path]) => ({ path, id, size: Number(size) }));
}

/** The newest commit that both `a` and `b` hold, if there is one. */
export async function mergeBase(git: Git, a: string, b: string): Promise<string | undefined> {
  const { code, stdout } = await git.run(["merge-base", a, b]);
  return code === 0 ? textOf(stdout) : undefined;
}

function literal(paths: readonly string[]): string[] {
  return paths.map((path) => `:(top,literal)${path}`);
}
