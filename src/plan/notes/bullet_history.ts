import { noteKey } from "../../changelog/wording.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { isRevert } from "../../commits/message/reverts.ts";
import { readChangedLines, stepOf } from "../../git/differences.ts";
import { type Revisions, revisionsIn } from "../../notes/revisions.ts";
import type { Batch } from "../../release/batch.ts";
import { unreleasedByAny } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { ask } from "./batches.ts";
import { allChangelogs } from "./changelogs.ts";

/** What some commits did to the bullets of a changelog. Each list is newest first. */
export interface BulletHistory {
  revisions: Revisions;
  /** The commits that added more bullets than they removed. */
  adding: Commit[];
  /** The commits that replaced some line with another. */
  rewording: Commit[];
  /** The commits that added a bullet which opens like `text`, or was corrected to. */
  writersOf(text: string): Commit[] | undefined;
}

const CHANGED_LINES: Batch<Map<string, string[]>> = {
  foresee: async (project) => (await unreleasedByAny(project)).map(stepOf),
  async read(project, steps) {
    const changelogs = await allChangelogs(project);
    return readChangedLines(project.git, steps, [...changelogs.values()].map(({ path }) => path));
  },
};

/** Reads what `commits`, newest first, did to the changelog at `path`. */
export async function readBulletHistory(
  project: Project,
  path: string,
  commits: readonly Commit[],
): Promise<BulletHistory> {
  const edits = (await ask(project, CHANGED_LINES, commits.map(stepOf))).map((files, index) => {
    const [commit, lines] = [commits[index], files.get(path) ?? []];
    const [added, removed] = ["+", "-"].map((sign) =>
      lines.filter((line) => line[0] === sign && /^.\s*[-*+•]\s/.test(line))
    );
    return { commit, lines, added, removed, isRevert: isRevert(commit.subject) };
  });
  // A merge only repeats the edits of its branch.
  const original = edits.filter(({ commit }) => commit.parents.length < 2);
  const revisions = revisionsIn(original.toReversed());
  const adding = edits.filter(({ added, removed }) => added.length > removed.length);
  const openings = adding.flatMap(({ commit, added }) => {
    const corrected = added.flatMap((line) => revisions.get(noteKey(line)) ?? []);
    return [...added, ...corrected].map((line) => ({ commit, opening: openingOf(line) }));
  });
  const byOpening = Map.groupBy(openings, ({ opening }) => opening);
  return {
    revisions,
    adding: adding.map(({ commit }) => commit),
    rewording: original.filter(({ lines }) => replacesLine(lines)).map(({ commit }) => commit),
    writersOf: (text) => byOpening.get(openingOf(text))?.map(({ commit }) => commit),
  };
}

/** Whether a patch adds lines, and removes one that it does not add back elsewhere. */
function replacesLine(patch: readonly string[]): boolean {
  const added = new Set(patch.filter((line) => line[0] === "+").map((line) => line.slice(1)));
  return added.size > 0 && patch.some((line) => line[0] === "-" && !added.has(line.slice(1)));
}

/** The first letters of a bullet, which its markup and wrapping leave alone. */
function openingOf(text: string): string {
  return text.slice(0, 200).replace(/[^\p{L}\d]+/gu, "").slice(0, 30);
}
