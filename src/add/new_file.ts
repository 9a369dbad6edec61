import { wordsOf } from "../changelog/wording.ts";
import type { NoteFile } from "../notes/note_file.ts";
import type { NotePlace } from "../notes/places.ts";
import { NOTE_LIMIT, readNoteFile, whyNoNote } from "../notes/read_file.ts";
import type { Project } from "../release/project.ts";
import { fileInside } from "../system/door.ts";
import { infoOf } from "../system/read_file.ts";
import { uniqueWord } from "../system/unique.ts";
import { encode } from "../text/decode.ts";
import { misread, vocabularyOf } from "./writer.ts";

/** A file name of the note's first words. Its random end keeps two branches from choosing the same. */
export function nameAfter(text: string): string {
  const words = wordsOf(text).filter((word) => /^[a-z\d]{1,20}$/.test(word)).slice(0, 4);
  return [...words.length ? words : ["note"], uniqueWord().slice(0, 4)].join("-");
}

/** The first of the paths that `pathAt` gives for 0, 1, 2… at which `root` has nothing. */
export function unusedPath(root: string, pathAt: (count: number) => string): string {
  for (let count = 0;; count++) {
    const path = pathAt(count);
    if (!infoOf(fileInside(root, path))) return path;
  }
}

/** What a draft would read in a new file. One that it would pass over or stop at is refused. */
export function readBack(
  project: Project,
  place: NotePlace,
  { path, content }: { path: string; content: string },
): NoteFile {
  const bytes = encode(content);
  if (bytes.length > NOTE_LIMIT) throw misread(path, `it is over ${NOTE_LIMIT / 1024} KiB`);
  const why = whyNoNote(path, place);
  if (why) throw misread(path, why);
  const note = readNoteFile({ path, bytes }, place, vocabularyOf(project));
  if ("problem" in note) throw misread(path, note.problem);
  return note;
}
