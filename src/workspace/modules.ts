import { AnnotagError } from "../errors.ts";
import { ECOSYSTEMS } from "../manifest/ecosystems.ts";
import type { Ecosystem, Module } from "../manifest/model/module.ts";
import { explaining, foldersAbove, type Tree } from "../manifest/model/slot.ts";

/** The ecosystems that a file's name shows it to belong to. */
export function ecosystemsOf(path: string): Ecosystem[] {
  return NAMES.filter(([name]) => name.test(path)).map(([, ecosystem]) => ecosystem);
}

const NAMES = ECOSYSTEMS.map((ecosystem) =>
  [new RegExp(`(?:^|/)(?:${ecosystem.files.source})$`), ecosystem] as const
);

/** Where a module's version is defined. Modules that share a definition cannot differ. */
export function definitionOf({ places: [first], manifest }: Module): string {
  return first ? `${first.path}:${first.start}` : manifest;
}

/** The modules of a tree that have been come across. Each tool's workspace is read once. */
export class Modules {
  readonly #byManifest = new Map<string, Module>();
  readonly #byFile = new Map<string, Module[]>();
  readonly #siblings = new Map<Module, readonly Module[]>();
  readonly #found = new Map<string, readonly Module[]>();
  readonly #asked = new Set<string>();
  /** Why a file could not be read, by its path. */
  readonly faults = new Map<string, AnnotagError>();

  constructor(private readonly tree: Tree) {}

  get all(): Module[] {
    return [...this.#byManifest.values()];
  }

  /** The module that a manifest defines. */
  get(manifest: string): Module | undefined {
    return this.#byManifest.get(manifest);
  }

  /** The modules of its tool's workspace, with itself, and the root first. */
  around(module: Module): readonly Module[] {
    return this.#siblings.get(module)!;
  }

  /** The modules that the file at `path` stands for. One such as a lock file stands for the manifest beside it. */
  at(path: string): Module[] {
    if (!this.#byManifest.has(path) && !this.#byFile.has(path)) this.#read(path);
    const defined = this.#byManifest.get(path);
    if (defined) return [defined];
    const placed = this.#byFile.get(path) ?? [];
    const definedHere = placed.filter(({ home }) => home === path);
    const beside = (placed.length ? placed : this.#found.get(path) ?? []).filter(({ manifest }) =>
      foldersAbove(manifest)[0] === foldersAbove(path)[0]
    );
    return definedHere.length ? definedHere : beside;
  }

  /** The modules of the workspace that the file at `path` is part of, though it may define none. */
  near(path: string): readonly Module[] {
    const [module] = this.at(path);
    return module ? this.around(module) : this.#found.get(path) ?? [];
  }

  /** Whether the file at `path` is at the top of its tool's workspace. */
  isTop(path: string): boolean {
    const folder = foldersAbove(path)[0];
    return this.near(path).every(({ manifest }) => manifest.startsWith(folder));
  }

  /** The module here that has the same manifest as one from another state of the tree. */
  like({ manifest }: Module): Module | undefined {
    if (!this.#byManifest.has(manifest)) this.#read(manifest);
    return this.get(manifest);
  }

  #read(path: string): void {
    if (this.#asked.has(path)) return;
    this.#asked.add(path);
    try {
      for (const ecosystem of ecosystemsOf(path)) {
        const text = this.tree.read(path) ?? "";
        const found = explaining(path, text, () => ecosystem.modulesAround(path, this.tree));
        const siblings = found.map((module) => this.get(module.manifest) ?? module);
        for (const module of siblings) this.#add(module, siblings);
        if (siblings.length) this.#found.set(path, siblings);
      }
    } catch (error) {
      if (!(error instanceof AnnotagError)) throw error;
      this.faults.set(path, error);
    }
  }

  #add(module: Module, siblings: readonly Module[]): void {
    if (this.#byManifest.has(module.manifest)) return;
    this.#byManifest.set(module.manifest, module);
    this.#siblings.set(module, siblings);
    for (const path of new Set([module.home, ...module.places.map(({ path }) => path)])) {
      if (!this.#byFile.has(path)) this.#byFile.set(path, []);
      this.#byFile.get(path)!.push(module);
    }
  }
}
