import { CONFIG_NAMES, diskFolder } from "../config/folder.ts";
import { ARCHIVE_FILE, EXPORT_FILE, foldersUpFrom, treeAround } from "../config/nearby.ts";
import { type ConfigOptions, projectConfig } from "../config/open.ts";
import { badUsage } from "../errors.ts";
import { realPathInside, realPathOf } from "../system/inside.ts";
import { infoOf } from "../system/read_file.ts";
import { Territories } from "./territory.ts";
import { treeAt } from "./tree.ts";

/** The listed package whose `paths` hold a file or folder, if there is one. */
export async function packageAt(path: string, options: ConfigOptions): Promise<string | undefined> {
  const full = infoOf(path) && realPathOf(path);
  if (!full) throw badUsage(`${path} does not exist`);
  const top = foldersUpFrom(".").find(isConfiguredArchive) ?? treeAround(".");
  if (top === undefined) return undefined;
  const real = realPathInside(top, full);
  if (real === undefined) throw badUsage(`${path} is not among the files of ${top}`);
  const { packages } = (await projectConfig(diskFolder(top), options)).settings;
  const names = new Territories(treeAt(top), packages).packagesAt(real.slice(top.length + 1));
  if (names.length < 2) return names[0];
  throw badUsage(`${path} belongs to ${names.join(" and ")}`, "Choose one with --package.");
}

/** An unpacked archive lists its own packages, even inside someone else's repository. */
function isConfiguredArchive(folder: string): boolean {
  const has = (name: string): boolean => infoOf(`${folder}/${name}`) !== undefined;
  return CONFIG_NAMES.some(has) && [ARCHIVE_FILE, EXPORT_FILE].some(has);
}
