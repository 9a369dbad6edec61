import { LIMITS } from "../document/document.ts";
import { attempt, badUsage } from "../errors.ts";
import { basename, dirname, normaliseInside, resolve } from "../text/paths.ts";
import { readIfPresent, readInput } from "../system/read_file.ts";
import { Git } from "../git/git.ts";
import { type ObjectInfo, readObjectsWithin } from "../git/objects.ts";
import { blobsAt, maybeSparse, omittedFiles } from "../git/tracked.ts";
import { leavesTheTree, readStartInside } from "../system/door.ts";
import { realPathInside, realPathOf } from "../system/inside.ts";
import { treeAround } from "./nearby.ts";

/** A folder on disk or in a commit, from which a config file and the files it names are read. */
export interface Folder {
  /** A file's name in messages. */
  nameOf(path: string): string;
  /** The files' content, cut off just past the size limit; `undefined` for a missing one. */
  read(paths: readonly string[]): Promise<(Uint8Array | undefined)[]>;
  /** The same folder for paths that the user gave, which may lead anywhere. */
  unconfined?: Folder;
}

export interface ConfigFile {
  name: string;
  bytes: Uint8Array;
  folder: Folder;
}

/** What a config file at the top of a project may be called. */
export const CONFIG_NAMES: readonly string[] = [".annotag.yaml", ".annotag.yml", ".annotag.toml"];

/** A folder of the user's or an administrator's own, whose files may name any other. */
export function trustedFolder(directory: string): Folder {
  return {
    nameOf: (path) => resolve(directory, path),
    read: (paths) =>
      Promise.try(() => paths.map((path) => readIfPresent(resolve(directory, path), LIMITS.bytes))),
  };
}

/** A folder of the checkout at `root`, which no path leaves. What a sparse one omits comes from `HEAD`. */
export function diskFolder(root: string, subfolder = "."): Folder {
  const unconfined = trustedFolder(subfolder === "." ? root : resolve(root, subfolder));
  return {
    nameOf: unconfined.nameOf,
    unconfined,
    async read(named): Promise<(Uint8Array | undefined)[]> {
      const paths = named.map((path) => resolve(subfolder, path));
      const fromDisk = (path: string): Uint8Array | undefined =>
        readStartInside(root, path, LIMITS.bytes);
      const omitted = maybeSparse(root)
        ? await readOmitted(root, paths.filter((path) => !attempt(() => fromDisk(path))))
        : undefined;
      return paths.map((path) => omitted?.get(path) ?? fromDisk(path));
    },
  };
}

async function readOmitted(
  root: string,
  absent: readonly string[],
): Promise<Map<string, Uint8Array | undefined>> {
  const git = new Git(root);
  const blobs = await blobsAt(git, "HEAD", absent.map((path) => normaliseInside(path) ?? ""));
  if (!blobs.some((info) => typeof info === "object")) return new Map();
  // A file that the user removed is not among these.
  const ids = new Set((await omittedFiles(root)).values());
  const omitted = blobs.map((info) =>
    typeof info === "object" && ids.has(info.id) ? info : undefined
  );
  const contents = await contentsOf(git, omitted);
  return new Map(absent.map((path, index) => [path, contents[index]]));
}

/** The top folder of a commit. */
export function committedFolder(git: Git, revision: string, label: string = revision): Folder {
  const nameOf = (path: string): string => `${label}:${path}`;
  const refuse = (path: string): never => {
    throw leavesTheTree(nameOf(path));
  };
  return {
    nameOf,
    async read(paths): Promise<(Uint8Array | undefined)[]> {
      const inside = paths.map((path) => normaliseInside(path) ?? refuse(path));
      const blobs = await blobsAt(git, revision, inside);
      const found = blobs.map((info, at) => info === "outside" ? refuse(paths[at]) : info);
      return contentsOf(git, found);
    },
  };
}

async function contentsOf(
  git: Git,
  blobs: readonly (ObjectInfo | undefined)[],
): Promise<(Uint8Array | undefined)[]> {
  const contents = await readObjectsWithin(git, blobs, LIMITS.bytes);
  return blobs.map((info) => info && (contents.get(info.id) ?? new Uint8Array(LIMITS.bytes + 1)));
}

/** The config file that `--config` names. One that lies in a checkout names only that checkout's files. */
export function namedConfigFile(path: string): ConfigFile {
  const bytes = readInput(path, LIMITS.bytes);
  const trusted = trustedFolder(dirname(path));
  // The folder of a pipe, such as /dev/fd, cannot be looked at.
  const real = attempt(() => realPathOf(dirname(path)));
  const top = real && treeAround(real);
  const inside = top && realPathInside(top, real);
  const folder = inside
    ? { ...diskFolder(top, inside.slice(top.length + 1) || "."), nameOf: trusted.nameOf }
    : trusted;
  return { name: folder.nameOf(basename(path)), bytes, folder };
}

/** The one file of `names` that is in `folder`, if any. */
export async function findConfigFile(
  folder: Folder,
  names: readonly string[] = CONFIG_NAMES,
): Promise<ConfigFile | undefined> {
  const found = (await folder.read(names))
    .flatMap((bytes, index) => bytes ? [{ name: folder.nameOf(names[index]), bytes, folder }] : []);
  if (found.length > 1) {
    throw badUsage(`both ${found[0].name} and ${found[1].name} exist`, "Merge them, and keep one.");
  }
  return found[0];
}
