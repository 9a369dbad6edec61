import type { Commit } from "../commits/message/commit.ts";
import { damaged, type Git, textOf } from "./git.ts";
import { batchOf, describeObjects, type ObjectInfo } from "./objects.ts";
import { MOST_ROOTS, namedLike, narrowedTo, rootTest } from "./pathspec.ts";
import { followLinks } from "./tracked.ts";

/** A file that differs between two commits, with its blob on each side that has it. */
export interface Difference {
  path: string;
  before: string | undefined;
  after: string | undefined;
}

/** A file or a link of a commit. */
export interface CommittedFile {
  path: string;
  id: string;
  /** What it holds or leads to. None for a link that leads to no file of the commit. */
  blob: ObjectInfo | undefined;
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
  if (paths.length === 0) return compare(git, steps, []);
  const isWanted = rootTest(paths);
  return (await compare(git, steps, fewFor(paths)))
    .map((differences) => differences.filter(({ path }) => isWanted(path)));
}

/** Like {@linkcode readDifferences}, for every folder that is named like one of `folders`. */
export function readDifferencesIn(
  git: Git,
  steps: readonly string[],
  folders: readonly string[],
): Promise<Difference[][]> {
  return compare(git, steps, namedLike(folders));
}

async function compare(
  git: Git,
  steps: readonly string[],
  pathspecs: readonly string[],
): Promise<Difference[][]> {
  const output = await git.text([...COMPARE, "-z", "--", ...pathspecs], batchOf(steps));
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

/** The lines that each of `steps` adds to or removes from each of `files`, starting with `+` or `-`. */
export async function readChangedLines(
  git: Git,
  steps: readonly string[],
  files: readonly string[],
): Promise<Map<string, string[]>[]> {
  const patch = ["--patch", "--unified=0", "--text", "--diff-algorithm=myers"];
  const output = await git.text([...COMPARE, ...patch, "--", ...fewFor(files)], {
    ...batchOf(steps),
    config: { "core.quotePath": "false" },
  });
  const found: Map<string, string[]>[] = [];
  let [lines, isInHunk] = [[] as string[], false];
  for (const line of output.split("\n")) {
    if (/^[0-9a-f]{40,64}$/.test(line)) found.push(new Map());
    else if (line.startsWith("diff --git ")) {
      const path = /^diff --git "?a\/(.*?)"? "?b\/\1"?$/s.exec(line)![1].replace(/\\(.)/g, "$1");
      found.at(-1)!.set(path, lines = []);
      isInHunk = false;
    } else if (line.startsWith("@@ ")) isInHunk = true;
    else if (isInHunk && /^[-+]/.test(line)) lines.push(line);
  }
  return found;
}

/** The files and links that `commit` has under `folders`. */
export async function filesUnder(
  git: Git,
  commit: string,
  folders: readonly string[],
): Promise<CommittedFile[]> {
  // Sizes are asked for apart: a partial clone would fetch every file that is listed with one.
  const list = ["ls-tree", "-r", "--full-tree", "-z", commit, "--", ...narrowedTo(folders)];
  const isWanted = rootTest(folders);
  const files = [...(await git.text(list)).matchAll(/(?:^|\0)(\d+) blob (\w+)\t([^\0]+)/g)]
    .map(([, mode, id, path]) => ({ isLink: mode === "120000", id, path }))
    .filter(({ path }) => isWanted(path));
  const blobs = await describeObjects(git, files.map(({ id }) => id));
  const links = files.filter(({ isLink }) => isLink).map(({ path }) => path);
  const targets = links.length ? await followLinks(git, commit, links) : [];
  return files.map(({ path, id, isLink }, index) => {
    const blob = isLink ? targets.shift() : blobs[index];
    if (!blob && !isLink) throw damaged(`${commit}:${path}`);
    return { path, id, blob: blob === "outside" ? undefined : blob };
  });
}

/** The newest commit that both `a` and `b` hold, if there is one. */
export async function mergeBase(git: Git, a: string, b: string): Promise<string | undefined> {
  const { code, stdout } = await git.run(["merge-base", a, b]);
  return code === 0 ? textOf(stdout) : undefined;
}

/** Few pathspecs that take in `paths`, and perhaps more. */
function fewFor(paths: readonly string[]): string[] {
  return paths.length > MOST_ROOTS ? namedLike(paths) : narrowedTo(paths);
}
