import {
  concatBytes,
  decodeKeepingLineEnds,
  decodeLegacy,
  encode,
  type Encoding,
} from "./decode.ts";

/** A run of letters with some outside ASCII. Here a byte above ASCII counts as a letter. */
const FOREIGN_WORD = /(?<![A-Za-z])[A-Za-z]*[^\0-\x7f][^\0-@[-`{-\x7f]*/g;

/** A file's text, and the way back to bytes that leaves all that was not edited as it was. */
export interface Editable {
  /** The file as it was opened. */
  bytes: Uint8Array;
  /** Without the byte-order mark, and with its own line ends. */
  text: string;
  /** The line end that new lines should have. */
  newline: string;
  /** What a code page lacks is written as UTF-8, rather than lost. */
  toBytes(text: string): Uint8Array;
  /** The new words outside ASCII that would be written in a code page, and whether it has their letters. */
  newInCodePage(text: string): { word: string; fits: boolean }[];
}

/** Opens bytes for editing in place. */
export function editable(bytes: Uint8Array): Editable {
  const { text, encoding } = decodeKeepingLineEnds(bytes);
  const newline = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  if (encoding === "Windows-1252") return { bytes, text, newline, ...legacyWriter(bytes) };
  return { bytes, text, newline, toBytes: unicodeWriter(bytes, encoding), newInCodePage: () => [] };
}

function unicodeWriter(bytes: Uint8Array, encoding: Encoding): Editable["toBytes"] {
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
  const hasMark = bom.every((byte, index) => bytes[index] === byte);
  return hasMark ? (edited) => concatBytes([bom, body(edited)]) : body;
}

/**
 * The code page is only a guess, so a line or a word that the file has gets back its own bytes.
 * New words are in Windows-1252, unless the file is UTF-8 with some stray bytes.
 */
function legacyWriter(bytes: Uint8Array): Pick<Editable, "toBytes" | "newInCodePage"> {
  // Until the end, bytes are held as strings of one character each.
  const asString = (part: Uint8Array): string =>
    Array.from(part, (byte) => String.fromCharCode(byte)).join("");
  const asBytes = (part: string): Uint8Array => Uint8Array.from(part, (each) => each.charCodeAt(0));
  const [, mark, whole] = /^(\xef\xbb\xbf|)(.*)$/s.exec(asString(bytes))!;
  const words: string[] = whole.match(FOREIGN_WORD) ?? [];
  const lines = whole.split(/[\r\n]/).filter((line) => /[^\0-\x7f]/.test(line));
  const [savedWords, savedLines] = [words, lines].map((parts) =>
    new Map([...new Set(parts)].map((part) => [decodeLegacy(asBytes(part)), part]))
  );
  const inUtf8 = [...savedWords].filter(([word, part]) => asString(encode(word)) === part).length;
  const isUtf8 = mark !== "" || inUtf8 * 2 >= savedWords.size;
  const codePage = new Map(
    Array.from(
      { length: 256 },
      (_, byte) => [decodeLegacy(Uint8Array.of(byte)), String.fromCharCode(byte)],
    ),
  );
  const write = (word: string): string =>
    savedWords.get(word) ??
      [...word].map((letter) => !isUtf8 && codePage.get(letter) || asString(encode(letter))).join(
        "",
      );
  return {
    toBytes: (text) =>
      asBytes(
        mark + text.replace(/[^\r\n]+/g, (line) =>
          savedLines.get(line) ?? line.replace(FOREIGN_WORD, write)),
      ),
    newInCodePage: (text) =>
      (isUtf8 ? [] : text.match(FOREIGN_WORD) ?? []).filter((word) => !savedWords.has(word))
        .map((word) => ({ word, fits: [...word].every((letter) => codePage.has(letter)) })),
  };
}
