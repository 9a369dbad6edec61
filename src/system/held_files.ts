import { codeOf } from "./failures.ts";
import { pause } from "./pause.ts";
import { runtime } from "./runtime.ts";

/** How Windows refuses to change a file that another program has open. */
const HELD = ["EPERM", "EACCES", "EBUSY"];
const LONGEST_PAUSE_MS = 2048;

/** Tries `change` for some seconds on Windows, where virus scanners and indexers open each new file. */
export function whenReleased(change: () => void): void {
  for (let milliseconds = 8;; milliseconds *= 2) {
    try {
      return change();
    } catch (error) {
      const isHeld = runtime.isWindows && HELD.includes(codeOf(error) ?? "");
      if (!isHeld || milliseconds > LONGEST_PAUSE_MS) throw error;
      pause(milliseconds);
    }
  }
}
