import {
  committedFolder,
  CONFIG_NAMES,
  type ConfigFile,
  findConfigFile,
  namedConfigFile,
  trustedFolder,
} from "../../config/folder.ts";
import type { Git } from "../../git/git.ts";
import { type Branch, listBranches, type Refs } from "../../git/refs.ts";
import { infoOf } from "../../system/read_file.ts";

const POLICY_NAMES = ["annotag.yaml", "annotag.yml", "annotag.toml"];

/** Where a gate may take its settings from. */
export interface PolicySources {
  /** What `--config` names. */
  configFile?: string;
  gitDirectory: string;
  defaultBranch: Branch | undefined;
}

/**
 * The default branch among listed refs. `HEAD` stays unborn when it names `master` and `main` is
 * pushed. Looking `HEAD` up by name would not do: git would settle for a pushed tag called that.
 */
export function defaultBranchOf({ head, branches }: Omit<Refs, "tags">): Branch | undefined {
  const usual = ["main", "master"].flatMap((wanted) =>
    branches.filter(({ name }) => name === wanted)
  );
  return head
    ? usual.find(({ commit }) => commit === head) ?? { name: "HEAD", commit: head }
    : usual[0];
}

/** The default branch of `remote`, as last fetched. */
export async function fetchedDefaultBranch(git: Git, remote: string): Promise<Branch | undefined> {
  const branches = await listBranches(git, `refs/remotes/${remote}/`);
  const branch = defaultBranchOf({
    head: branches.find(({ name }) => name === "HEAD")?.commit,
    branches,
  });
  return branch && { ...branch, name: `${remote}/${branch.name}` };
}

/** Finds the gate's settings. They never come from the commit that is being tagged. */
export async function findPolicyFile(
  git: Git,
  { configFile, gitDirectory, defaultBranch }: PolicySources,
): Promise<ConfigFile | undefined> {
  if (configFile) return namedConfigFile(configFile);
  return await findConfigFile(trustedFolder(gitDirectory), POLICY_NAMES) ??
    (defaultBranch &&
      await findConfigFile(committedFolder(git, defaultBranch.commit, defaultBranch.name)));
}

/** Warns of a file in the git directory that has a work tree's name, since the gate passes it over. */
export function misnamedPolicyWarnings(gitDirectory: string): string[] {
  return CONFIG_NAMES.filter((name) => infoOf(`${gitDirectory}/${name}`)).map((name) =>
    `${name} in the git directory is not read; rename it to ${name.slice(1)}, without the dot`
  );
}
