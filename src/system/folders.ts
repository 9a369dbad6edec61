import { attempt } from "../errors.ts";
import { isSystemFailure } from "./failures.ts";
import { runtime } from "./runtime.ts";

/** The names in a folder; none if it cannot be listed. */
export function namesIn(path: string): string[] {
  return attempt(() => runtime.namesIn(path), isSystemFailure) ?? [];
}

/** How many entries a folder has. */
export function entryCount(path: string): number {
  return runtime.namesIn(path).length;
}

/** Removes a folder, unless it holds something or is a link. */
export function removeFolderIfEmpty(path: string): void {
  if (runtime.lstat(path)?.isDirectory && entryCount(path) === 0) runtime.remove(path);
}
