import { parseTagObject, TAG_OBJECT_LIMIT, type TagObject } from "../annotation/tag_object.ts";
import { decode } from "../text/decode.ts";
import type { Git } from "./git.ts";
import { describeObjects, readObjects, readObjectsWithin } from "./objects.ts";

/**
 * The commit that each tag on a tree stands for: the one in its footer, if that commit has the tree.
 * The tags of other objects get `undefined`.
 */
export async function commitsOfTreeTags(
  git: Git,
  objects: readonly (TagObject | undefined)[],
): Promise<(string | undefined)[]> {
  const claimed = objects.map((object) =>
    object?.targetType === "tree" ? object.footer?.commit : undefined
  );
  const ids = [...new Set(claimed)].filter((id) => id !== undefined);
  const trees = await treesOf(git, ids);
  return claimed.map((id, index) =>
    id && trees.get(id) === objects[index]!.target ? id : undefined
  );
}

/** The tree of each of `commits` that exists. It opens no tree, which a partial clone may lack. */
export async function treesOf(git: Git, commits: readonly string[]): Promise<Map<string, string>> {
  const found = await readObjects(git, commits.map((id) => `${id}^{commit}`));
  return new Map(found.flatMap((commit) => {
    if (!commit) return [];
    const header = decode(commit.bytes.subarray(0, "tree ".length + commit.id.length)).text;
    return [[commit.id, header.slice("tree ".length)]];
  }));
}

/** The tag objects with these ids. One that is missing or too large gives `undefined`. */
export async function readTagObjectsIfAny(
  git: Git,
  ids: readonly (string | undefined)[],
): Promise<(TagObject | undefined)[]> {
  const infos = await describeObjects(git, ids.flatMap((id) => id ? `${id}^{tag}` : []));
  const contents = await readObjectsWithin(git, infos, TAG_OBJECT_LIMIT);
  return ids.map((id) => contents.get(id ?? "")).map((bytes) => bytes && parseTagObject(bytes));
}
