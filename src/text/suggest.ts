/** `; did you mean "x"?` for the closest of `known`, or nothing when none is close. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const match = closest(word, known);
  return match === undefined ? "" : `; did you mean "${match}"?`;
}

/** Like {@linkcode didYouMean}, but lists the choices when none is close. */
export function suggestOrList(word: string, known: readonly string[]): string {
  return didYouMean(word, known) || (known.length ? `; use one of ${known.join(", ")}` : "");
}

/** The entry of `known` that `word` is most likely a slip for. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = typed.length < 5 ? 2 : 3;
  for (const candidate of known) {
    const name = candidate.toLowerCase();
    const distance = typed.length > 2 && name.startsWith(typed)
      ? 1
      : Math.abs(name.length - typed.length) > 2
      ? Infinity
      : editDistance(typed, name);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** The edits from `a` to `b`. Swapping two neighbours counts as one, since that is the commonest slip. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substitution);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}
