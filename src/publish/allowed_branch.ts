import { refused } from "../errors.ts";
import { knownBranches } from "../gate/judge/local.ts";
import { commitsNotBehind } from "../git/graph.ts";
import { shortCommit } from "../model.ts";
import type { Project } from "../release/project.ts";
import { matchesAnyGlob } from "../text/glob.ts";

/** Fails unless `release.branches` allows `branch`, or with none, a branch that holds the commit. */
export async function requireAllowedBranch(
  { config, git, commit }: Project,
  branch: string | undefined,
): Promise<void> {
  const allowed = config.settings["release.branches"];
  if (allowed.length === 0) return;
  const rule = `releases are made from ${allowed.join(" or ")}`;
  if (branch !== undefined) {
    if (matchesAnyGlob(branch, allowed)) return;
    throw refused(
      `${rule}, and this is ${branch}`,
      "Switch to one of those, or change release.branches.",
    );
  }
  const heads = (await knownBranches(git)).filter(({ name }) => matchesAnyGlob(name, allowed));
  const astray = await commitsNotBehind(git, [commit], heads.map(({ commit }) => commit));
  if (!astray.has(commit)) return;
  throw refused(
    `${rule}, and this is not a branch, nor is ${shortCommit(commit)} on one of those`,
    "Switch to one of those, fetch it if this clone lacks it, or change release.branches.",
  );
}
