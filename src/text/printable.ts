const TERMINAL_SEQUENCE = /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)/g;
// Controls other than tab and newline, the marks that reorder text, and what XML forbids.
const UNPRINTABLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/g;
const OTHER_LINE_BREAK = /\r\n?|[\x0b\x0c\x85\u2028\u2029]/g;
const RAW_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const SUSPECT = /[^\t\n -~\u00a0-\u2027\u3000-\ud7ff]/;

/** `text` without anything that could steer a terminal or a parser; tabs and newlines stay. */
export function printable(text: string): string {
  if (!SUSPECT.test(text)) return text;
  return text.replace(OTHER_LINE_BREAK, "\n").replace(TERMINAL_SEQUENCE, "")
    .replace(UNPRINTABLE, "").toWellFormed();
}

/** {@linkcode printable} text on a single line. */
export function oneLine(text: string): string {
  return printable(text).replace(/[ \t\n]{2,}|[\t\n]/g, " ").trim();
}

/** JSON that is as safe on a terminal as {@linkcode printable} text, but loses nothing. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(RAW_IN_JSON, unicodeEscape)}\n`;
}

/** One UTF-16 unit as `\u00e9`. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** `text` in double quotes for a message, cut short when it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 79)}…` : text);
}

/** `1 problem`, `2 problems`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** The first `most` of `lines`, then a line that counts the rest. */
export function abridged(lines: readonly string[], most: number, indent = "  "): string[] {
  const shown = lines.slice(0, most).map((line) => indent + line);
  return lines.length > most ? [...shown, `${indent}and ${lines.length - most} more`] : shown;
}
