import type { Settings } from "../config/settings.ts";
import { attempt } from "../errors.ts";
import { Modules } from "./modules.ts";
import { Territories } from "./territory.ts";
import { treeAt } from "./tree.ts";

/** The manifests of tools whose workspaces list their members. Others take whatever lies below. */
const LISTED_MANIFEST = /^(?:package\.json|deno\.jsonc?|Cargo\.toml|pyproject\.toml|pom\.xml)$/;

/** Whether the tree at `root` names `folder`, which holds `files`, as a package or a workspace member. */
export function isListed(
  root: string,
  folder: string,
  files: readonly string[],
  packages: Settings["packages"],
): boolean {
  const tree = treeAt(root);
  const territories = attempt(() => new Territories(tree, packages));
  if (Object.keys(packages).some((name) => territories?.foldersOf(name).includes(folder))) {
    return true;
  }
  const modules = new Modules(tree);
  return files.filter((name) => LISTED_MANIFEST.test(name))
    .flatMap((name) => modules.near(`${folder}/${name}`))
    .some(({ manifest }) => !manifest.startsWith(`${folder}/`));
}
