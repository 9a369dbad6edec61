import type { Entry } from "../../commits/classify/classify.ts";
import type { Scheme, Version } from "../../version/version.ts";

/** A package's name, or `undefined` for the root. */
export type PackageName = string | undefined;

/** A version, and the name of the tag or file that has it. */
export interface VersionTag {
  name: string;
  version: Version;
}

/** A prerelease that another branch holds. */
export interface Rival extends VersionTag {
  /** The commits of this branch that it does not have. */
  lacks: ReadonlySet<string>;
}

/** Changesets' pre mode: the label of its prereleases, or that it has been left. */
export interface PreMode {
  label?: string;
  isOver?: boolean;
}

/** What a packager's repository says about its next version. */
export interface PackagingFacts {
  /** The highest upstream tag that was merged. */
  merged?: VersionTag;
  /** What the packager has put in `debian/changelog` or the spec since the base. */
  written?: VersionTag;
  /** A file that has changed since the base, and is not the packaging's. */
  changedSource?: string;
  hasChanged: boolean;
}

/** All that one package's next version depends on. */
export interface PackageFacts {
  name: PackageName;
  /** The part of `TagNaming` that turns versions into tag names and back. */
  naming: {
    scheme: Scheme;
    versionOf(tag: string): Version | undefined;
    nameFor(version: Version, like?: string): string;
    requireReadable(tag: string, version: Version): void;
    ignores(tag: string): boolean;
  };
  firstVersion: string;
  /** In seconds, for a calendar version. */
  now: number;
  /** On any branch, highest first. */
  releases: readonly VersionTag[];
  /** These are no releases, but they use up a version too. */
  lightweight: readonly VersionTag[];
  base: VersionTag | undefined;
  /** The commits and changes since the base. The rest is as in `Work`. */
  commitCount: number;
  entries: readonly Entry[];
  sources?: readonly string[];
  headed?: { version: Version; file: string };
  untagged?: { version: Version };
  preMode?: PreMode;
  /** Highest first. */
  rivals?: readonly Rival[];
  /** A breaking change that the prereleases since the last final hold. */
  earlierBreak?: Entry;
  /** Only under the schemes `deb` and `rpm`. */
  packaging?: PackagingFacts;
}
