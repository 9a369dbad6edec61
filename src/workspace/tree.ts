import { cannotAnswer } from "../errors.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { readInside } from "../system/door.ts";
import { Listing } from "../system/listing.ts";
import { infoOf } from "../system/read_file.ts";
import { editable } from "../text/editable.ts";
import { normaliseInside } from "../text/paths.ts";

/** How large a build file may be, in MiB. Lock files run to tens. */
export const BUILD_FILE_LIMIT = 64;

/**
 * The files under `root`, each read once. Reading one that is outside it is refused. So is reading one of `omitted`,
 * which a sparse checkout leaves out, but which are found as in a full one.
 */
export function treeAt(root: string, omitted: ReadonlySet<string> = new Set()): Tree {
  const texts = new Map<string, string | undefined>();
  const found = new Map<string, string[]>();
  const listing = new Listing(root, omitted);
  const isMissing = (path: string): boolean => {
    const slash = path.lastIndexOf("/");
    return normaliseInside(path) === path &&
      listing.lacks(path.slice(0, Math.max(slash, 0)), path.slice(slash + 1));
  };
  return {
    read(path) {
      if (texts.has(path) || isMissing(path)) return texts.get(path);
      const info = infoOf(`${root}/${path}`);
      if (info?.isDirectory) return undefined;
      if (!info && omitted.has(normaliseInside(path) ?? path)) {
        throw cannotAnswer(
          `${path} is needed, and this sparse checkout leaves it out`,
          "Bring it in with git sparse-checkout add, or name the files to stamp. Nothing was changed.",
        );
      }
      const bytes = readInside(root, path, BUILD_FILE_LIMIT);
      return texts.set(path, bytes && editable(bytes).text).get(path);
    },
    find(pattern) {
      if (!found.has(pattern)) found.set(pattern, listing.find(pattern));
      return found.get(pattern)!.flatMap((path) => normaliseInside(path) ?? path);
    },
  };
}
