import { concatBytes } from "../text/decode.ts";

/** The byte of gzip's header that names an operating system, and two of its values. */
const SYSTEM = { offset: 9, unix: 3, unknown: 255 };

/** Compresses `bytes`. The result holds no time and no file name, and is the same on every system. */
export async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const packed = await through(new CompressionStream("gzip"), bytes, Infinity);
  if (packed[SYSTEM.offset] !== SYSTEM.unknown) packed[SYSTEM.offset] = SYSTEM.unix;
  return packed;
}

/** Decompresses `bytes`, stopping once the result is over `limit`. */
export function gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array> {
  return through(new DecompressionStream("gzip"), bytes, limit);
}

async function through(
  filter: CompressionStream | DecompressionStream,
  bytes: Uint8Array,
  limit: number,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const source = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  for await (const piece of source.pipeThrough(filter)) {
    pieces.push(piece);
    if ((length += piece.length) > limit) break;
  }
  return concatBytes(pieces);
}
