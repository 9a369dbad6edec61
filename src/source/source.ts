import type { Config } from "../config/config.ts";
import type { Folder } from "../config/folder.ts";
import type { Notes, Release } from "../model.ts";
import type { ChangelogOptions } from "./changelog/changelog.ts";
import type { Current } from "../release/current.ts";
import type { Project, ProjectOptions } from "../release/project.ts";
import type { Selection } from "../release/select.ts";
import type { Changelog, Presentation } from "../render/changelog.ts";

/** When a build's source was made. */
export interface Dated {
  /** The release's date at distance 0, and the commit's after it. Empty where nothing tells. */
  date: string;
  /** The base's summary. */
  summary: string;
}

/** Which source to open, and how. */
export interface SourceOptions extends ProjectOptions {
  /** A root that is no package stands for its packages, so it need have no version itself. */
  spansPackages?: boolean;
}

/** Where a build learns about its releases: a repository, or an unpacked archive of one. */
export interface Source {
  readonly config: Config;
  readonly packageName: string | undefined;
  /** The top of the tree; none for a bare repository. */
  readonly root: string | undefined;
  readonly files: Folder;
  /** None for a tree that has no repository. */
  readonly project?: Project;
  /** All that has versions of its own. The root, if it does, is `undefined`. */
  packages(): (string | undefined)[];
  /** The same tree as another package, if the source knows its releases. */
  forPackage(name: string | undefined): Source | undefined;
  /** Highest first, without reading any notes. */
  releasedVersions(): string[];
  current(): Promise<Current>;
  /** Why the base is what it is. */
  explain(current: Current): Promise<string[]>;
  dated(current: Current): Promise<Dated>;
  /** By tag or version; the default is the base. */
  release(wanted?: string): Promise<Release>;
  /** The merged notes of the releases after `since`, up to `wanted`. */
  notesSince(since: string, wanted?: string): Promise<Notes>;
  releases(selection?: Selection): Promise<Release[]>;
  presentation(): Promise<Presentation>;
  changelog(options?: ChangelogOptions): Promise<Changelog>;
}
