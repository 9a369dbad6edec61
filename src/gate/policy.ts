import {
  committedFolder,
  type ConfigFile,
  diskFolder,
  findConfigFile,
  namedConfigFile,
} from "../config/source.ts";
import type { Git } from "../git/git.ts";
import { type Branch, listBranches } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";

const POLICY_NAMES = ["annotag.yaml", "annotag.yml", "annotag.toml"];

/** A commit whose config counts, and its name in messages. */
export interface DefaultBranch {
  name: string;
  commit: string;
}

/** Where a gate may take its settings from. */
export interface PolicySources {
  /** What `--config` names. */
  configFile?: string;
  defaultBranch: DefaultBranch | undefined;
}

/**
 * The default branch of a server, or as last fetched of a `remote`. `HEAD` stays unborn when it
 * names `master` and `main` is pushed. The refs are listed, not looked up by name, because git
 * would then settle for a pushed tag called `HEAD`.
 */
export async function findDefaultBranch(
  git: Git,
  remote?: string,
): Promise<DefaultBranch | undefined> {
  const branches = await listBranches(
    git,
    remote === undefined ? undefined : `refs/remotes/${remote}/`,
  );
  const named = (wanted: string): Branch | undefined =>
    branches.find(({ name }) => name === wanted);
  const branch = (remote === undefined ? branches.find(({ isHead }) => isHead) : named("HEAD")) ??
    named("main") ?? named("master");
  return branch &&
    {
      name: remote === undefined ? branch.name : `${remote}/${branch.name}`,
      commit: branch.commit,
    };
}

/** Finds the gate's settings. They never come from the commit that is being tagged. */
export async function findPolicyFile(
  git: Git,
  repository: Repository,
  { configFile, defaultBranch }: PolicySources,
): Promise<ConfigFile | undefined> {
  if (configFile) return namedConfigFile(configFile);
  return await findConfigFile(diskFolder(repository.gitDirectory), POLICY_NAMES) ??
    (defaultBranch &&
      await findConfigFile(committedFolder(git, defaultBranch.commit, defaultBranch.name)));
}
