import { type Commit, splitMessage } from "../commits/commit.ts";
import { decodeCommitText } from "../text/decode.ts";
import type { Git } from "./git.ts";
import { pathspecs } from "./repository.ts";

/** The commits reachable from `tips` but not from `excluded`. All are full ids. */
export interface Range {
  tips: readonly string[];
  excluded?: readonly string[];
}

const FORMAT = "--format=%P%n%at %ct%n%an%n%ae%n%B%x00";

/** Reads a range, newest first, in one process. `limits` are more options for `rev-list`. */
export async function readCommits(git: Git, range: Range, ...limits: string[]): Promise<Commit[]> {
  const commits: Commit[] = [];
  // Parsing as the output arrives overlaps with git's own work, and never holds all of it.
  await git.records(
    ["rev-list", "--encoding=UTF-8", FORMAT, ...limits, "--stdin"],
    inputOf(range),
    (bytes) => {
      commits.push(parseCommit(decodeCommitText(bytes)));
    },
  );
  return commits;
}

function parseCommit(record: string): Commit {
  let at = record.indexOf("commit ") + "commit ".length;
  const line = (): string => record.slice(at, (at = record.indexOf("\n", at) + 1) - 1);
  const [id, parents, times, name, email] = [line(), line(), line().split(" "), line(), line()];
  const { subject, body } = splitMessage(record.slice(at));
  return {
    id,
    parents: parents ? parents.split(" ") : [],
    author: { name, email },
    authorTime: Number(times[0]),
    commitTime: Number(times[1]),
    subject,
    body,
  };
}

/** The commits of a range that change something under `paths`, and the merges that bring those in. */
export async function commitsTouching(
  git: Git,
  range: Range,
  paths: readonly string[],
): Promise<Set<string>> {
  const args = [
    "rev-list",
    "--simplify-merges",
    "--show-pulls",
    "--stdin",
    "--",
    ...pathspecs(paths),
  ];
  return new Set(await git.lines(args, { input: inputOf(range) }));
}

/** The time of every commit behind `commit` that touches `paths`, in seconds. */
export async function commitTimes(
  git: Git,
  commit: string,
  paths: readonly string[],
): Promise<number[]> {
  return (await git.lines([
    "rev-list",
    "--timestamp",
    "--full-history",
    commit,
    "--",
    ...pathspecs(paths),
  ])).map((line) => Number.parseInt(line));
}

/** Each `Name <mail>` as the `.mailmap` at `commit` has it. A personal mailmap plays no part. */
export async function applyMailmap(
  git: Git,
  commit: string,
  contacts: readonly string[],
): Promise<string[]> {
  if (contacts.length === 0) return [];
  const config = { "mailmap.file": "", "mailmap.blob": `${commit}:.mailmap` };
  return await git.lines(["check-mailmap", "--stdin"], {
    config,
    input: `${contacts.join("\n")}\n`,
  });
}

function inputOf({ tips, excluded = [] }: Range): string {
  return `${[...tips, ...excluded.map((id) => `^${id}`)].join("\n")}\n`;
}
