import { concatBytes, encode } from "../text/decode.ts";

const BLOCK = 512;
const RECORD = 20 * BLOCK;
const UTF_8 = new TextDecoder();

/** A file, folder or symbolic link in a tar. */
export interface TarEntry {
  path: string;
  /** Only a file has it. */
  content?: Uint8Array;
  /** Where a symbolic link leads. */
  link?: string;
  /** Where its own header starts, and where the next header does. */
  start: number;
  end: number;
}

/** The entries of a tar that git made. */
export function readTar(tar: Uint8Array): TarEntry[] {
  const entries: TarEntry[] = [];
  let records = new Map<string, string>();
  for (let start = 0, end; start < tar.length && tar[start] !== 0; start = end) {
    const field = (offset: number, width: number): string =>
      UTF_8.decode(tar.subarray(start + offset, start + offset + width)).split("\0", 1)[0];
    const [type, size] = [field(156, 1), Number.parseInt(field(124, 12), 8)];
    const content = tar.subarray(start + BLOCK, start + BLOCK + size);
    end = start + BLOCK + Math.ceil(size / BLOCK) * BLOCK;
    if (type !== "x" && type !== "g") {
      const path = records.get("path") ??
        [field(345, 155), field(0, 100)].filter(Boolean).join("/");
      entries.push({
        path: path.replace(/\/$/, ""),
        content: type === "0" ? content : undefined,
        link: type === "2" ? records.get("linkpath") ?? field(157, 100) : undefined,
        start,
        end,
      });
    }
    records = new Map(type === "x" ? paxRecords(content) : []);
  }
  return entries;
}

/** New content for a file of a tar. */
export interface TarFile {
  path: string;
  content: Uint8Array;
  /** It goes at the end, owned by root as git's own entries are. */
  isNew: boolean;
}

/** `tar` with `files` in it. New ones are dated `time`, and the rest keep their dates and modes. */
export function withFiles(
  tar: Uint8Array,
  files: readonly TarFile[],
  time: number,
): Uint8Array<ArrayBuffer> {
  const entries = readTar(tar);
  const changed = new Map(
    files.flatMap(({ path, content, isNew }) => isNew ? [] : [[path, content]]),
  );
  const parts: Uint8Array[] = [];
  let at = 0;
  for (const { path, start, end } of entries.filter(({ path }) => changed.has(path))) {
    const header = Uint8Array.from(tar.subarray(start, start + BLOCK));
    parts.push(tar.subarray(at, start), ...sealed(header, changed.get(path)!));
    at = end;
  }
  parts.push(tar.subarray(at, entries.at(-1)?.end));
  for (const { path, content } of files.filter(({ isNew }) => isNew)) {
    parts.push(...entry("x", paxPath(path), time), ...entry("0", content, time));
  }
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const padded = Math.ceil((length + 2 * BLOCK) / RECORD) * RECORD;
  return concatBytes([...parts, new Uint8Array(padded - length)]);
}

/** Each record is `LENGTH KEY=VALUE` and a line end, where the length counts all of its bytes. */
function* paxRecords(bytes: Uint8Array): Generator<[string, string]> {
  for (let at = 0, length; at < bytes.length; at += length) {
    length = Number.parseInt(UTF_8.decode(bytes.subarray(at, at + 20)));
    const [, key, value] = /^\d+ ([^=]+)=(.*)\n$/s.exec(
      UTF_8.decode(bytes.subarray(at, at + length)),
    )!;
    yield [key, value];
  }
}

/** A pax record holds a path of any length, and counts its own length's digits. */
function paxPath(path: string): Uint8Array {
  const record = ` path=${path}\n`;
  const bare = encode(record).length;
  return encode(bare + String(bare + String(bare).length).length + record);
}

function octal(number: number, width: number): string {
  return number.toString(8).padStart(width, "0");
}

function entry(type: string, content: Uint8Array, time: number): Uint8Array[] {
  const header = new Uint8Array(BLOCK);
  const fields: [offset: number, text: string][] = [
    [0, "annotag-release"],
    [100, octal(0o644, 7)],
    [108, octal(0, 7)],
    [116, octal(0, 7)],
    [136, octal(Math.min(time, 8 ** 11 - 1), 11)],
    [156, type],
    [257, "ustar\x0000root"],
    [297, "root"],
  ];
  for (const [offset, text] of fields) header.set(encode(text), offset);
  return sealed(header, content);
}

/** An entry's blocks. It fills in the size and the checksum of `header`. */
function sealed(header: Uint8Array, content: Uint8Array): Uint8Array[] {
  header.set(encode(octal(content.length, 11)), 124);
  header.set(encode(" ".repeat(8)), 148);
  header.set(encode(`${octal(header.reduce((sum, byte) => sum + byte, 0), 7)}\0`), 148);
  return [header, content, new Uint8Array(-content.length & (BLOCK - 1))];
}
