import { parseToml } from "../../document/toml.ts";
import type { DataFile } from "./documents.ts";
import { readerOf } from "../model/located_text.ts";
import type { Tree } from "../model/slot.ts";

/** A lock file without the `[[package]]` entries of others, which are most of its megabytes. */
export function tomlLock(
  tree: Tree,
  path: string,
  isForeign: (entry: string) => boolean,
): DataFile | undefined {
  return readerOf(tree, (text) => {
    // A comment of the same length leaves all else where it was.
    const entries = text.split(/^(?=\[\[package\]\])/m).map((entry) =>
      entry.startsWith("[[package]]") && isForeign(entry)
        ? `${"#".padEnd(entry.length - 1)}\n`
        : entry
    );
    return { path, document: parseToml(entries.join("")) };
  })(path);
}
