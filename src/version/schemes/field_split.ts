/** How one field of a declared scheme is written. */
export interface FieldSyntax {
  delimiter: string;
  /** Its names, in order of preference, or a sticky pattern for the longest run that it may take. */
  accepts: readonly string[] | RegExp;
  optional?: boolean;
}

/**
 * The text of each field in `text`, in any letter case; or else how many fields could be read. Earlier
 * fields take as much as they can. Unlike a regular expression, it tries no field twice in one place.
 */
export function splitFields(
  text: string,
  fields: readonly FieldSyntax[],
): (string | undefined)[] | number {
  const written: (string | undefined)[] = [];
  const tried = new Set<number>();
  let furthest = 0;
  const isAt = (word: string, at: number): boolean =>
    text.startsWith(word, at) ||
    text.slice(at, at + word.length).toLowerCase() === word.toLowerCase();

  function readFrom(index: number, at: number): boolean {
    furthest = Math.max(furthest, index);
    if (index === fields.length) return at === text.length;
    const place = at * fields.length + index;
    if (tried.has(place)) return false;
    tried.add(place);
    const { delimiter, accepts, optional } = fields[index];
    const start = at + delimiter.length;
    const endsAt = (end: number): boolean => {
      if (!readFrom(index + 1, end)) return false;
      written[index] = text.slice(start, end);
      return true;
    };
    if (isAt(delimiter, at)) {
      if (accepts instanceof RegExp) {
        accepts.lastIndex = start;
        for (let end = accepts.test(text) ? accepts.lastIndex : start; end > start; end--) {
          if (endsAt(end)) return true;
        }
      } else if (accepts.some((name) => isAt(name, start) && endsAt(start + name.length))) {
        return true;
      }
    }
    written[index] = undefined;
    return !!optional && readFrom(index + 1, at);
  }

  return readFrom(0, 0) ? written : furthest;
}
