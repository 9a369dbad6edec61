import { attempt, badUsage, causedBy, refused } from "../errors.ts";
import { decode, decodeWith, normaliseLineEnds } from "./decode.ts";
import { oneLine, quoted } from "./printable.ts";

/** The names that Windows and iconv have for the code pages that the web calls otherwise. */
const ALIASES = new Map(Object.entries({
  "cp874": "windows-874",
  "cp932": "shift_jis",
  "cp936": "gbk",
  "cp949": "euc-kr",
  "cp950": "big5",
  "latin-1": "latin1",
  "latin-2": "latin2",
  "macroman": "macintosh",
}));

/** What Windows-1252 makes of the bytes that continue a UTF-8 sequence. */
const TAIL = "[\\u0080-\\u00bf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";
/** Signs of text that was wrongly decoded before it was saved. */
const GARBLED = new RegExp(
  `(?<![A-Z]{2})Ã${TAIL}|Â[\\u00a0-\\u00bf]|â€|ðŸ|[ÄÅ]${TAIL}[a-z]|` +
    `(?:[Â-ß]${TAIL}|[à-ï]${TAIL}{2}){2}|[À-ÖØ-öø-ÿ]{6}|[A-Za-z\\ufffd]\\ufffd|\\ufffd[A-Za-z]|\\x1b\\$[@B]`,
);
/** Signs that Windows-1252 is the wrong guess: its gaps, and its symbols where other code pages have letters. */
const UNLIKELY =
  /[\x81\x8d\x8f\x90\x9d]|[ƒ‚†‡ˆ‰][A-Za-z\x80-\uffff]|[A-Za-z][³¹±¶¼¾¿¥][a-zà-ÿ]|[a-z]{3}[³¹±]|(?<!\S)£[a-z]{3}/;

/** Decodes `bytes`, which come from `name`, in the encoding that a user gave. A byte-order mark has the last word. */
export function decodeAs(bytes: Uint8Array, label: string, name: string): string {
  const known = ALIASES.get(label.toLowerCase()) ?? label;
  const decoder = attempt(() => new TextDecoder(known, { fatal: true }), causedBy(RangeError));
  if (!decoder) {
    throw badUsage(
      `${quoted(label)} is not an encoding that annotag knows`,
      "Some that it does: utf-8, windows-1250, windows-1251, windows-1252, koi8-r, gbk, big5, shift_jis, euc-kr",
    );
  }
  const start = String.fromCharCode(...bytes.subarray(0, 3));
  if (/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(start)) return decode(bytes).text;
  const text = attempt(() => decodeWith(decoder, bytes), causedBy(TypeError));
  if (text !== undefined) return normaliseLineEnds(text);
  throw refused(`${name} is not valid ${label}`, "Give --encoding the one that it is in.");
}

/** The first line that {@linkcode decode} seems to get wrong, or that was garbled already. */
export function findMisdecoded(bytes: Uint8Array): { line: number; sample: string } | undefined {
  const { text, encoding } = decode(bytes);
  const lines = text.split("\n");
  // One character a byte, so that a run can be told from UTF-8 that is mixed in.
  const raw = encoding === "Windows-1252" ? bytesByLine(bytes) : [];
  for (const [index, line] of lines.entries()) {
    const at = raw[index]?.some(isForeignRun) ? line.search(/[^\0-\x7f]/) : Math.max(
      // An entry about such a fault quotes it as code.
      line.replace(/`[^`]{1,80}`/g, ({ length }) => " ".repeat(length)).search(GARBLED),
      raw[index]?.length ? line.search(UNLIKELY) : -1,
    );
    if (at === -1) continue;
    return { line: index + 1, sample: oneLine(line.slice(Math.max(0, at - 15), at + 25)) };
  }
  return undefined;
}

/** For each line, its runs of bytes above ASCII that are not UTF-8. */
function bytesByLine(bytes: Uint8Array): string[][] {
  const [single, strict] = [new TextDecoder("windows-1252"), new TextDecoder()];
  const whole = decodeWith(single, bytes);
  const lines: string[][] = [[]];
  for (const { 0: run, index } of whole.matchAll(/\r\r?\n|[\r\n]|[^\0-\x7f]+/g)) {
    if (/^[\r\n]/.test(run)) lines.push([]);
    else if (strict.decode(bytes.subarray(index, index + run.length)).includes("\ufffd")) {
      lines.at(-1)!.push(run);
    }
  }
  return lines;
}

/** Western words have an accent here and there, where other scripts have nothing else. */
function isForeignRun(run: string): boolean {
  const letters = run.replace(/[\u00a0«»“”„‘’–—…•]/g, "");
  return letters.length >= 4 && new Set(letters).size >= 3;
}
