import { concatBytes, encode } from "../text/decode.ts";

const BLOCK = 512;
const RECORD = 20 * BLOCK;

/** `tar` with one more file at its end, owned by root as git's own entries are. */
export function withFile(
  tar: Uint8Array,
  file: { path: string; content: Uint8Array; time: number },
): Uint8Array<ArrayBuffer> {
  // A pax record holds a path of any length, and counts its own length's digits.
  const record = ` path=${file.path}\n`;
  const bare = encode(record).length;
  const length = bare + String(bare + String(bare).length).length;
  const entries = concatBytes([
    tar.subarray(0, endOfEntries(tar)),
    ...entry("x", encode(length + record), file.time),
    ...entry("0", file.content, file.time),
  ]);
  const padded = Math.ceil((entries.length + 2 * BLOCK) / RECORD) * RECORD;
  return concatBytes([entries, new Uint8Array(padded - entries.length)]);
}

function endOfEntries(tar: Uint8Array): number {
  let at = 0;
  while (at < tar.length && tar[at] !== 0) {
    const size = Number.parseInt(new TextDecoder().decode(tar.subarray(at + 124, at + 135)), 8);
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return at;
}

function entry(type: string, content: Uint8Array, time: number): Uint8Array[] {
  const header = new Uint8Array(BLOCK);
  const octal = (number: number, width: number): string => number.toString(8).padStart(width, "0");
  const fields: [offset: number, text: string][] = [
    [0, "annotag-release"],
    [100, octal(0o644, 7)],
    [108, octal(0, 7)],
    [116, octal(0, 7)],
    [124, octal(content.length, 11)],
    [136, octal(Math.min(time, 8 ** 11 - 1), 11)],
    [148, " ".repeat(8)],
    [156, type],
    [257, "ustar\x0000root"],
    [297, "root"],
  ];
  for (const [offset, text] of fields) header.set(encode(text), offset);
  header.set(encode(`${octal(header.reduce((sum, byte) => sum + byte, 0), 7)}\0`), 148);
  return [header, content, new Uint8Array(-content.length & (BLOCK - 1))];
}
