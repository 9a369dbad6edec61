import type { Config } from "../config/config.ts";
import { committedFolder, diskFolder, type Folder } from "../config/folder.ts";
import { type ConfigOptions, projectConfig } from "../config/open.ts";
import { packageConfig } from "../config/package.ts";
import { badUsage } from "../errors.ts";
import type { CommitSet } from "../git/commit_set.ts";
import { Git } from "../git/git.ts";
import { listTags, type TagRef } from "../git/refs.ts";
import {
  findRepository,
  refuseShallow,
  type Repository,
  requireCommit,
} from "../git/repository.ts";
import { separateFolder } from "../workspace/separate_folder.ts";
import { type Catalog, catalogue, countingOf } from "./catalog.ts";
import { namedPackage, type PackageClues } from "./named_package.ts";
import { checkPackageName, TagNaming } from "./naming.ts";
import { hasOwnFiles } from "./package_files.ts";
import { tagsOfPackage } from "./package_tags.ts";
import { Cache, shared } from "./shared.ts";
import { walkHistory } from "./whole_history.ts";

/** Which project to open, and how. */
export interface ProjectOptions extends ConfigOptions, PackageClues {
  /** Any folder in the repository. The default is the current one. */
  directory?: string;
  /** The default is `HEAD`, the only ref that can be dirty. */
  ref?: string;
  package?: string;
  /** Told about everything that was guessed. */
  warn?: (message: string) => void;
  /** Told each git command. */
  trace?: (command: string) => void;
}

/** A repository at one ref with its settings: what every question about releases starts from. */
export class Project {
  readonly packageName: string | undefined;
  /** With the package's own settings in force. */
  readonly config: Config;
  readonly ref: string;
  readonly warn: (message: string) => void;

  private constructor(
    readonly git: Git,
    readonly repository: Repository,
    readonly tags: readonly TagRef[],
    readonly cache: Cache,
    config: Config,
    readonly options: ProjectOptions,
    /** The project's files: the work tree, or in a bare repository those of its commit. */
    readonly files: Folder,
    /** Whether git is asked about all packages at once, which gives the same answers and suits a loop. */
    readonly readsForAll = false,
  ) {
    checkPackageName(config, options.package);
    this.packageName = options.package;
    this.config = packageConfig(config, options.package);
    this.ref = options.ref ?? "HEAD";
    this.warn = options.warn ?? (() => {});
  }

  /** Finds the repository, its tags and its settings. */
  static async open(options: ProjectOptions = {}): Promise<Project> {
    const git = new Git(options.directory, options.trace);
    // The tags take longer, so they are asked for first.
    const [tags, repository] = await Promise.all([listTags(git), findRepository(git, options.ref)]);
    const separate = repository.root && await separateFolder(git, repository.root, options);
    if (separate) throw separate;
    const files = repository.root
      ? diskFolder(repository.root)
      : committedFolder(git, repository.commit ?? "HEAD");
    const config = await projectConfig(files, options);
    const named = { ...options, package: namedPackage(config, tags, options) };
    return new Project(git, repository, tags, new Cache(), config, named, files);
  }

  /**
   * The same repository and ref, seen as one package, or with no name as the whole. A caller that
   * will ask about no other package says `alone`, and git then reads only what this one needs.
   */
  forPackage(name: string | undefined, { alone = false } = {}): Project {
    const warn = (message: string): void => this.warn(name ? `${name}: ${message}` : message);
    const readsForAll = !alone && name !== undefined && shared(this, packageNames).length > 1;
    return this.#with({ package: name, warn }, { readsForAll });
  }

  /** The same project without its work tree: the config and other files are as `HEAD` has them. */
  async withCommittedFiles(): Promise<Project> {
    // Only `HEAD` can be dirty. Any other ref is kept, since it may name a release.
    const ref = this.ref === "HEAD" ? this.commit : this.ref;
    if (!this.repository.root) return this.#with({ ref });
    const files = { ...committedFolder(this.git, "HEAD"), unconfined: this.files.unconfined };
    return this.#with({ ref }, { config: await projectConfig(files, this.options), files });
  }

  /** The same repository and ref under other settings. */
  withConfig(config: Config, files: Folder = this.files): Project {
    return this.#with({}, { config, files });
  }

  /** The same project at `ref`, which names `commit`. */
  at(ref: string, commit: string): Project {
    const { git, repository, tags, config, options, files } = this;
    const moved = { ...repository, commit };
    return new Project(git, moved, tags, new Cache(), config, { ...options, ref }, files);
  }

  /** The same project, as if the repository had only `tags`. */
  withTags(tags: readonly TagRef[]): Project {
    const { git, repository, config, options, files } = this;
    return new Project(git, repository, tags, new Cache(), config, options, files);
  }

  /** The same project, giving no warnings. */
  quietly(): Project {
    return this.#with({ warn: undefined });
  }

  #with(
    changed: ProjectOptions,
    { config = this.config, files = this.files, readsForAll = this.readsForAll } = {},
  ): Project {
    const { git, repository, tags, cache } = this;
    const options = { ...this.options, ...changed };
    return new Project(git, repository, tags, cache, config, options, files, readsForAll);
  }

  /** Each package that the config lists. */
  get packages(): Project[] {
    return shared(this, packageNames).map((name) => this.forPackage(name));
  }

  /** The package's paths; none for the whole repository. */
  get paths(): readonly string[] {
    return this.packageName && this.config.settings.packages[this.packageName]?.paths || [];
  }

  /** How the release tags are named. */
  get naming(): TagNaming {
    const { cache, config, packageName: name } = this;
    return cache.get(config.whole ?? config, name, () => new TagNaming(config, name));
  }

  /** The commit that `ref` names. */
  get commit(): string {
    return requireCommit(this.repository.commit, this.ref);
  }

  /** The tags, sorted into releases and the rest. An answer starts from `checkedCatalog` instead. */
  get catalog(): Catalog {
    const { cache, config: { settings }, naming, packageName } = this;
    return cache.get(naming, catalogue, () => {
      const isListed = packageName !== undefined && Object.hasOwn(settings.packages, packageName);
      return catalogue(isListed ? tagsOfPackage(this) : this.tags, naming, countingOf(settings));
    });
  }

  /** What `work` makes of this project, worked out only once. */
  once<T>(work: (project: Project) => T): T {
    return this.cache.get(this, work, () => work(this));
  }

  /** Every commit reachable from `ref`. This walks the whole history, once. */
  ancestors(): Promise<CommitSet> {
    return shared(this, walkHistory);
  }

  /** Fails in a shallow clone, which lacks the history that `work` needs. */
  requireFullHistory(work: string): void {
    refuseShallow(this.repository, `${work} needs the whole history`);
  }

  /** Fails if the package has no files. After a typo or a move, its version would stand still. */
  async requirePackageFiles(): Promise<void> {
    const { packageName, paths, ref } = this;
    if (paths.length === 0 || await this.once(hasOwnFiles)) return;
    const listed = paths.join(", ");
    throw badUsage(
      `packages.${packageName}.paths matches no file that is committed at ${ref}: ${listed}`,
      "Correct it, or commit the package. If it has moved, list the old path and the new one.",
    );
  }
}

function packageNames({ config }: Project): string[] {
  return Object.keys(config.settings.packages);
}
