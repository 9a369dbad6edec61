import type { Commit } from "../../commits/message/commit.ts";
import { isRevert } from "../../commits/message/reverts.ts";
import type { NoteEdit } from "./note_edits.ts";

/** What commits did to notes: for each commit's id, its edits against each of its parents. */
export type NoteHistory = ReadonlyMap<string, { commit: Commit; edits: NoteEdit[][] }>;

/** One file, followed back through some commits. */
export interface Lineage {
  /** Its earliest name. */
  path: string;
  /** The blobs that it has been. */
  blobs: Set<string | undefined>;
  /** The merges that brought it, and then the commit that wrote it. */
  addedBy: Commit[];
  /** The commit that wrote it; none if it is older than those commits. */
  writer?: Commit;
}

/** Follows each of `files`, which `tip` has, back through corrections, renames and merges. */
export function traceFiles(
  history: NoteHistory,
  tip: string,
  files: readonly { path: string; id: string }[],
): Lineage[] {
  const lineages = files.map(({ path, id }): Lineage => ({
    path,
    blobs: new Set([id]),
    addedBy: [],
  }));
  const walks = [{ from: tip, followed: new Map(lineages.map((each) => [each.path, each])) }];
  for (const { from, followed } of walks) {
    for (const { commit, edits: [edits, ...ofMerged] } of firstParents(history, from)) {
      if (followed.size === 0) break;
      const sides = ofMerged.map((own, at) => ({
        from: commit.parents[at + 1],
        edits: new Map(own.map((edit) => [edit.path, edit])),
        followed: new Map<string, Lineage>(),
      }));
      for (const { path, before, after, renamed } of edits) {
        const lineage = after && followed.get(path);
        if (!lineage) continue;
        followed.delete(path);
        // A merge takes a file from the parent that has it unchanged, or else from one that has it.
        const side = sides.find((each) => !each.edits.has(path)) ??
          (before ? undefined : sides.find((each) => each.edits.get(path)!.before));
        if (!before && !renamed) lineage.addedBy.push(commit);
        if (side) side.followed.set(path, lineage);
        else if (before || renamed) {
          lineage.path = renamed?.path ?? path;
          lineage.blobs.add(renamed?.before ?? before);
          followed.set(lineage.path, lineage);
        } else lineage.writer = commit;
      }
      walks.push(...sides.filter((side) => side.followed.size > 0));
    }
  }
  return lineages;
}

/** Whether a file was written under the name of one that had been cleared away. A revert writes nothing. */
export function reusesName(history: NoteHistory, { path, writer }: Lineage): boolean {
  return !!writer && !isRevert(writer.subject) &&
    firstParents(history, writer.id).some(({ edits }) =>
      edits[0].some((edit) => edit.path === path && !edit.after)
    );
}

function* firstParents(
  history: NoteHistory,
  from: string,
): Generator<{ commit: Commit; edits: NoteEdit[][] }> {
  for (let at = history.get(from); at; at = history.get(at.commit.parents[0])) yield at;
}
