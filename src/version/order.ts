import { compareDigits, compareText } from "../text/order.ts";
import type { Version } from "./version.ts";

/** Sorts releases from the highest version down. */
export function highestFirst(a: { version: Version }, b: { version: Version }): number {
  return b.version.compareAsRelease(a.version);
}

/** The release whose spelling `version` follows: the next below it, or else the lowest. `releases` are highest first. */
export function modelFor<R extends { version: Version }>(
  version: Version,
  releases: readonly R[],
): R | undefined {
  return releases.find((tag) => tag.version.compareAsRelease(version) < 0) ?? releases.at(-1);
}

/** The order of the first pair of segments that differ. Where one list has ended, its segment is empty. */
export function compareInTurn(
  a: ArrayLike<string>,
  b: ArrayLike<string>,
  compare: (left: string, right: string, index: number) => number,
): number {
  for (let index = 0; index < a.length || index < b.length; index++) {
    const order = compare(a[index] ?? "", b[index] ?? "", index);
    if (order) return order;
  }
  return 0;
}

/** Orders numbers by value and words as text, with any number above any word. */
export function numbersAboveWords(a: string, b: string): number {
  const [aIsNumber, bIsNumber] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  if (aIsNumber !== bIsNumber) return aIsNumber ? 1 : -1;
  return aIsNumber ? compareDigits(a, b) : compareText(a, b);
}
