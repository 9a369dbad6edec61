import type { Range } from "../../git/graph.ts";
import { readRange } from "../../release/package_commits.ts";
import { readPackageRange } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { abridged, oneLine } from "../../text/printable.ts";
import { loadNoteSources, loadUncommittedNotes } from "./lazy.ts";
import type { NoteSpan } from "./span.ts";
import type { Work } from "./work.ts";

/** Whether any of the project's notes are written by hand. */
export function hasWrittenNotes({ config }: Project): boolean {
  return config.settings["notes.from"].some((source) => source !== "commits");
}

/** Warns of the notes that only the work tree has, since nothing else reads them. */
export async function warnOfUncommittedNotes(project: Project): Promise<void> {
  const { ref, repository: { root } } = project;
  if (!root || ref !== "HEAD" || !hasWrittenNotes(project)) return;
  const paths = await (await loadUncommittedNotes()).uncommittedNotes(project, root);
  if (paths.length === 0) return;
  const listed = abridged(paths.map(oneLine), 5, "").join(", ");
  project.warn(`notes that are not committed yet do not count: ${listed}`);
}

/** The `work` of `range` as the sources in `notes.from` tell it. */
export async function withWrittenNotes<W extends Work>(
  project: Project,
  work: W,
  { range, base }: { range: Range; base: NoteSpan["base"] },
): Promise<W> {
  if (!hasWrittenNotes(project)) return work;
  const [{ fromSources }, { commits }] = await Promise.all([
    loadNoteSources(),
    // The work lacks what was squashed into the base, but a note's history may lead through it.
    project.packageName === undefined
      ? readRange(project, range)
      : readPackageRange(project, range),
  ]);
  return fromSources(project, work, { base, commits, own: work.commits });
}
