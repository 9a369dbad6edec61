import type { Project } from "../../release/project.ts";
import { Version } from "../../version/version.ts";
import { committedWorkspace } from "./committed_workspace.ts";
import { changesetsUsedUp } from "./new_files.ts";
import type { NoteSpan } from "./span.ts";
import type { Untagged } from "./work.ts";

/**
 * A version past the base that Changesets has made, and that got no tag. It may well be on a
 * registry, and its notes are gone, so the pending ones must not be given its number.
 */
export async function untaggedVersion(
  project: Project,
  span: NoteSpan,
): Promise<Untagged | undefined> {
  const { scheme } = project.naming;
  const base = span.base?.version && Version.tryParse(span.base.version.text, scheme);
  const commit = base && await changesetsUsedUp(project, span.own);
  if (!commit) return undefined;
  const [module] = (await committedWorkspace(project)).modulesOf(project.packageName);
  const version = Version.tryParse(module?.version ?? "", scheme);
  if (!version || version.prerelease || version.compareAsRelease(base) <= 0) return undefined;
  const warning = `changesets were used up and ${module.manifest} has ${version}, ` +
    `but the last tag is for ${base}; counting from ${version}`;
  return { version, commit: commit.id, warning };
}
