import { concatBytes, decodeKeepingLineEnds, encode } from "./decode.ts";

/** A file's text, and the way back to bytes that leaves all that was not edited as it was. */
export interface Editable {
  /** Without the byte-order mark, and with its own line ends. */
  text: string;
  /** The line end that new lines should have. */
  newline: string;
  toBytes(text: string): Uint8Array;
}

/** Opens bytes for editing in place. */
export function editable(bytes: Uint8Array): Editable {
  const { text, toBytes } = codecOf(bytes);
  return { text, toBytes, newline: /\r\n|\r|\n/.exec(text)?.[0] ?? "\n" };
}

function codecOf(bytes: Uint8Array): Omit<Editable, "newline"> {
  const { text, encoding } = decodeKeepingLineEnds(bytes);
  if (encoding === "Windows-1252") {
    // Whatever the code page, a byte that is kept as one character comes back the same.
    const toBytes = (edited: string): Uint8Array =>
      Uint8Array.from([...edited].flatMap((character) => {
        const code = character.codePointAt(0)!;
        return code >= 0xf780 && code <= 0xf7ff ? [code - 0xf700] : legacyBytesOf(character);
      }));
    return {
      text: Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xf700 + byte))
        .join(""),
      toBytes,
    };
  }
  const width = encoding.startsWith("UTF-32") ? 4 : 2;
  const body = (edited: string): Uint8Array => {
    if (encoding === "UTF-8") return encode(edited);
    const units = width === 4
      ? Array.from(edited, (character) => character.codePointAt(0)!)
      : edited.split("").map((unit) => unit.charCodeAt(0));
    const view = new DataView(new ArrayBuffer(units.length * width));
    units.forEach((unit, index) =>
      view[width === 4 ? "setUint32" : "setUint16"](index * width, unit, encoding.endsWith("LE"))
    );
    return new Uint8Array(view.buffer);
  };
  const bom = body("\uFEFF");
  const mark = bom.every((byte, index) => bytes[index] === byte) ? bom : new Uint8Array();
  return { text, toBytes: (edited) => concatBytes([mark, body(edited)]) };
}

// New text goes in as Latin-1 where it can, to match the rest, and as UTF-8 rather than be lost.
function legacyBytesOf(character: string): number[] {
  return character.charCodeAt(0) <= 0xff ? [character.charCodeAt(0)] : [...encode(character)];
}
