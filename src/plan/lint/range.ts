import type { Commit } from "../../commits/message/commit.ts";
import { readCommits } from "../../git/commits.ts";
import { resolveCommit } from "../../git/repository.ts";
import type { Project } from "../../release/project.ts";

/** `A..B`, or with nothing excluded one commit. */
export interface TypedRange {
  tip: string;
  excluded: string | undefined;
}

/** The commits that the ends of a range name. */
export async function resolveRange({ git }: Project, text: string): Promise<TypedRange> {
  const [tip, excluded] = await Promise.all(
    text.split(/\.{2,3}/).reverse().map((ref) => resolveCommit(git, ref || "HEAD")),
  );
  return { tip, excluded };
}

/** The commits of a range, newest first. */
export function commitsOf({ git }: Project, { tip, excluded }: TypedRange): Promise<Commit[]> {
  return readCommits(
    git,
    { tips: [tip], excluded: excluded ? [excluded] : [] },
    ...excluded ? [] : ["--max-count=1"],
  );
}
