import { attempt, causedBy } from "../errors.ts";

/** The encodings that annotag tells apart. */
export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32LE" | "UTF-32BE" | "Windows-1252";

/** Text with its line ends as LF and no byte-order mark, and the encoding that it came in. */
export interface Decoded {
  text: string;
  encoding: Encoding;
}

const lenientUtf8 = new TextDecoder();
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** Decodes bytes as people save them. Whatever is not Unicode is read as Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const { text, encoding } = decodeKeepingLineEnds(bytes);
  return { text: normaliseLineEnds(text), encoding };
}

/** Like {@linkcode decode}, for text that is going to be written back. */
export function decodeKeepingLineEnds(bytes: Uint8Array): Decoded {
  const wide = wideEncodingOf(bytes);
  if (wide?.startsWith("UTF-32")) return { text: decodeUtf32(bytes, wide), encoding: wide };
  if (wide) return { text: new TextDecoder(wide).decode(bytes), encoding: wide };
  // The strict decoder is several times slower, and only text with this character can need it.
  const text = lenientUtf8.decode(bytes);
  if (!text.includes("\uFFFD")) return { text, encoding: "UTF-8" };
  const strict = attempt(() => strictUtf8.decode(bytes), causedBy(TypeError));
  return strict === undefined
    ? { text: decodeLegacy(bytes), encoding: "Windows-1252" }
    : { text: strict, encoding: "UTF-8" };
}

/** Decodes text that git holds, which is UTF-8 or from before that was usual, and never UTF-16. */
export function decodeCommitText(bytes: Uint8Array): string {
  let text = lenientUtf8.decode(bytes);
  if (text.includes("\uFFFD")) text = decodeLegacy(bytes);
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

/** Decodes a legacy code page. Unless it is streamed, some engines read Windows-1252 as Latin-1. */
export function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Turns CRLF and CR into LF, and drops byte-order marks and DOS's end-of-file mark. */
export function normaliseLineEnds(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/, "").replace(/\x1a$/, "");
  return unmarked.includes("\r") ? unmarked.replace(/\r\r?\n|\r/g, "\n") : unmarked;
}

// Without a byte-order mark, the zero bytes of two leading ASCII letters give UTF-16 away.
function wideEncodingOf([a, b, c, d]: Uint8Array): Encoding | undefined {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "UTF-32LE" : "UTF-16LE";
  if (a === 0xfe && b === 0xff) return "UTF-16BE";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "UTF-32BE";
  if (a && b === 0 && c && d === 0) return "UTF-16LE";
  if (a === 0 && b && c === 0 && d) return "UTF-16BE";
  return undefined;
}

/** Decodes Windows-1252. One stray byte must not garble a UTF-8 file, so whole UTF-8 sequences stay UTF-8. */
export function decodeLegacy(bytes: Uint8Array): string {
  const decoder = new TextDecoder("windows-1252");
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0xc2 || bytes[at] > 0xf4) continue;
    const end = at + (bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4);
    if (end > bytes.length || !bytes.subarray(at + 1, end).every((byte) => byte >> 6 === 2)) {
      continue;
    }
    pieces.push(
      decodeWith(decoder, bytes.subarray(start, at)),
      lenientUtf8.decode(bytes.subarray(at, end)),
    );
    start = end;
  }
  return pieces.join("") + decodeWith(decoder, bytes.subarray(start));
}

function decodeUtf32(bytes: Uint8Array, encoding: Encoding): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, encoding === "UTF-32LE");
    text += point <= 0x10ffff ? String.fromCodePoint(point) : "\uFFFD";
  }
  return text;
}

const encoder = new TextEncoder();

/** The UTF-8 bytes of `text`. */
export function encode(text: string): Uint8Array<ArrayBuffer> {
  return encoder.encode(text);
}

/** `pieces` as one run of bytes. */
export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
