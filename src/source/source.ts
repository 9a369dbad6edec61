import type { Config } from "../config/config.ts";
import type { Folder } from "../config/folder.ts";
import { cannotAnswer } from "../errors.ts";
import type { Release } from "../model.ts";
import type { Current } from "../release/current.ts";
import type { Project, ProjectOptions } from "../release/project.ts";
import type { Selection } from "../release/select.ts";
import type { Changelog, Presentation } from "../render/changelog.ts";
import type { ChangelogOptions } from "./changelog/changelog.ts";

/** A build's date, and the summary of its base release. */
export interface DateAndSummary {
  /** The release's date at distance 0, and the commit's after it. Empty if it is not known. */
  date: string;
  summary: string;
}

export interface SourceOptions extends ProjectOptions {
  /** The caller works on all packages, so the root need not have a version of its own. */
  spansPackages?: boolean;
}

/** What every source can answer: the version being built. */
interface VersionSource {
  readonly config: Config;
  readonly packageName: string | undefined;
  /** The top of the tree; none for a bare repository. */
  readonly root: string | undefined;
  readonly files: Folder;
  /** None for a tree that has no repository. */
  readonly project?: Project;
  /** The packages that have versions of their own. `undefined` stands for the root. */
  packages(): (string | undefined)[];
  /** The same tree as another package, if the source knows its version. */
  forPackage(name: string | undefined, options?: { alone?: boolean }): this | undefined;
  /** Highest first, without reading any notes. */
  releasedVersions(): string[];
  current(): Promise<Current>;
  /** Why the base is what it is. */
  explain(current: Current): string[];
  dateAndSummary(current: Current): Promise<DateAndSummary>;
}

/** A tree that knows its version and nothing more. */
export interface BareVersion extends VersionSource {
  /** The variable or file that gave the version. */
  readonly origin: string;
}

/** The variable by which a packager overrides the version of every build. */
export const PRETEND_VARIABLE = "ANNOTAG_PRETEND_VERSION";

/** Whether a packager gave the version, whatever the tree holds. */
export function isPretended(source: Source): boolean {
  return "origin" in source && source.origin === PRETEND_VARIABLE;
}

/** A repository, or an unpacked archive of one. It knows the releases too. */
export interface ReleaseSource extends VersionSource {
  /** By tag or version; the default is the base. */
  release(wanted?: string): Promise<Release>;
  releases(selection?: Selection): Promise<Release[]>;
  presentation(): Promise<Presentation>;
  changelog(options?: ChangelogOptions): Promise<Changelog>;
}

/** Where a build learns its version. */
export type Source = BareVersion | ReleaseSource;

/** `source`, if it knows its releases. A bare version is refused. */
export function requireReleases(source: Source): ReleaseSource {
  if (!("origin" in source)) return source;
  throw needsRepository(
    `${source.origin} gives only the version; anything more`,
    "Run annotag in a clone, or in an archive that `annotag archive` made.",
  );
}

/** The error for something that only a repository can answer. */
export function needsRepository(what: string, remedy = "Run annotag in a clone."): Error {
  return cannotAnswer(`${what} needs the git repository, and this tree has none`, remedy);
}
