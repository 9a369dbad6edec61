import { encode } from "../text/decode.ts";
import { variable } from "./variables.ts";
import type { Stream } from "./back_end.ts";
import { codeOf } from "./failures.ts";
import { runtime } from "./runtime.ts";

/** Whether one of the standard streams is a terminal. */
export function isTerminal(stream: Stream): boolean {
  return runtime.isTerminal(stream);
}

/** Whether someone is there to type. Some CI services give a job a terminal that nobody is at. */
export function isAttended(): boolean {
  return isTerminal("stdin") && ["", "0", "false"].includes(variable("CI")?.toLowerCase() ?? "");
}

/** Whether messages may be in colour. */
export function showsColour(): boolean {
  return !variable("NO_COLOR") && isTerminal("stderr") && variable("TERM") !== "dumb";
}

/** Writes all of `content`. A reader that has gone away, as `head` does, is no failure. */
export function writeTo(stream: "stdout" | "stderr", content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? encode(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += runtime.write(stream, bytes.subarray(written));
    } catch (error) {
      if (codeOf(error) === "EPIPE") return;
      throw error;
    }
  }
}
