import type { Commit } from "../commits/message/commit.ts";
import type { Git } from "./git.ts";

/** Told that `file` differs between a commit and its parent number `parent`, from 0. */
export type ChangeTaker = (commit: Commit, parent: number, file: string) => void;

/** Compares each of `commits` with each of its parents, under `pathspecs`, in one process. */
export async function readChanges(
  git: Git,
  { commits, pathspecs }: { commits: readonly Commit[]; pathspecs: readonly string[] },
  take: ChangeTaker,
): Promise<void> {
  if (commits.length === 0) return;
  const pairs = commits.flatMap((commit) =>
    (commit.parents.length ? commit.parents : [""]).map((id, parent) => ({ commit, id, parent }))
  );
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const options = ["-r", "-z", "--root", "--always", "--no-renames", "--ignore-submodules=none"];
  let [at, isFile] = [-1, false];
  // Each pair gives its commit's id, and then for each file a record that starts with `:`, and its name.
  await git.records(
    ["diff-tree", "--stdin", ...options, "--", ...pathspecs],
    pairs.map(({ commit, id }) => `${commit.id}${id && " "}${id}\n`).join(""),
    (record) => {
      if (isFile) take(pairs[at].commit, pairs[at].parent, decoder.decode(record));
      else if (record[0] !== 0x3a) at++;
      isFile = !isFile && record[0] === 0x3a;
    },
  );
}

/** Hands over the name of each file in `commit`. */
export function listFiles(git: Git, commit: string, take: (file: string) => void): Promise<void> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return git.records(
    ["ls-tree", "-r", "-z", "--full-tree", "--name-only", commit],
    undefined,
    (record) => take(decoder.decode(record)),
  );
}
