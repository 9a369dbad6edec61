/** Quotes one word for a POSIX shell, where it needs it. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A command that can be pasted into a shell, whatever its words hold. */
export function shellCommand(...words: string[]): string {
  return words.map(shellQuote).join(" ");
}
