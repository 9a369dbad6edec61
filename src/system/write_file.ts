import { attempt, badUsage } from "../errors.ts";
import { encode } from "../text/decode.ts";
import { realPathOf } from "./inside.ts";
import { basename, dirname } from "../text/paths.ts";
import type { FileInfo } from "./back_end.ts";
import { isSystemFailure, reasonOf } from "./failures.ts";
import { whenReleased } from "./held_files.ts";
import { infoOf, readIfPresent } from "./read_file.ts";
import { holdSignals } from "./signals.ts";
import { runtime } from "./runtime.ts";
import { uniqueWord } from "./unique.ts";

/** A file's new content. Without a `mode`, an existing file keeps its own, as it does its owner. */
export interface FileWrite {
  path: string;
  content: string | Uint8Array;
  mode?: number;
}

/** Writes a file through a temporary file and a rename, making missing folders. */
export function writeFile(file: FileWrite): Promise<void> {
  return writeFiles([file]);
}

/**
 * Writes all of `files` or none, whatever signal comes. They are in place on return; awaiting the
 * result only lets the process die of such a signal before it does anything else.
 */
export function writeFiles(files: readonly FileWrite[]): Promise<void> {
  // A pipe may wait for ever for its reader.
  if (files.some(({ path }) => isStream(path))) return Promise.resolve(replaceAll(files));
  const release = holdSignals();
  try {
    replaceAll(files);
  } catch (error) {
    release();
    throw error;
  }
  return release();
}

function isStream(path: string): boolean {
  return attempt(() => runtime.stat(path), isSystemFailure)?.isFile === false;
}

/** Every file is written in full before the first is put in place. */
function replaceAll(files: readonly FileWrite[]): void {
  const undo: (() => void)[] = [];
  let path = "";
  try {
    const staged = files.map((file) => {
      path = file.path;
      return stage(file, undo);
    });
    for (const [index, putInPlace] of staged.entries()) {
      path = files[index].path;
      putInPlace(index < staged.length - 1);
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw badUsage(
      `cannot write ${path}: ${reasonOf(error)}`,
      "Nothing was changed. Check the path, its permissions and the free space.",
    ).because(error);
  }
}

/** Removes a file. */
export function removeFile(path: string): void {
  whenReleased(() => runtime.remove(path));
}

function stage(
  { path, content, mode }: FileWrite,
  undo: (() => void)[],
): (mayBeUndone: boolean) => void {
  // Node would make a real file of that name, which few programs can remove.
  if (runtime.isWindows && /(?:^|[/\\])nul$/i.test(path)) return () => {};
  const bytes = typeof content === "string" ? encode(content) : content;
  const target = infoOf(path)?.isSymlink ? realPathOf(path) ?? path : path;
  const old = infoOf(target);
  if (old?.isDirectory) throw new Error("it is a folder");
  // A rename would replace a device such as /dev/null.
  if (old && !old.isFile) return () => runtime.writeFile(target, bytes);
  runtime.makeFolders(dirname(target));
  // Process ids repeat in containers, where a killed run's file would be in the way.
  const temporary = `${dirname(target)}/.${basename(target).slice(0, 50)}.${uniqueWord()}.tmp`;
  undo.push(() => infoOf(temporary) && removeFile(temporary));
  runtime.writeFile(temporary, bytes, { createNew: true });
  // This comes first, since a change of owner clears the set-user-ID bit.
  if (old && !runtime.isWindows) keepOwner(temporary, old);
  const wanted = mode ?? old?.mode;
  if (wanted && !runtime.isWindows) runtime.chmod(temporary, wanted & 0o7777);
  return (mayBeUndone) => {
    const before = mayBeUndone ? readIfPresent(target) : undefined;
    whenReleased(() => runtime.rename(temporary, target));
    undo.push(() => before ? runtime.writeFile(target, before) : removeFile(target));
  };
}

/** As far as the system allows: only root may give a file away, but others may choose among their groups. */
function keepOwner(path: string, { uid, gid }: FileInfo): void {
  for (const user of [null, uid]) attempt(() => runtime.chown(path, user, gid!), isSystemFailure);
}
