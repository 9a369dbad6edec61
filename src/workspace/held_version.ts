// Build files hold versions in many spellings, and some that are no version of the project's.

import { looseKey, withoutPadding } from "../version/loose_key.ts";

const SNAPSHOT =
  /\d[.+-]g[0-9a-f]{8}(?:[.-]dirty)?$|\d{14}-[0-9a-f]{12}(?:\+dirty)?$|^[0-9a-f]{8}(?:-dirty)?$/;

/** Whether `text` is annotag's spelling of a build between releases. */
export function isSnapshot(text: string): boolean {
  return SNAPSHOT.test(text);
}

/** Whether `text` only stands in for a version: `0`, `0.0.0`, `0.0.0-development` or nothing. */
export function isPlaceholder(text: string | undefined): boolean {
  return !text || /^v?0(?:\.0){0,3}(?:$|[-+~_]|\.?[a-z])/i.test(text) && !isSnapshot(text);
}

/** The loose key of a version in a build file. Many cannot hold padding: npm has 24.1.0 for 24.01. */
export function heldKey(text: string | undefined): string {
  return looseKey(withoutPadding(text ?? ""));
}

/** Whether `held` is the version `wanted`, in any spelling, perhaps with build metadata of its own. */
export function isSameVersion(held: string | undefined, wanted: string): boolean {
  if (!held) return false;
  const key = heldKey(wanted);
  return heldKey(held) === key || !isSnapshot(held) && heldKey(held.split("+")[0]) === key;
}
