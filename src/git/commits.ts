import { type Commit, splitMessage } from "../commits/message/commit.ts";
import { decodeCommitText } from "../text/decode.ts";
import { type Git, textOf } from "./git.ts";
import { type Range, revisionsOf, revList, WALK_FIRST } from "./graph.ts";
import { pathspecs } from "./pathspec.ts";
import { runInScratch } from "./scratch.ts";

const FORMAT = "--format=%P%n%at %ct %T%n%an%n%ae%n%B%x00";

/** Reads a range, newest first, in one process. `limits` are more options for `rev-list`. */
export async function readCommits(git: Git, range: Range, ...limits: string[]): Promise<Commit[]> {
  const commits: Commit[] = [];
  const { args, input } = revisionsOf(range);
  // Parsing as the output arrives never holds all of it.
  await git.records(
    ["rev-list", WALK_FIRST, "--encoding=UTF-8", FORMAT, ...limits, ...args, "--"],
    input,
    (record) => {
      commits.push(parseCommit(decodeCommitText(record)));
    },
  );
  return commits.reverse();
}

const RECORD = /commit (\w+)\n([^\n]*)\n(\S*) (\S*) (\w+)\n([^\n]*)\n([^\n]*)\n/;

function parseCommit(record: string): Commit {
  const fields = RECORD.exec(record)!;
  const { subject, body } = splitMessage(record.slice(fields.index + fields[0].length));
  return {
    id: fields[1],
    parents: fields[2] ? fields[2].split(" ") : [],
    tree: fields[5],
    author: { name: fields[6], email: fields[7] },
    authorTime: Number(fields[3]),
    commitTime: Number(fields[4]),
    subject,
    body,
  };
}

/** The tree of each commit behind `tips`, by the commit's id. `limits` are more options for `rev-list`. */
export async function readTrees(
  git: Git,
  tips: readonly string[],
  ...limits: string[]
): Promise<Map<string, string>> {
  const lines = await revList(git, { tips }, "--format=%T", ...limits);
  const trees = new Map<string, string>();
  for (let at = 0; at < lines.length; at += 2) {
    trees.set(lines[at].slice("commit ".length), lines[at + 1]);
  }
  return trees;
}

/** The time of every commit behind `commit` that touches `paths`, in seconds. */
export async function commitTimes(
  git: Git,
  commit: string,
  paths: readonly string[],
): Promise<number[]> {
  const args = ["rev-list", "--timestamp", "--full-history", commit, "--", ...pathspecs(paths)];
  return (await git.lines(args)).map((line) => Number.parseInt(line));
}

/** Maps each `Name <mail>` through `mailmap`, and through no other mailmap. */
export async function applyMailmap(
  mailmap: Uint8Array,
  contacts: readonly string[],
): Promise<string[]> {
  if (contacts.length === 0) return [];
  const options = { files: { ".mailmap": mailmap }, input: `${contacts.join("\n")}\n` };
  return textOf(await runInScratch(["check-mailmap", "--stdin"], options)).split("\n");
}
