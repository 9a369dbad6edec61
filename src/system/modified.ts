import { attempt } from "../errors.ts";
import { isSystemFailure } from "./failures.ts";
import { runtime } from "./runtime.ts";

/** When a file was last written, in milliseconds; `undefined` if that cannot be told. */
export function modifiedAt(path: string): number | undefined {
  return attempt(() => runtime.stat(path), isSystemFailure)?.mtime?.getTime();
}
