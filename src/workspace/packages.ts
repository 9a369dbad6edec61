import type { Module } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { basename, dirname } from "../text/paths.ts";
import { usualFiles } from "./build_files.ts";
import { definitionOf, type Modules } from "./modules.ts";

/** The folders of what could be released apart: modules that share their version with no other. */
export function packageFolders(tree: Tree, modules: Modules): string[] {
  const usual = ["packages", "crates"].flatMap((parent) => tree.find(`${parent}/*`))
    .flatMap((folder) =>
      usualFiles(tree, folder).flatMap((path) => modules.at(path))
        .map((module) => ({ folder, module }))
    );
  const members = membersOf(tree, modules).filter(({ isPrivate }) => !isPrivate)
    .map((module) => ({ folder: dirname(module.manifest), module }));
  const sharers = Map.groupBy(modules.all, definitionOf);
  const folders = [...usual, ...members]
    .filter(({ module }) => sharers.get(definitionOf(module))!.length === 1)
    .map(({ folder }) => folder);
  // A package is named after its folder, so two of one name cannot both be proposed.
  return [...Map.groupBy(folders, basename).values()].map(([folder]) => folder);
}

/** The members of the workspaces at the top of the tree, without their roots. */
export function membersOf(tree: Tree, modules: Modules): Module[] {
  const atTop = new Set(usualFiles(tree, ""));
  return [...new Set([...atTop].flatMap((path) => modules.near(path)))]
    .filter(({ manifest }) => manifest.includes("/") && !atTop.has(manifest));
}
