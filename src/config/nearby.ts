import { dirname } from "../files/paths.ts";
import { infoOf } from "../files/read.ts";
import { type ConfigFile, diskFolder, findConfigFile } from "./source.ts";

/** `directory` and the folders above it, as far as the top of the repository that it may be in. */
export function foldersUpFrom(directory: string): string[] {
  const folders = [Deno.realPathSync(directory)];
  for (
    let folder = folders[0];
    !infoOf(`${folder}/.git`) && dirname(folder) !== folder && dirname(folder) !== ".";
  ) {
    folders.push(folder = dirname(folder));
  }
  return folders;
}

/** The config of the work tree around `directory`, found without git. Outside one, only that folder's own. */
export function findNearbyConfigFile(directory = "."): Promise<ConfigFile | undefined> {
  const top = foldersUpFrom(directory).at(-1)!;
  return findConfigFile(diskFolder(infoOf(`${top}/.git`) ? top : directory));
}
