import { type AnnotagError, badUsage } from "../errors.ts";
import { decode } from "../text/decode.ts";
import type { FileInfo, Read } from "./back_end.ts";
import { codeOf, reasonOf } from "./failures.ts";
import { runtime } from "./runtime.ts";

/**
 * Reads a file, or standard input for `-`. Stops after `limit + 1` bytes, which is enough for
 * the caller to see that it is too large.
 */
export function readInput(path: string, limit: number): Uint8Array {
  try {
    return path === "-" || path === "/dev/stdin"
      ? readUpTo(runtime.readStdin, limit)
      : readFile(path, limit);
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** The next line of standard input, and not a byte more; nothing if the input ends first. */
export function readLine(): string | undefined {
  const bytes: number[] = [];
  for (const next = new Uint8Array(1); runtime.readStdin(next) > 0; bytes.push(next[0])) {
    if (next[0] === 0x0a) return typedText(Uint8Array.from(bytes));
  }
  return undefined;
}

/** Under Node, a Windows console gives its own code page, and does not say which that is. */
function typedText(bytes: Uint8Array): string {
  const { text, encoding } = decode(bytes);
  if (!runtime.isWindows || encoding === "UTF-8") return text;
  throw badUsage(
    "annotag cannot read letters outside ASCII from this console",
    "Give the text as an argument, such as -m TEXT. Nothing was changed.",
  );
}

/** Like {@linkcode readInput} for a file that need not exist. */
export function readIfPresent(path: string, limit = Infinity): Uint8Array | undefined {
  return ifPresent(path, () => readFile(path, limit));
}

/** What `lstat` says of `path`, if anything is there. */
export function infoOf(path: string): FileInfo | undefined {
  return ifPresent(path, () => runtime.lstat(path));
}

function ifPresent<T>(path: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw cannotRead(path, error);
  }
}

function cannotRead(path: string, error: unknown): AnnotagError {
  return badUsage(`cannot read ${path}: ${reasonOf(error)}`, "Check the path and its permissions.")
    .because(error);
}

function readFile(path: string, limit: number): Uint8Array {
  return runtime.reading(path, (read) => readUpTo(read, limit));
}

function readUpTo(read: Read, limit: number): Uint8Array {
  let bytes = new Uint8Array(16384);
  let length = 0;
  while (length <= limit) {
    if (length === bytes.length) {
      // Large steps leave few copies behind, and the part that stays empty takes no memory.
      const larger = new Uint8Array(Math.min(length * 8, limit + 1));
      larger.set(bytes);
      bytes = larger;
    }
    const count = read(bytes.subarray(length));
    if (count === 0) break;
    length += count;
  }
  return bytes.subarray(0, Math.min(length, limit + 1));
}
