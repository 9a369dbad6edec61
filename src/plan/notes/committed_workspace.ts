import { attempt } from "../../errors.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { readingCommit } from "../../workspace/commit_tree.ts";
import { type Owner, readWorkspace, type Workspace } from "../../workspace/workspace.ts";

/** The workspace as it is committed, which is what a release holds. It is read once. */
export function committedWorkspace(project: Project): Promise<Workspace> {
  return shared(project, read);
}

function read(project: Project): Promise<Workspace> {
  const { git, commit, config: { settings } } = project;
  const released = (owner: Owner): string[] =>
    attempt(() => project.forPackage(owner).catalog.releases)
      ?.map(({ version }) => version.text) ?? [];
  return readingCommit(git, commit, (tree) => readWorkspace(tree, settings, { released }));
}
