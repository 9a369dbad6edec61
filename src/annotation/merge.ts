import type { Category, Change, Notes } from "../model.ts";

/** The changes of several releases as one list in output order, with each change once. */
export function mergeChanges(
  lists: readonly (readonly Change[])[],
  categories: readonly Category[],
): Change[] {
  const keyOf = ({ category, scope, text }: Change): string => `${category}\0${scope}\0${text}`;
  const repeats = [...Map.groupBy(lists.flat(), keyOf).values()];
  return inCategoryOrder(repeats.map((same) => same.reduce(joined)), categories);
}

function joined(earlier: Change, later: Change): Change {
  const union = (field: "refs" | "commits" | "authors"): string[] => [
    ...new Set([...earlier[field], ...later[field]]),
  ];
  return { ...earlier, refs: union("refs"), commits: union("commits"), authors: union("authors") };
}

/** `changes` sorted by category, and otherwise as they were. */
export function inCategoryOrder(
  changes: readonly Change[],
  categories: readonly Category[],
): Change[] {
  if (changes.length < 2) return [...changes];
  const ranks = new Map(categories.map(({ name }, rank) => [name, rank]));
  const rankOf = ({ category }: Change): number => ranks.get(category) ?? ranks.size;
  return changes.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** The Debian bugs that any of `releases` closes, each once. */
export function mergeClosedBugs(releases: readonly Pick<Notes, "debian">[]): string[] {
  return [...new Set(releases.flatMap(({ debian }) => debian.closes ?? []))];
}
