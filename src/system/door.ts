// The one way to the files of a checkout, whose names, links and sizes anybody may have chosen.
import { type AnnotagError, badUsage, refused } from "../errors.ts";
import { realPathInside } from "./inside.ts";
import { infoOf, readIfPresent } from "./read_file.ts";
import { type FileWrite, writeFiles } from "./write_file.ts";

/** The refusal of a path that leaves its tree. It does not tell whether anything is there. */
export function leavesTheTree(path: string): AnnotagError {
  return refused(
    `${path} is outside the work tree or in a git directory, or is a link that leads there or is broken`,
    "annotag uses only the tree's own files. Put the file itself in the tree. Nothing was changed.",
  );
}

/** The real path of a regular file in `root`, or of a place for a new one. All else is refused. */
export function fileInside(root: string, path: string): string {
  const real = realPathInside(root, path);
  if (!real) throw leavesTheTree(path);
  if (infoOf(real)?.isFile !== false) return real;
  throw badUsage(`${path} is not a regular file`, "Put a file in its place, or name another.");
}

/** Reads a file in `root`, if it is there. Stops after `limit + 1` bytes, for a caller with its own refusal. */
export function readStartInside(root: string, path: string, limit: number): Uint8Array | undefined {
  return readIfPresent(fileInside(root, path), limit);
}

/** Reads the whole of a file in `root`, if it is there. One over `mebibytes` is refused unread. */
export function readInside(root: string, path: string, mebibytes: number): Uint8Array | undefined {
  const [real, limit] = [fileInside(root, path), mebibytes * 2 ** 20];
  if ((infoOf(real)?.size ?? 0) <= limit) return readIfPresent(real, limit);
  throw badUsage(`${path} is over the limit of ${mebibytes} MiB`, "Shorten it, or remove it.");
}

/** Writes files in `root`, all or none. */
export function writeInside(root: string, files: readonly FileWrite[]): Promise<void> {
  return writeFiles(files.map((file) => ({ ...file, path: fileInside(root, file.path) })));
}
