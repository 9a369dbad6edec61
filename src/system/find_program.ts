import { attempt } from "../errors.ts";
import { isAbsolute } from "../text/paths.ts";
import { isSystemFailure } from "./failures.ts";
import { runtime } from "./runtime.ts";

/** The PATH's folders. The current one may be anybody's checkout, so relative entries do not count. */
export function foldersOnPath(): string[] {
  return runtime.isWindows
    ? pathEntries().map((entry) => entry.replaceAll('"', "")).filter(isAbsolute)
    : pathEntries().filter((entry) => entry.startsWith("/"));
}

/** What to start for the program `name`, if it is in one of {@linkcode foldersOnPath}. */
export function findProgram(name: string): string | undefined {
  const folders = foldersOnPath();
  // Windows tries the current folder first, whatever the PATH says.
  if (runtime.isWindows) {
    return folders.map((folder) => `${folder.replace(/[/\\]$/, "")}/${name}.exe`).find(isProgram);
  }
  // The system's own search is then safe, and quicker.
  if (folders.length === pathEntries().length) return name;
  return folders.map((folder) => `${folder}/${name}`).find(isProgram);
}

function pathEntries(): string[] {
  return runtime.variable("PATH")?.split(runtime.isWindows ? ";" : ":") ?? [];
}

function isProgram(path: string): boolean {
  // A failed `stat` is slow, and most folders do not hold the program.
  const info = attempt(() => runtime.lstat(path) && runtime.stat(path), isSystemFailure);
  return info?.isFile === true && (runtime.isWindows || ((info.mode ?? 0) & 0o111) !== 0);
}
