import { existingPath, realPathOf } from "../system/inside.ts";
import { infoOf } from "../system/read_file.ts";
import { variable } from "../system/variables.ts";
import { dirname } from "../text/paths.ts";

/** The file in which `annotag archive` puts the release data. */
export const ARCHIVE_FILE = ".annotag-release.json";
/** git fills in only one `%(describe)` an archive, so this file is shared with setuptools-scm. */
export const EXPORT_FILE = ".git_archival.txt";

/** `directory` and the folders above it, as far as the top of the repository that it may be in. */
export function foldersUpFrom(directory: string): string[] {
  let folder = existingPath(directory);
  const folders = [folder];
  while (!infoOf(`${folder}/.git`) && ![folder, "."].includes(dirname(folder))) {
    folders.push(folder = dirname(folder));
  }
  return folders;
}

/** The top of the work tree that `directory` is in, found without git. Outside one, that folder itself. */
export function nearestTop(directory = "."): string {
  const folders = foldersUpFrom(directory);
  return infoOf(`${folders.at(-1)}/.git`) ? folders.at(-1)! : folders[0];
}

export function isWorkTree(folder: string): boolean {
  const told = variable("GIT_WORK_TREE");
  return infoOf(`${folder}/.git`) !== undefined || !!told && realPathOf(told) === folder;
}

/** The top of the work tree, or else of the unpacked archive, that `directory` is in. */
export function treeAround(directory: string): string | undefined {
  const folders = foldersUpFrom(directory);
  return folders.find(isWorkTree) ??
    folders.findLast((folder) =>
      [ARCHIVE_FILE, EXPORT_FILE].some((name) => infoOf(`${folder}/${name}`))
    );
}
