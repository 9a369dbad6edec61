import { categoryTitled } from "../annotation/sections.ts";
import type { Bump, Category } from "../model.ts";

/** What a project calls its kinds of change. */
export interface Vocabulary {
  categories: readonly Category[];
  /** Categories by type, from `commits.types`. */
  types: Readonly<Record<string, string>>;
}

/** Towncrier's own types, and those that its users commonly add, by category. */
const USUAL_TYPES = {
  breaking: "breaking break incompatible major",
  added: "feature feat added new",
  changed: "change changed improvement enhancement",
  deprecated: "deprecation deprecated deprecate",
  removed: "removal removed remove",
  fixed: "bugfix bug fix fixed",
  security: "security",
  performance: "performance perf",
  documentation: "doc docs documentation",
  other: "misc trivial other internal vendor packaging contrib process infrastructure " +
    "build chore ci test tests maintenance dependency dependencies deps downstream",
};
const CATEGORY_BY_TYPE = new Map(
  Object.entries(USUAL_TYPES).flatMap(([category, types]) =>
    types.split(" ").map((type) => [type, category])
  ),
);
const STEPS: Readonly<Record<string, Bump>> = {
  breaking: "major",
  added: "minor",
  changed: "minor",
  deprecated: "minor",
  removed: "minor",
  documentation: "none",
  other: "none",
};

/** The category of a type in a note's name. */
export function categoryOfType(
  type: string,
  { categories, types }: Vocabulary,
): string | undefined {
  const word = type.toLowerCase();
  const own = Object.entries(types).find(([name]) => name.toLowerCase() === word)?.[1];
  return own?.toLowerCase() ?? categories.find(({ name }) => name === word)?.name ??
    CATEGORY_BY_TYPE.get(word) ??
    (/^[a-z_-]+$/.test(word) ? categoryTitled(word, categories) : undefined);
}

/** The category of a type that a tool's settings declare under `title`. */
export function categoryOfOwnType(type: string, title: string, vocabulary: Vocabulary): string {
  return categoryOfType(type, vocabulary) ?? categoryTitled(title, vocabulary.categories) ??
    "changed";
}

/** The types that a mistyped one may have meant. */
export function knownTypes({ categories, types }: Vocabulary): string[] {
  return [...Object.keys(types), ...CATEGORY_BY_TYPE.keys(), ...categories.map(({ name }) => name)];
}

/** The step for a category that no setting gives one. Whoever wrote a note wants it released. */
export function usualBump(category: string): Bump {
  return Object.hasOwn(STEPS, category) ? STEPS[category] : "patch";
}
