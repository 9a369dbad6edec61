import { type Current, findPosition } from "../../release/current.ts";
import { ownChangedFiles } from "../../release/package_files.ts";
import type { Project } from "../../release/project.ts";
import { loadUnstamped } from "./lazy.ts";

/** Which of a work tree's changes make it dirty. */
export interface DirtyOptions {
  /** The files are about to be stamped, so the versions that they hold now do not count. */
  restamping?: boolean;
}

/** Finds the base release, the distance from it, and whether the tree is dirty. */
export async function findCurrent(
  project: Project,
  options?: DirtyOptions,
  locate = findPosition,
): Promise<Current> {
  const [position, changedFiles] = await Promise.all([
    locate(project),
    changedFilesOf(project, options),
  ]);
  return { ...position, dirty: changedFiles.length > 0, changedFiles };
}

/** The project's tracked files that differ from `HEAD`, other than by stamping. None at any other ref. */
export async function changedFilesOf(
  project: Project,
  { restamping }: DirtyOptions = {},
): Promise<string[]> {
  const { repository, ref } = project;
  const changed = repository.root && ref === "HEAD" ? await ownChangedFiles(project) : [];
  return changed.length
    ? (await loadUnstamped()).withoutStamped(project, changed, { anyValue: restamping })
    : changed;
}
