import { uniqueWord } from "../system/unique.ts";
import { decodeWith } from "../text/decode.ts";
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
): Promise<Map<string, Uint8Array>> {
  if (edits.length === 0) return new Map();
  // git gives a blob's unfiltered size, so only a mark shows where each one ends.
  const mark = uniqueWord();
  const output = await git.bytes(["cat-file", `--batch=${mark}`, "--filters"], {
    input: edits.map(({ blob, path }) => `${blob} ${path}\n`).join(""),
  });
  const parts = decodeWith(new TextDecoder("latin1"), output).split(`${mark}\n`).slice(1);
  if (parts.length !== edits.length) throw damaged("an edited file at HEAD");
  let at = 0;
  return new Map(edits.map(({ path }, index) => {
    const start = at + mark.length + 1;
    at = start + parts[index].length;
    return [path, output.subarray(start, at - 1)];
  }));
}

/** Every file that git tracks, from the top of the work tree. */
export async function trackedFiles(git: Git): Promise<Set<string>> {
  return new Set((await git.text(["ls-files", "-z", "--full-name", "--", ":/"])).split("\0"));
}
