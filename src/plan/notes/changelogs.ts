import { readObjects } from "../../git/objects.ts";
import type { Batch } from "../../release/batch.ts";
import { basesOfAll } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { decode, normaliseLineEnds } from "../../text/decode.ts";
import { findChangelogs } from "../../workspace/changelogs.ts";
import { readingCommit } from "../../workspace/commit_tree.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { ask } from "./batches.ts";

/** A changelog, as the project's commit has it. */
export interface CommittedChangelog {
  path: string;
  text: string;
}

const OLD_TEXTS: Batch<string> = {
  async foresee(project) {
    const changelogs = await allChangelogs(project);
    return (await basesOfAll(project)).flatMap(([name, base]) =>
      changelogs.has(name) ? `${base}:${changelogs.get(name)!.path}` : []
    );
  },
  read: async ({ git }, names) =>
    (await readObjects(git, names)).map((blob) =>
      blob ? normaliseLineEnds(decode(blob.bytes).text) : ""
    ),
};

/** The changelog of the root and of each package that has one. */
export function allChangelogs(project: Project): Promise<Map<Owner, CommittedChangelog>> {
  return shared(project, read);
}

/** The changelog of `project`, if it has one of its own. */
export async function changelogOf(project: Project): Promise<CommittedChangelog | undefined> {
  return (await allChangelogs(project)).get(project.packageName);
}

/** The text of the file at `path` in each of `commits`. It is empty where there was no such file. */
export function textsAt(
  project: Project,
  path: string,
  commits: readonly string[],
): Promise<string[]> {
  return ask(project, OLD_TEXTS, commits.map((commit) => `${commit}:${path}`));
}

function read(
  { git, commit, config: { settings } }: Project,
): Promise<Map<Owner, CommittedChangelog>> {
  return readingCommit(git, commit, (tree) =>
    new Map(
      findChangelogs(tree, settings.packages).entries().filter(([, [path]]) => path)
        .map(([owner, [path]]) => [owner, { path, text: normaliseLineEnds(tree.read(path)!) }]),
    ));
}
