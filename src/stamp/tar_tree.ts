import type { Tree } from "../manifest/model/slot.ts";
import { editable } from "../text/editable.ts";
import { normaliseInside } from "../text/paths.ts";
import { finderOf } from "../workspace/commit_tree.ts";
import type { TarEntry } from "./tar.ts";

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The files of a tar, by their paths within its one folder. */
export interface TarTree extends Tree {
  /** Where `path` leads after its symbolic links. One that leaves the folder gives `..`. */
  realPathOf(path: string): string;
  bytesOf(path: string): Uint8Array | undefined;
}

/** Reads `entries` as they would be read once unpacked. */
export function tarTree(entries: readonly TarEntry[], folder: string): TarTree {
  const byPath = new Map(entries.map((entry) => [entry.path.slice(folder.length + 1), entry]));
  const texts = new Map<string, string | undefined>();
  function realPathOf(path: string): string {
    const [done, left]: string[][] = [[], path.split("/")];
    for (let links = 0; left.length > 0;) {
      const step = left.shift()!;
      const link = byPath.get([...done, step].join("/"))?.link;
      if (link !== undefined) {
        if (link.startsWith("/") || ++links > MOST_LINKS) return "..";
        left.unshift(...link.split("/"));
      } else if (step === "..") {
        if (done.pop() === undefined) return "..";
      } else if (step !== "" && step !== ".") done.push(step);
    }
    return done.join("/");
  }
  const bytesOf = (path: string): Uint8Array | undefined =>
    normaliseInside(path) ? byPath.get(realPathOf(path))?.content : undefined;
  return {
    realPathOf,
    bytesOf,
    read(path) {
      const bytes = texts.has(path) ? undefined : bytesOf(path);
      if (bytes) texts.set(path, editable(bytes).text);
      return texts.get(path);
    },
    find: finderOf(byPath.keys(), realPathOf),
  };
}
