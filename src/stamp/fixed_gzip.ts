import { gzipSync } from "fflate";

/** Compresses `bytes` to the same result on every runtime, which their own gzips do not. */
export function fixedGzip(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { level: 6, mem: 8, mtime: 0 });
}
