import { loadConfig } from "../config/config.ts";
import { attempt, causedBy } from "../errors.ts";
import { Git, GitNotFound, NoRepository } from "../git/git.ts";
import { describeObjects } from "../git/objects.ts";
import { listTags } from "../git/refs.ts";
import { findRepository, refuseShallow } from "../git/repository.ts";
import { isTracked } from "../git/tracked.ts";
import { catalogue, countingOf } from "../release/catalog.ts";
import { TagNaming } from "../release/naming.ts";
import { Project, type ProjectOptions } from "../release/project.ts";

/**
 * Whether the repository around `folder` overrules the archive data in it. Anybody can commit such
 * a file, so it counts only in a repository with no releases, such as a packager's import.
 */
export async function isOverruled(
  folder: string,
  name: string,
  options: ProjectOptions,
): Promise<boolean> {
  const git = new Git(options.directory, options.trace);
  const repository = await attempt(() => findRepository(git), causedBy(GitNotFound, NoRepository));
  const root = repository?.root;
  if (!root || !`${folder}/`.startsWith(`${root}/`)) return false;
  const path = `${folder}/${name}`.slice(root.length + 1);
  // A tarball that was only unpacked in a subfolder is no part of the repository.
  if (folder !== root && !await isTracked(git, path)) return false;
  if (await hasReleases(git, options)) {
    options.warn?.(`${path} was ignored: this repository has releases of its own`);
    return true;
  }
  refuseShallow(repository, `${path} counts only if the repository has no releases of its own`);
  return false;
}

/** Whether the repository at `folder` has `commit`. A packager's import lacks the archive's. */
export async function hasCommit(folder: string, commit: string): Promise<boolean> {
  return !!(await attempt(() => describeObjects(new Git(folder), [commit])))?.[0];
}

async function hasReleases(git: Git, options: ProjectOptions): Promise<boolean> {
  const tags = await listTags(git);
  if (tags.length === 0) return false;
  const project = await attempt(() => Project.open({ ...options, ref: "HEAD" }));
  // The defaults count too, since the commit that brought the data may have brought a config.
  return [project?.config ?? [], await loadConfig(undefined)].flat().some((config) =>
    [undefined, options.package, ...Object.keys(config.settings.packages)].some((name) =>
      attempt(() => catalogue(tags, new TagNaming(config, name), countingOf(config.settings)))
        ?.releases.length
    )
  );
}
