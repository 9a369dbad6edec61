import { attempt } from "../../errors.ts";
import { spell, type Style } from "../../version/spell/styles.ts";
import type { Version } from "../../version/version.ts";
import type { Slot, SpecFields, Tree } from "./slot.ts";

/** A slot, and the file that it is in. The path is from the top of the tree. */
export interface Place extends Slot {
  path: string;
  /** What goes here, where that is not just the version in the slot's style. */
  write?(spelt: string): string;
  /** The release that `value` was built from, for a place that cannot hold a snapshot's hash. */
  baseOf?(value: string): string;
  /** Why `value` cannot stand here, for a tool that has no spelling for some builds. */
  whyUnsupported?(value: string): string | undefined;
  /** It takes the scheme's own spelling of a version that its style has none for. */
  isLenient?: boolean;
  /** It holds this field of an RPM spec, and not the version. */
  field?: "epoch" | "release";
}

/** The style in which `place` holds `version`. */
export function styleAt({ holds, isLenient }: Place, version: Version): Style | undefined {
  const style = "style" in holds ? holds.style : undefined;
  return style && isLenient && !attempt(() => spell(version, style)) ? undefined : style;
}

/** One thing that a build tool builds: a crate, an npm package, a Maven module, a spec file. */
export interface Module {
  ecosystem: string;
  /** The file that defines it, which also tells it from every other module. */
  manifest: string;
  /** What its registry and its siblings call it. */
  name?: string;
  /** Its version as the files have it, inherited or not. None where it has none, or computes it. */
  version?: string;
  /** The file in which that version is defined. Modules that inherit one version have one home. */
  home: string;
  /** It is not meant for a registry. */
  isPrivate: boolean;
  /** Finding it is no reason to stamp it: it must be listed or named. */
  isOptIn?: boolean;
  /** Its build runs annotag, so no file holds its version. */
  asksAnnotag?: boolean;
  /** Its version's definition, then each copy that must agree: lock entries, a child's parent. */
  places: Place[];
  dependencies: Dependency[];
  spec?: SpecFields;
  /** Why the module cannot have `version`, and what would fit. */
  whyUnsupported?(version: Version): string | undefined;
  /** What may still keep a build from having `spelt`, once the places hold it. */
  caveats?(spelt: string): string[];
}

/** The module that `manifest` defines. By default it is public, and its home is its first place's file. */
export function newModule(ecosystem: string, manifest: string, known: Partial<Module>): Module {
  const home = known.places?.[0]?.path ?? manifest;
  return { ecosystem, manifest, home, isPrivate: false, places: [], dependencies: [], ...known };
}

/** A module's dependency on a sibling in its workspace. */
export interface Dependency {
  /** The sibling's manifest. */
  on: string;
  /** Only tests and tools need it, so the module's users do not. */
  isDevelopment: boolean;
  /** The module's users bring the sibling themselves, so its range says what it works with. */
  isPeer?: boolean;
  /** As it is written, for messages. */
  range: string;
  /** What follows the sibling's version, in manifests and lock files. None for `*` or a bare path. */
  places: Place[];
  /** It asks for the module's own version, so the two must not differ. */
  isOwnVersion?: boolean;
  /** Whether the build resolves once the sibling and those places have `spelt`. */
  resolvesWith(spelt: string): boolean;
  /** Whether the range, as it went to the registry while the sibling was at `then`, admits `now`. */
  admits(then: Version, now: Version): boolean;
}

/** What annotag knows of one build tool. It reads only through the tree, which may be a commit's. */
export interface Ecosystem {
  name: string;
  /** The names of its manifests, and of the other files that it has places in. */
  files: RegExp;
  /** Globs for where a project keeps its manifests, from the top or from a package's folder. */
  usualPlaces: readonly string[];
  /** Every module of the workspace that the file at `path` is part of, the root first. */
  modulesAround(path: string, tree: Tree): Module[];
}
