import { encode } from "../text/decode.ts";
import { dirname } from "../text/paths.ts";
import { dieOf, onStopSignal, withSignalsHeld } from "./signals.ts";
import { codeOf } from "./failures.ts";
import { whenReleased } from "./held_files.ts";
import { runtime } from "./runtime.ts";

/** Told how many of some files have been written. */
type Written = (done: number, total: number) => void;

/** Runs `work` on the paths of private files that hold `contents`, for a program that reads only files. */
export function withTemporaryFiles<T>(
  contents: readonly (string | Uint8Array)[],
  work: (paths: string[]) => Promise<T>,
  written?: Written,
): Promise<T> {
  if (contents.length === 0) return work([]);
  return withTemporaryFolder(
    Object.fromEntries(contents.entries()),
    (folder) => work(contents.map((_, index) => `${folder}/${index}`)),
    written,
  );
}

/**
 * Runs `work` on a private folder that holds `files`, and goes afterwards. The work may wait for a
 * person, so a signal is not held off: the folder goes at once, and the process dies.
 */
export async function withTemporaryFolder<T>(
  files: Record<string, string | Uint8Array>,
  work: (folder: string) => Promise<T>,
  written?: Written,
): Promise<T> {
  let folder: string | undefined;
  const clear = (): void => {
    if (folder) removeFolder(folder);
    stopListening();
  };
  const stopListening = onStopSignal((signal) => {
    clear();
    dieOf(signal);
  });
  try {
    folder = runtime.realPath(runtime.makeTemporaryFolder("annotag-"));
    const entries = Object.entries(files);
    for (const [index, [name, content]] of entries.entries()) {
      const path = `${folder}/${name}`;
      runtime.makeFolders(dirname(path));
      runtime.writeFile(path, typeof content === "string" ? encode(content) : content);
      written?.(index + 1, entries.length);
    }
    return await work(folder);
  } finally {
    // A signal that is on its way must not be lost with the listeners.
    await withSignalsHeld(clear);
  }
}

// A program that is still running may add a file meanwhile.
function removeFolder(folder: string, tries = 5): void {
  try {
    whenReleased(() => runtime.removeTree(folder));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return;
    if (tries === 1) throw error;
    removeFolder(folder, tries - 1);
  }
}
