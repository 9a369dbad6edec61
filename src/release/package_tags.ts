import type { TagRef } from "../git/refs.ts";
import type { TagNaming } from "./naming.ts";
import { shared, type Sharer } from "./shared.ts";

/** The part of a `Project` that is needed here. */
interface Tagged extends Sharer {
  readonly tags: readonly TagRef[];
  readonly naming: TagNaming;
}

/** The tags whose names start like a package's releases or their amendments, found without a look at the rest. */
export function tagsOfPackage(project: Tagged): TagRef[] {
  const sorted = shared(project, sortedTags);
  const found = new Set<TagRef>();
  for (const stem of project.naming.stems) {
    for (const start of [stem, `amend/${stem}`]) {
      for (let at = firstFrom(sorted, start); sorted[at]?.name.startsWith(start); at++) {
        found.add(sorted[at]);
      }
    }
  }
  return [...found];
}

/** Every tag that is not ignored and is not named like one of the project's releases. */
export function otherTags({ tags, naming }: Tagged): TagRef[] {
  return tags.filter(({ name }) => !naming.ignores(name) && !naming.read(name));
}

function sortedTags({ tags }: Tagged): TagRef[] {
  return tags.toSorted((a, b) => a.name < b.name ? -1 : 1);
}

/** The index of the first of `sorted` whose name does not come before `name`. */
function firstFrom(sorted: readonly TagRef[], name: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].name < name) low = middle + 1;
    else high = middle;
  }
  return low;
}
