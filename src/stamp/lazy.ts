/** What works out the next version, with the reading of commit messages. */
export function loadNextStamp(): Promise<typeof import("./next_stamp.ts")> {
  return import("./next_stamp.ts");
}

/** The compressor of upstream tarballs. */
export function loadFixedGzip(): Promise<typeof import("./fixed_gzip.ts")> {
  return import("./fixed_gzip.ts");
}
