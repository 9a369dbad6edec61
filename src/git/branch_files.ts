import { mergeBase } from "./differences.ts";
import type { Git } from "./git.ts";
import { uncommittedFiles } from "./repository.ts";

/** Where pull requests usually go, likeliest first. */
const TARGETS = ["remotes/upstream", "remotes/origin", "heads"].flatMap((place) =>
  ["HEAD", "main", "master"].map((branch) => `refs/${place}/${branch}`)
);

/** The files that were changed since `HEAD` left the main branch, committed or not. */
export async function filesOfBranch(git: Git): Promise<string[]> {
  const [refs, uncommitted] = await Promise.all([
    git.lines(["for-each-ref", "--format=%(refname)", ...TARGETS]),
    uncommittedFiles(git),
  ]);
  const target = TARGETS.find((ref) => refs.includes(ref));
  const fork = target && await mergeBase(git, target, "HEAD");
  const committed = fork
    ? await git.text(["diff-tree", "-r", "-z", "--name-only", "--no-renames", fork, "HEAD"])
    : "";
  return [...committed.split("\0").filter(Boolean), ...uncommitted];
}
