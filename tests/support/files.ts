/** A frozen sample of format 1. */
export function sample(name: string) {
  return Deno.readTextFileSync(`${import.meta.dirname}/../samples/format-1/${name}`);
}

/** `text` in UTF-16LE, behind a byte-order mark. */
export function utf16(text: string) {
  return new Uint8Array(
    Uint16Array.from(`\uFEFF${text}`.split(""), (unit) => unit.charCodeAt(0)).buffer,
  );
}

/** `text` with one byte a character. */
export function latin1(text: string) {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
