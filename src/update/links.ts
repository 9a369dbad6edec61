/** A comparison whose far end is a branch. Bitbucket writes that end first. */
const TO_BRANCH = /(\/compare\/)([^\s()<>]{1,200}?)(\.{2,3}|%0D)([^\s()<>#?]{1,200})/;

/** An address that compares the last release with the unreleased work, as a file has it. */
export interface OpenComparison {
  /** The text that holds it, starting at another tag. */
  from(tag: string): string;
  /** The address of the same kind between two tags. */
  between(from: string, to: string): string;
}

/** The comparison in `line`, if it has one that starts at a release. */
export function openComparisonIn(line: string): OpenComparison | undefined {
  const match = TO_BRANCH.exec(line);
  if (!match) return undefined;
  const [whole, route, left, dots, right] = match;
  const isBackwards = dots === "%0D" || !/\d/.test(left);
  const [start, branch] = isBackwards ? [right, left] : [left, right];
  if (!/\d/.test(start)) return undefined;
  const [before, after] = [line.slice(0, match.index), line.slice(match.index + whole.length)];
  const encoded = (tag: string): string => tag.split("/").map(encodeURIComponent).join("/");
  const span = (from: string, to: string): string =>
    route + (isBackwards ? [to, from] : [from, to]).join(dots);
  return {
    from: (tag) => before + span(encoded(tag), branch) + after,
    between: (from, to) => before.split(/[\s(<]/).at(-1) + span(encoded(from), encoded(to)),
  };
}
