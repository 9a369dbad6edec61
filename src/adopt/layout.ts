import { attempt } from "../errors.ts";
import type { Module } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { basename } from "../text/paths.ts";
import { usualFiles } from "../workspace/build_files.ts";
import { isPlaceholder } from "../workspace/held_version.ts";
import { definitionOf, ecosystemsOf, Modules } from "../workspace/modules.ts";
import { membersOf } from "../workspace/packages.ts";
import type { Home } from "./choose_owners.ts";

/** Folders of other projects' files. */
export const FOREIGN =
  /(?:^|\/)(?:node_modules|vendor|third[-_]?party|testdata|(?:__)?fixtures(?:__)?)\//;
const USUAL_PARENTS = ["packages/", "crates/", "apps/", "libs/", ""];
/** Tags under these are about packaging or releasing, though a folder may have the name. */
const NO_PACKAGE = /^(?:debian|ubuntu|upstream|releases?|versions?|rel|[rv]?)$/i;

/** Where a work tree keeps its packages. */
export class PackageLayout {
  readonly modules: Modules;
  /** The members of the workspaces at the top. */
  readonly members: readonly Module[];
  readonly #withManifest: readonly string[];
  readonly #modulesIn = new Map<string, Module[]>();

  constructor(readonly tree: Tree, tracked: Iterable<string>) {
    this.modules = new Modules(tree);
    this.members = attempt(() => membersOf(tree, this.modules)) ?? [];
    const manifests = [...tracked].filter((path) =>
      path.includes("/") && !FOREIGN.test(path) && ecosystemsOf(basename(path)).length
    );
    this.#withManifest = [...new Set(manifests.map(folderOf))].sort((a, b) => a.length - b.length);
  }

  /** A folder's main module: one with a version, if there is one. */
  moduleIn(folder: string): Module | undefined {
    const own = this.#allIn(folder).filter(({ isOptIn }) => !isOptIn);
    const versioned = own.filter(({ version }) => !isPlaceholder(version));
    return versioned.find(({ isPrivate }) => !isPrivate) ?? versioned[0] ?? own[0];
  }

  /** What the manifests at the top call the project. */
  get rootNames(): string[] {
    return this.#allIn("").flatMap(({ name }) => name ? [name, shortName(name)] : []);
  }

  /** What a folder's manifest says. */
  homeAt(folder: string): Home {
    const module = this.moduleIn(folder);
    const isDefinedAbove = !!folder && !!module && !module.home.startsWith(`${folder}/`);
    return {
      folder,
      name: module?.name,
      version: isPlaceholder(module?.version) ? undefined : module?.version,
      ecosystem: module?.ecosystem,
      isPublished: !!module && !module.isPrivate,
      inherits: isDefinedAbove &&
        this.#allIn("").some((top) => definitionOf(top) === definitionOf(module)),
    };
  }

  /** The package that tags call `name`: by its manifest's name, its path or its folder's name. */
  homeOf(name: string): Home | undefined {
    if (NO_PACKAGE.test(name)) return undefined;
    const member = (test: (module: Module) => boolean): string | undefined =>
      this.members.filter(test).map(({ manifest }) => folderOf(manifest))[0];
    const exact = member((module) => module.name === name);
    if (exact) return this.homeAt(exact);
    if (this.rootNames.includes(name)) return undefined;
    const short = name.replace(/^@[^/]*\//, "");
    const folder = this.#withManifest.find((path) => path === name) ??
      member((module) => !!module.name && shortName(module.name) === short && !isGo(module)) ??
      this.#withManifest.find((path) =>
        path.endsWith(`/${short}`) && this.moduleIn(path) && !isGo(this.moduleIn(path)!)
      ) ??
      USUAL_PARENTS.map((parent) => parent + short)
        .find((path) => attempt(() => this.tree.find(`${path}/*`))?.length);
    return folder === undefined ? undefined : this.homeAt(folder);
  }

  #allIn(folder: string): Module[] {
    if (!this.#modulesIn.has(folder)) {
      const files = attempt(() => usualFiles(this.tree, folder)) ?? [];
      this.#modulesIn.set(folder, files.flatMap((path) => this.modules.at(path)));
    }
    return this.#modulesIn.get(folder)!;
  }
}

/** The folder that a file is in; empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** A name without its npm scope, its Maven group, or the path and `/v2` of a Go module. */
export function shortName(name: string): string {
  return name.replace(/\/v\d+$/, "").split(/[/:]/).at(-1)!;
}

/** Go takes a module's tags only under its folder's whole path. */
function isGo({ ecosystem }: Module): boolean {
  return ecosystem === "go";
}
