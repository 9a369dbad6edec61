import { attempt } from "../errors.ts";
import { isAbsolute } from "../text/paths.ts";
import { isSystemFailure } from "./failures.ts";
import { runtime } from "./runtime.ts";

/**
 * What to start for the program `name`, if it is on the PATH. The current folder may be anybody's
 * checkout, so empty and relative entries do not count.
 */
export function findProgram(name: string): string | undefined {
  const entries = runtime.variable("PATH")?.split(runtime.isWindows ? ";" : ":") ?? [];
  // Windows tries the current folder first, whatever the PATH says.
  if (runtime.isWindows) {
    return entries.map((entry) => entry.replaceAll('"', "")).filter(isAbsolute)
      .map((folder) => `${folder.replace(/[/\\]$/, "")}/${name}.exe`).find(isProgram);
  }
  const folders = entries.filter((entry) => entry.startsWith("/"));
  // The system's own search is then safe, and quicker.
  if (folders.length === entries.length) return name;
  return folders.map((folder) => `${folder}/${name}`).find(isProgram);
}

function isProgram(path: string): boolean {
  // A failed `stat` is slow, and most folders do not hold the program.
  const info = attempt(() => runtime.lstat(path) && runtime.stat(path), isSystemFailure);
  return info?.isFile === true && (runtime.isWindows || ((info.mode ?? 0) & 0o111) !== 0);
}
