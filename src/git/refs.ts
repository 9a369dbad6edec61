import type { Git } from "./git.ts";

/** A tag ref. */
export interface TagRef {
  /** Without `refs/tags/`. */
  name: string;
  /** What the ref holds: a tag object, or for a lightweight tag the commit. */
  object: string;
  /** What it leads to through any number of tag objects; almost always a commit. */
  commit: string;
}

/** Where tags live. */
export const TAGS = "refs/tags/";

/** Whether the ref holds a tag object. */
export function isAnnotated(tag: TagRef): boolean {
  return tag.object !== tag.commit;
}

/** Every tag. `show-ref` peels nested tags fully, and opens no object that packed-refs describes. */
export async function listTags(git: Git): Promise<TagRef[]> {
  const text = await git.textIfAny(["show-ref", "--tags", "--dereference"]);
  const tags: TagRef[] = [];
  const idLength = text?.indexOf(" ") ?? 0;
  for (const line of text?.split("\n") ?? []) {
    const id = line.slice(0, idLength);
    if (line.endsWith("^{}")) tags[tags.length - 1].commit = id;
    else tags.push({ name: line.slice(idLength + 1 + TAGS.length), object: id, commit: id });
  }
  return tags;
}
