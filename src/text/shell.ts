/** Quotes one word for a POSIX shell, where it needs it. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A command that can be pasted into a shell, whatever its words hold. */
export function shellCommand(...words: string[]): string {
  return words.map(shellQuote).join(" ");
}

/** One word of a shell command, with its quotes. */
export const SHELL_WORD = /(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\])+/;

/** A word without its quotes. Variables are not expanded. */
export function shellUnquote(word: string): string {
  return word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3");
}
