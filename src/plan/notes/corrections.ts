import type { Commit } from "../../commits/message/commit.ts";
import { describeObjects, readObjectsWithin } from "../../git/objects.ts";
import { correctionsOf } from "../../notes/corrections.ts";
import { plainPlace } from "../../notes/places.ts";
import { NOTE_LIMIT, readNoteFile } from "../../notes/read_file.ts";
import { answersTo, type Batch } from "../../release/batch.ts";
import type { Project } from "../../release/project.ts";
import { dirname } from "../../text/paths.ts";
import { readBulletHistory } from "./bullet_history.ts";
import { changelogOf, textsAt } from "./changelogs.ts";
import { folderAround } from "./filed_notes.ts";
import { foldersOf } from "./folders.ts";
import { traceFiles } from "./lineage.ts";
import { historyOf } from "./new_files.ts";
import { unreleasedBullets } from "./sections.ts";
import type { NoteSpan } from "./span.ts";

/** One commit's rewording of a note. */
export interface Correction {
  commit: Commit;
  from: string;
  to: string;
  /** For a file, the commits that added it. They tell it from another with the same words. */
  addedBy?: readonly Commit[];
}

/** What became of written notes in some commits. */
export interface NoteChanges {
  /** Oldest first. */
  corrections: Correction[];
  /** The commits that may have added a bullet to the changelog, newest first. */
  writersOf?(text: string): Commit[] | undefined;
}

const NOTE_BLOBS: Batch<Uint8Array> = {
  async read({ git }, ids) {
    const found = await readObjectsWithin(git, await describeObjects(git, ids), NOTE_LIMIT);
    return ids.map((id) => found.get(id) ?? new Uint8Array());
  },
};

/** Reads how the commits of `span` reworded notes, with a fixed number of git processes. */
export async function readCorrections(
  project: Project,
  { base, commits }: Omit<NoteSpan, "own">,
): Promise<NoteChanges> {
  const sources = project.config.settings["notes.from"];
  const inFiles = sources.includes("files") ? await correctedFiles(project, commits) : [];
  const changelog = sources.includes("unreleased") && await changelogOf(project);
  if (!changelog) return { corrections: inFiles };
  const { path } = changelog;
  const { rewording, writersOf } = await readBulletHistory(project, path, commits);
  const ends = rewording.flatMap(({ id, parents }) => [parents[0], id]);
  const bullets = (await textsAt(project, path, ends))
    .map((text) => unreleasedBullets(project, { path, text }, base));
  const inChangelog = rewording.flatMap((commit, at) =>
    rewordings(bullets[2 * at], bullets[2 * at + 1]).map((pair) => ({ commit, ...pair }))
  );
  return { corrections: [...inFiles, ...inChangelog.reverse()], writersOf };
}

async function correctedFiles(project: Project, commits: readonly Commit[]): Promise<Correction[]> {
  const { settings, categories } = project.config;
  const [history, folders] = await Promise.all([historyOf(project, commits), foldersOf(project)]);
  // A merge only repeats the edits of its branch.
  const edits = commits.filter(({ parents }) => parents.length < 2).reverse().flatMap((commit) =>
    history.get(commit.id)!.edits[0].flatMap(({ path, before, after, renamed }) => {
      const old = renamed?.before ?? before;
      return old && after && old !== after ? { commit, path, blobs: [old, after] } : [];
    })
  );
  const contents = await answersTo(project, NOTE_BLOBS, edits.flatMap(({ blobs }) => blobs));
  const vocabulary = { categories, types: settings["commits.types"] };
  return edits.flatMap(({ commit, path, blobs }) => {
    const place = folderAround(path, folders) ?? plainPlace(dirname(path));
    const [before, after] = blobs.map((id) =>
      readNoteFile({ path, bytes: contents.get(id)! }, place, vocabulary)
    );
    if ("problem" in before || "problem" in after) return [];
    const [{ addedBy }] = traceFiles(history, commit.id, [{ path, id: blobs[1] }]);
    const [from, to] = [before, after].map((note) =>
      note.changes?.map(({ text }) => text) ?? [note.text]
    );
    // A file with one note stays that note, however it is rewritten.
    const pairs = from.length === 1 && to.length === 1 && to[0]
      ? [{ from: from[0], to: to[0] }]
      : rewordings(from, to);
    return pairs.map((pair) => ({ commit, addedBy, ...pair }));
  });
}

/** The notes that only `after` has, each with the note of `before` that it corrects, if there is one. */
function rewordings(before: string[], after: string[]): Pick<Correction, "from" | "to">[] {
  const gone = before.filter((text) => !after.includes(text));
  const added = after.filter((text) => !before.includes(text));
  return correctionsOf(added, gone).flatMap((index, at) =>
    index === undefined ? [] : { from: gone[index], to: added[at] }
  );
}
