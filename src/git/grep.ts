import { type Git, textOf } from "./git.ts";
import { narrowedTo } from "./pathspec.ts";

/**
 * The tracked files, on disk or in `commit`, with a line that matches an extended regular expression.
 * Binary files are searched too, since git takes UTF-16 text for one. `roots` only saves time: files
 * outside them may be named.
 */
export async function filesMatching(
  git: Git,
  pattern: string,
  { roots, commit }: { roots: readonly string[]; commit?: string },
): Promise<string[]> {
  const args = [
    ..."grep -l -z -a -E --full-name --no-color --no-recurse-submodules -f -".split(" "),
    ...commit ? [commit] : [],
    "--",
    ...narrowedTo(roots),
  ];
  const result = await git.run(args, { input: `${pattern}\n` });
  if (result.code > 1) throw git.failure(args, result);
  return textOf(result.stdout).split("\0").filter(Boolean)
    .map((name) => commit ? name.slice(commit.length + 1) : name);
}
