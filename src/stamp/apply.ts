import { fill } from "../manifest/model/slot.ts";
import { fileInside, readInside } from "../system/door.ts";
import { editable } from "../text/editable.ts";
import { BUILD_FILE_LIMIT } from "../workspace/tree.ts";
import type { Write } from "./committed_values.ts";

/** What stamping would make of one file. */
export interface Stamped {
  /** From the top of the tree. */
  path: string;
  realPath: string;
  before: string;
  after: string;
  content: Uint8Array;
}

/** Each file with its writes made. Paths that lead to one file are taken together. */
export function applied(
  writes: readonly Write[],
  files: { realPathOf(path: string): string; bytesOf(path: string): Uint8Array | undefined },
): Stamped[] {
  const byPath = Map.groupBy(writes, ({ path }) => path);
  const byFile = Map.groupBy(byPath.keys(), files.realPathOf);
  return [...byFile].map(([realPath, paths]) => {
    const [path] = paths;
    const file = editable(files.bytesOf(path) ?? new Uint8Array());
    // Where a build tool reads a plain version file, the tool's spelling is the one that must hold.
    const hasStyle = ({ holds }: Write): number => Number("style" in holds && !!holds.style);
    const after = fill(
      file.text,
      paths.flatMap((each) => byPath.get(each)!).sort((a, b) => hasStyle(a) - hasStyle(b)),
      ({ value, start, end }) =>
        value === file.text.slice(start, end) ? value : value.replace(/\r?\n/g, file.newline),
    );
    return { path, realPath, before: file.text, after, content: file.toBytes(after) };
  });
}

/** Like {@linkcode applied}, for the files under `root`. It writes nothing. */
export function appliedOnDisk(writes: readonly Write[], root: string): Stamped[] {
  return applied(writes, {
    realPathOf: (path) => fileInside(root, path),
    bytesOf: (path) => readInside(root, path, BUILD_FILE_LIMIT),
  });
}
