import type { Range } from "../../git/graph.ts";
import { readPackageRange } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { loadNoteSources } from "./lazy.ts";
import type { NoteSpan } from "./span.ts";
import type { Work } from "./work.ts";

/** Whether any of the project's notes are written by hand. */
export function hasWrittenNotes({ config }: Project): boolean {
  return config.settings["notes.from"].some((source) => source !== "commits");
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
    project.packageName === undefined ? work : readPackageRange(project, range),
  ]);
  return fromSources(project, work, { base, commits, own: work.commits });
}
