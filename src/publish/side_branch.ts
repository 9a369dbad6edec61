import { knownBranches } from "../gate/judge/local.ts";
import { revList } from "../git/graph.ts";
import type { PackageState } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { chooseRemote } from "./push.ts";

/**
 * Warns of a branch that is not the default one and has no releases of its own.
 * `release.branches`, where it is set, has already decided.
 */
export async function warnOfSideBranch(
  project: Project,
  branch: string | undefined,
  states: readonly PackageState[],
): Promise<void> {
  const { git, config, commit, warn } = project;
  if (branch === undefined || config.settings["release.branches"].length) return;
  const known = await knownBranches(git);
  if (known.every(({ name }) => name === branch || name === "HEAD")) return;
  const main = await remoteDefault(project, branch) ??
    ["main", "master"].find((usual) => known.some(({ name }) => name === usual));
  if (main === undefined || main === branch) return;
  // Only first parents count: a merge does not change which branch a release was made on.
  const firstParents = async (tips: string[]): Promise<Set<string>> =>
    new Set(await revList(git, { tips }, "--first-parent"));
  const [own, theirs] = await Promise.all([
    firstParents([commit]),
    firstParents(known.filter(({ name }) => name === main).map(({ commit }) => commit)),
  ]);
  const releases = states.flatMap(({ project }) => project.catalog.releases);
  if (releases.some(({ commit }) => own.has(commit) && !theirs.has(commit))) return;
  warn(
    `${branch} is not the default branch, ${main}, and has no releases of its own; ` +
      "if it is meant for releases, list both in release.branches",
  );
}

async function remoteDefault(project: Project, branch: string): Promise<string | undefined> {
  const folder = `refs/remotes/${(await chooseRemote(project, "", branch)).remote}/`;
  const target = await project.git.textIfAny(["symbolic-ref", "--quiet", `${folder}HEAD`]);
  return target?.slice(folder.length);
}
