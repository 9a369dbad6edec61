import { commitsNotBehind } from "../../git/graph.ts";
import { shortCommit } from "../../model.ts";
import { matchesAnyGlob } from "../../text/glob.ts";
import type { Gate } from "../gate.ts";
import type { NewRelease } from "../proposal.ts";
import type { NamedFinding } from "../verdict.ts";

/** The rule of `gate.branches`. */
export async function branchFindings(
  releases: readonly NewRelease[],
  gate: Gate,
): Promise<NamedFinding[]> {
  const globs = gate.config.settings["gate.branches"];
  if (globs.length === 0 || releases.length === 0) return [];
  const heads = (await gate.branches()).filter(({ name }) => matchesAnyGlob(name, globs)).map((
    { commit },
  ) => commit);
  const astray = await commitsNotBehind(gate.git, releases.map(({ commit }) => commit), heads);
  const remedy = gate.oneRefAtATime
    ? "if its branch is in this push, push the branch first, or have the server use the pre-receive hook"
    : "push that branch too, and if the commit is not on yours either, merge it first";
  return releases.filter(({ commit }) => astray.has(commit)).map(({ name, commit }) => [name, {
    message: `its commit ${shortCommit(commit)} is not on ${globs.join(" or ")}; ${remedy}`,
    remedy: "none",
  }]);
}
