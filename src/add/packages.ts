import { badUsage } from "../errors.ts";
import { filesOfBranch } from "../git/branch_files.ts";
import { foldersAbove, type Tree } from "../manifest/model/slot.ts";
import type { Project } from "../release/project.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import { Territories } from "../workspace/territory.ts";
import { readWorkspace } from "../workspace/workspace.ts";

/** The packages that a note may be for. */
export interface NotePackages {
  names: string[];
  /** Those of `names` that another name stands for. */
  meant(name: string): string[];
  /** Those of `names` that hold a file. */
  holding(path: string): string[];
}

/** The packages by their names in the config. */
export function listedPackages({ config: { settings } }: Project, tree: Tree): NotePackages {
  const territories = new Territories(tree, settings.packages);
  return {
    names: Object.keys(settings.packages),
    meant: () => [],
    holding: (path) => territories.packagesAt(path),
  };
}

/** The packages by the names in their manifests, which are all that Changesets knows. */
export function manifestPackages(project: Project, tree: Tree): NotePackages {
  const { modules, owners } = readWorkspace(tree, project.config.settings);
  const named = modules.all.filter(({ name }) => name);
  const npm = named.filter(({ manifest }) => manifest.endsWith("package.json"));
  const listed = listedPackages(project, tree);
  // To Changesets, the root of a workspace is no package.
  const members = (npm.length ? npm : named)
    .filter(({ manifest }, _, all) => all.length === 1 || manifest !== "package.json")
    .filter((module) => listed.names.length === 0 || owners.has(module));
  if (members.length === 0) return listed.names.length ? listed : { ...listed, names: ["root"] };
  const byFolder = new Map(members.map((each) => [foldersAbove(each.manifest)[0], each.name!]));
  return {
    names: [...new Set(members.map(({ name }) => name!))],
    meant: (owner) => members.filter((each) => owners.get(each) === owner).map(({ name }) => name!),
    holding: (path) => foldersAbove(path).flatMap((each) => byFolder.get(each) ?? []).slice(0, 1),
  };
}

/** The packages that `typed` names. An unknown name is refused. */
export function packagesNamed({ names, meant }: NotePackages, typed: readonly string[]): string[] {
  return [
    ...new Set(typed.flatMap((name) => {
      const found = names.includes(name) ? [name] : meant(name);
      if (found.length) return found;
      const hint = names.length ? suggestOrList(name, names) : "; the config lists none";
      throw badUsage(`there is no package ${quoted(name)}${hint}`);
    })),
  ];
}

/** The packages that the branch has changed. */
export async function changedPackages({ git }: Project, packages: NotePackages): Promise<string[]> {
  const changed = new Set((await filesOfBranch(git)).flatMap(packages.holding));
  return packages.names.filter((name) => changed.has(name));
}
