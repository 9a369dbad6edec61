import type { Entry } from "../../commits/classify/classify.ts";
import type { Scheme, Version } from "../../version/version.ts";

/** A package's name, or `undefined` for the root. */
export type PackageName = string | undefined;

/** A tag that is named like a release. */
export interface VersionTag {
  name: string;
  version: Version;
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
}
