import { uniqueWord } from "../system/unique.ts";
import { encode } from "../text/decode.ts";
import { type Editable, editable } from "../text/editable.ts";
import { damaged, type Git } from "./git.ts";

/** A tracked file whose content alone differs from `HEAD`: it was not added, removed or given another mode. */
export interface Edit {
  /** From the top of the work tree. */
  path: string;
  /** Its id at `HEAD`. */
  blob: string;
}

/** The files of the work tree that were edited in place. */
export async function listEdits(git: Git): Promise<Edit[]> {
  const text = await git.text([
    "status",
    "--porcelain=v2",
    "-z",
    "--untracked-files=no",
    "--no-renames",
    "--ignore-submodules=all",
  ]);
  return text.split("\0").flatMap((entry) => {
    const [, , blob, path] = /^1 \S+ \S+ (100\d+) \1 \1 (\w+) \w+ (\S.*)$/.exec(entry) ?? [];
    return path ? [{ path, blob }] : [];
  });
}

/** The files as `HEAD` has them, with the line ends that a checkout would give them, in one process. */
export async function checkedOutContents(
  git: Git,
  edits: readonly Edit[],
): Promise<Map<string, Editable>> {
  if (edits.length === 0) return new Map();
  // git gives a blob's unfiltered size, so only a mark shows where each one ends.
  const mark = uniqueWord();
  const output = await git.bytes(["cat-file", `--batch=${mark}`, "--filters"], {
    input: edits.map(({ blob, path }) => `${blob} ${path}\n`).join(""),
  });
  const parts = splitBytes(output, encode(`${mark}\n`)).slice(1);
  if (parts.length !== edits.length) throw damaged("an edited file at HEAD");
  return new Map(edits.map(({ path }, index) => [path, editable(parts[index].subarray(0, -1))]));
}

/** The stretches between `mark`s. They are not copied, since a lock file is large. */
function splitBytes(bytes: Uint8Array, mark: Uint8Array): Uint8Array[] {
  const parts: Uint8Array[] = [];
  let start = 0;
  for (let at = bytes.indexOf(mark[0]); at >= 0; at = bytes.indexOf(mark[0], at + 1)) {
    if (!mark.every((byte, index) => bytes[at + index] === byte)) continue;
    parts.push(bytes.subarray(start, at));
    start = at + mark.length;
  }
  return [...parts, bytes.subarray(start)];
}

/** Every file that git tracks, from the top of the work tree. */
export async function trackedFiles(git: Git): Promise<Set<string>> {
  return new Set((await git.text(["ls-files", "-z", "--full-name", "--", ":/"])).split("\0"));
}
