import { diskFolder } from "../config/folder.ts";
import { treeAround } from "../config/nearby.ts";
import { type ConfigOptions, projectConfig } from "../config/open.ts";
import { badUsage } from "../errors.ts";
import { existingPath, realPathInside } from "../system/inside.ts";
import { Territories } from "./territory.ts";
import { treeAt } from "./tree.ts";

/** The listed package whose `paths` hold a file or folder, if there is one. */
export async function packageAt(path: string, options: ConfigOptions): Promise<string | undefined> {
  const top = treeAround(".");
  if (top === undefined) return undefined;
  const real = realPathInside(top, existingPath(path));
  if (real === undefined) throw badUsage(`${path} is not among the files of ${top}`);
  const { packages } = (await projectConfig(diskFolder(top), options)).settings;
  const names = new Territories(treeAt(top), packages).packagesAt(real.slice(top.length + 1));
  if (names.length < 2) return names[0];
  throw badUsage(`${path} belongs to ${names.join(" and ")}`, "Choose one with --package.");
}
