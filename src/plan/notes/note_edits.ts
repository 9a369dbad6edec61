import { noteKey } from "../../changelog/wording.ts";
import { type Difference, readDifferencesIn } from "../../git/differences.ts";
import type { Git } from "../../git/git.ts";
import { describeObjects, readObjectsWithin } from "../../git/objects.ts";
import { correctionsOf } from "../../notes/corrections.ts";
import { NOTE_LIMIT } from "../../notes/read_file.ts";
import { decode } from "../../text/decode.ts";

/** What one step did to a file in a folder of notes. */
export interface NoteEdit extends Difference {
  /** For a file that it added: the deleted one that this is, under a new name. */
  renamed?: Difference;
}

/** What each of `steps` did in folders that are named like `folders`, which may have moved. */
export async function readNoteEdits(
  git: Git,
  steps: readonly string[],
  folders: readonly string[],
): Promise<NoteEdit[][]> {
  const edits: NoteEdit[][] = await readDifferencesIn(git, steps, folders);
  const swaps = edits.map((own) => ({
    added: own.filter(({ before }) => !before),
    gone: own.filter(({ after }) => !after),
  })).filter(({ added, gone }) => added.length && gone.length);
  const ids = swaps.flatMap(({ added, gone }) => [...added, ...gone].map(blobOf));
  const contents = await readObjectsWithin(git, await describeObjects(git, ids), NOTE_LIMIT);
  const textOf = (edit: Difference): string =>
    decode(contents.get(blobOf(edit)) ?? new Uint8Array()).text;
  for (const { added, gone } of swaps) {
    // Empty files are all alike.
    const byBlob = Map.groupBy(gone.filter(textOf), blobOf);
    for (const edit of added) edit.renamed = byBlob.get(blobOf(edit))?.shift();
    const [fresh, lost] = [added.filter(({ renamed }) => !renamed), [...byBlob.values()].flat()];
    const [now, then] = [fresh, lost].map((side) => side.map((edit) => partsOf(textOf(edit))));
    const found = correctionsOf(now.map(({ body }) => body), then.map(({ body }) => body));
    for (const [at, index] of found.entries()) {
      if (index !== undefined && now[at].head === then[index].head) fresh[at].renamed = lost[index];
    }
  }
  return edits;
}

function blobOf({ before, after }: Difference): string {
  return (after ?? before)!;
}

/** A changeset's front matter, and its text. The same words for another package are another note. */
function partsOf(text: string): { head: string; body: string } {
  const head = /^\s*---[^]*?\n---/.exec(text)?.[0] ?? "";
  return { head: noteKey(head), body: text.slice(head.length) };
}
