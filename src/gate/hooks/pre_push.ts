import { loadConfig } from "../../config/config.ts";
import { diskFolder, findConfigFile } from "../../config/folder.ts";
import type { Git } from "../../git/git.ts";
import { presentObjects } from "../../git/objects.ts";
import {
  type Branch,
  fetchTagObjects,
  listBranches,
  listRemoteRefs,
  listTags,
  withCommits,
} from "../../git/refs.ts";
import { findRepository } from "../../git/repository.ts";
import type { Gate } from "../gate.ts";
import { mayBeGated } from "../may_be_gated.ts";
import { defaultBranchOf, fetchedDefaultBranch, findPolicyFile } from "../judge/policy.ts";

/** Where a push is going, as git tells a pre-push hook. */
export interface Destination {
  remote: string;
  url: string;
}

/** The server's gate, as nearly as a clone can see it: the remote's refs, and its default branch's config. */
export async function openRemoteGate(
  git: Git,
  { remote, url }: Destination,
  configFile?: string,
): Promise<Gate> {
  const [repository, listed] = await Promise.all([findRepository(git), listRemoteRefs(git, url)]);
  const current = listed && defaultBranchOf(listed);
  const tags = listed?.tags.filter(({ name }) => mayBeGated(name)) ?? [];
  const present = await presentObjects(git, [
    ...current ? [current.commit] : [],
    ...listed?.branches.map(({ commit }) => commit) ?? [],
    ...tags.map(({ object }) => object),
  ]);
  // The rules read the remote's releases. For a shallow clone, that would be the whole history.
  if (!repository.shallow) {
    await fetchTagObjects(git, url, tags.filter(({ object }) => !present.has(object)));
  }
  const defaultBranch = current && present.has(current.commit)
    ? { ...current, name: `${remote}/${current.name}` }
    : await fetchedDefaultBranch(git, remote);
  // A policy in the server's git directory cannot be seen, and the clone's own is the best guess.
  const file = await findPolicyFile(git, {
    configFile,
    gitDirectory: repository.gitDirectory,
    defaultBranch,
  }) ??
    (repository.root ? await findConfigFile(diskFolder(repository.root)) : undefined);
  return {
    git,
    config: await loadConfig(file),
    tags: await (listed ? withCommits(git, listed.tags) : listTags(git)),
    async branches(): Promise<Branch[]> {
      const fetched = await listBranches(git, `refs/remotes/${remote}/`);
      if (!listed) return fetched;
      // A branch that has moved on since the last fetch still holds what was fetched.
      return listed.branches.flatMap((branch) =>
        present.has(branch.commit) ? branch : fetched.filter(({ name }) => name === branch.name)
      );
    },
  };
}
