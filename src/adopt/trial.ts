import { AnnotagError } from "../errors.ts";
import { type Conflict, conflictIn } from "../plan/conflicts.ts";
import { gatherPackages } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { labelOfRoot } from "../source/changelog/project_name.ts";
import { type Row, rowsOf } from "./rows.ts";
import { type Step, stepsFor } from "./steps.ts";
import type { Survey } from "./survey.ts";

/** How the repository fares under a config. */
export interface Trial {
  rootLabel: string;
  rows: Row[];
  conflicts: Conflict[];
  steps: Step[];
}

/** Asks `project` what `status` would, compares the answers with the files, and tries the next steps. */
export async function tryOut(project: Project, found: Survey): Promise<Trial> {
  const rootLabel = await labelOfRoot(project);
  if (!project.repository.commit) {
    return {
      rootLabel,
      rows: [],
      conflicts: [],
      steps: [{ about: "Commit, and run init again.", commands: [] }],
    };
  }
  try {
    const states = await gatherPackages(project, project.packages.length > 0);
    const rows = await rowsOf(project, states, found);
    const conflicts = [...found.conflicts, ...conflictsAmong(rows)];
    return {
      rootLabel,
      rows,
      conflicts,
      steps: await stepsFor(project, {
        rows,
        states,
        isClear: conflicts.length === 0,
        tree: found.layout.tree,
      }),
    };
  } catch (error) {
    if (!(error instanceof AnnotagError)) throw error;
    const conflict = {
      about: `annotag status fails: ${error.message}`,
      choices: [...error.details],
    };
    return { rootLabel, rows: [], conflicts: [...found.conflicts, conflict], steps: [] };
  }
}

function conflictsAmong(rows: readonly Row[]): Conflict[] {
  const found = rows.flatMap((row) => conflictIn(row) ?? []);
  // Missing tags are the same conflict for every package.
  return [...new Map(found.map((each) => [each.about, each])).values()]
    .map((each) => ({ ...each, about: `${each.about}.` }));
}
