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
