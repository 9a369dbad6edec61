import {
  committedFolder,
  type ConfigFile,
  diskFolder,
  findConfigFile,
  namedConfigFile,
} from "../config/source.ts";
import type { Git } from "../git/git.ts";
import { describeObjects } from "../git/objects.ts";
import type { Repository } from "../git/repository.ts";

const POLICY_NAMES = ["annotag.yaml", "annotag.yml", "annotag.toml"];

/** Where a gate may take its settings from. */
export interface PolicySources {
  /** What `--config` names. */
  configFile?: string;
  /** The default branch: the first of these that exists. */
  branches: readonly string[];
  /** Read the work tree if none of `branches` exists. */
  orWorkTree?: boolean;
}

/** A server's default branch. `HEAD` stays unborn when it names `master` and `main` is pushed. */
export const SERVER_BRANCHES: readonly string[] = ["HEAD", "refs/heads/main", "refs/heads/master"];

/** A remote's default branch, as last fetched. */
export function remoteBranches(remote: string): string[] {
  return ["HEAD", "main", "master"].map((name) => `refs/remotes/${remote}/${name}`);
}

/** Finds the gate's settings. They never come from the commit that is being tagged. */
export async function findPolicyFile(
  git: Git,
  repository: Repository,
  { configFile, branches, orWorkTree }: PolicySources,
): Promise<ConfigFile | undefined> {
  if (configFile) return namedConfigFile(configFile);
  const installed = await findConfigFile(diskFolder(repository.gitDirectory), POLICY_NAMES);
  if (installed) return installed;
  const branch = branches[0] === "HEAD" && repository.commit
    ? "HEAD"
    : branches[(await describeObjects(git, branches)).findIndex(Boolean)];
  if (branch) return findConfigFile(committedFolder(git, branch));
  return orWorkTree && repository.root ? findConfigFile(diskFolder(repository.root)) : undefined;
}
