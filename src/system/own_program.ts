import { attempt } from "../errors.ts";
import { basename } from "../text/paths.ts";
import { isSystemFailure } from "./failures.ts";
import { foldersOnPath } from "./find_program.ts";
import { runtime } from "./runtime.ts";

/** annotag's own version. The build puts the real one in its place. */
export const OWN_VERSION = "0.0.0-unknown";

/** The words that start this very program, without relying on the PATH. */
export function ownCommand(): string[] {
  return runtime.ownCommand();
}

/** The PATH's folders that have annotag or its runtime, often as links that outlast an upgrade. */
export function ownFolders(): string[] {
  const names = ["annotag", "annotag.exe", basename(ownCommand()[0])];
  return foldersOnPath().filter((folder) =>
    names.some((name) => attempt(() => runtime.lstat(`${folder}/${name}`), isSystemFailure))
  );
}
