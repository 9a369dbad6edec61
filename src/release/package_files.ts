import { listFiles } from "../git/changes.ts";
import type { Git } from "../git/git.ts";
import { narrowedTo, pathTest, rootsOf } from "../git/pathspec.ts";
import { changedFiles, hasFilesUnder } from "../git/repository.ts";
import { shared, type Sharer } from "./shared.ts";

/** The part of a `Project` that is needed here. */
interface Package extends Sharer {
  readonly git: Git;
  readonly commit: string;
  readonly packageName: string | undefined;
  readonly paths: readonly string[];
  readonly readsForAll: boolean;
}

/** Tells which packages a file is under, without trying each package on it. */
export class FileOwners {
  readonly #byRoot: Map<string, { name: string; holds(file: string): boolean }[]>;

  constructor(packages: readonly (readonly [name: string, paths: readonly string[]])[]) {
    this.#byRoot = Map.groupBy(
      packages.filter(([, paths]) => paths.length > 0).flatMap(([name, paths]) => {
        const holds = pathTest(paths);
        return rootsOf(paths).map((root) => ({ name, root, holds }));
      }),
      ({ root }) => root,
    );
  }

  /** Pathspecs that take in every package's files, and perhaps more. */
  get pathspecs(): string[] {
    return narrowedTo([...this.#byRoot.keys()]);
  }

  /** The packages that `file` is under. */
  of(file: string): string[] {
    const names: string[] = [];
    for (let end = file.length;; end = Math.max(file.lastIndexOf("/", end - 1), 0)) {
      for (const { name, holds } of this.#byRoot.get(file.slice(0, end)) ?? []) {
        if (!names.includes(name) && holds(file)) names.push(name);
      }
      if (end === 0) return names;
    }
  }
}

/** The owners among all the packages of the config. */
export function allOwners({ config }: Package): FileOwners {
  return new FileOwners(
    Object.entries(config.settings.packages).map(([name, { paths }]) => [name, paths ?? []]),
  );
}

/** Whether the project's commit has any file under the package's paths. */
export async function hasOwnFiles(project: Package): Promise<boolean> {
  const { git, commit, paths, packageName } = project;
  return project.readsForAll
    ? (await shared(project, packagesWithFiles)).has(packageName!)
    : hasFilesUnder(git, commit, paths);
}

async function packagesWithFiles(project: Package): Promise<Set<string>> {
  const [owners, names] = [shared(project, allOwners), new Set<string>()];
  await listFiles(project.git, project.commit, (file) => {
    for (const name of owners.of(file)) names.add(name);
  });
  return names;
}

/** The tracked files under the project's paths that differ from `HEAD`. git is asked once for all packages. */
export async function ownChangedFiles(project: Package): Promise<string[]> {
  const { git, paths } = project;
  const changed = project.readsForAll ? shared(project, allChangedFiles) : changedFiles(git, paths);
  return (await changed).filter(pathTest(paths));
}

function allChangedFiles({ git }: Package): Promise<string[]> {
  return changedFiles(git);
}
