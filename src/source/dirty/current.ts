import { type Current, findPosition } from "../../release/current.ts";
import { ownChangedFiles } from "../../release/package_files.ts";
import { Project } from "../../release/project.ts";
import { loadUnstamped } from "./lazy.ts";

/** How a work tree's changes are weighed. */
export interface DirtyCheckOptions {
  /** The slots are about to be filled, so whatever they hold now cannot make this build dirty. */
  restamping?: boolean;
}

/** Finds the base release, the distance from it, and whether the tree is dirty. */
export async function findCurrent(project: Project, options?: DirtyCheckOptions): Promise<Current> {
  const [position, changedFiles] = await Promise.all([
    findPosition(project),
    changedFilesOf(project, options),
  ]);
  return { ...position, dirty: changedFiles.length > 0, changedFiles };
}

/** The project's tracked files that differ from `HEAD`, other than by stamping. Any other ref has none. */
export async function changedFilesOf(
  project: Project,
  { restamping }: DirtyCheckOptions = {},
): Promise<string[]> {
  const { repository, ref } = project;
  const changed = repository.root && ref === "HEAD" ? await ownChangedFiles(project) : [];
  return changed.length
    ? (await loadUnstamped()).withoutStamped(project, changed, { anyValue: restamping })
    : changed;
}
