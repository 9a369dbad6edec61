import { AnnotagError } from "../errors.ts";
import { type Conflict, conflictIn, evidenceOn, mayLackTags } from "../plan/conflicts.ts";
import { gatherPackages, type PackageState, planFor } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { labelOfRoot } from "../source/changelog/project_name.ts";
import { isoDate } from "../text/dates.ts";
import { readWorkspace } from "../workspace/workspace.ts";
import type { Row } from "./rows.ts";
import { type Step, stepsFor } from "./steps.ts";
import type { Survey } from "./survey.ts";
import { isNewer } from "./tag_families.ts";

/** How the repository fares under a config. */
export interface Trial {
  rootLabel: string;
  rows: Row[];
  conflicts: Conflict[];
  steps: Step[];
}

/** Asks `project` what `status` would, holds the answers against the files, and tries the next steps. */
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

async function rowsOf(
  project: Project,
  states: readonly PackageState[],
  { tags, layout, changelogs }: Survey,
): Promise<Row[]> {
  const { releases } = await planFor(states, { all: project.packages.length > 0 });
  const catalogs = new Map(states.map(({ project }) => [project.packageName, project.catalog]));
  const workspace = readWorkspace(layout.tree, project.config.settings, {
    modules: layout.modules,
    packages: [...catalogs.keys()],
    released: (owner) => catalogs.get(owner)?.releases.map(({ version }) => version.text) ?? [],
  });
  const datedTags = new Map(tags.map((tag) => [tag.name, tag]));
  // The release that init advises is pushed, which checks the remote's tags.
  const lacksTags = await mayLackTags(project, true);
  return Promise.all(states.map(async (state) => {
    const { project: each, unreleased: { base, commits } } = state;
    const next = releases.find(({ name }) => name === each.packageName)?.version;
    const modules = workspace.modulesOf(each.packageName).filter(({ places }) => places.length);
    const seen = base && datedTags.get(base.name);
    const later = each.catalog.releases.filter(({ name, version }) => {
      const other = datedTags.get(name);
      return seen && !version.prerelease && other?.depth !== undefined && isNewer(other, seen);
    });
    return {
      ...await evidenceOn(state, next, workspace),
      lacksTags,
      date: seen && isoDate({ seconds: seen.tagged, offset: 0 }).slice(0, 10),
      commits: commits.length,
      later,
      hasBuildFiles: modules.length > 0 || workspace.filesOf(each.packageName).areListed,
      changelog: () => changelogs.in(each.paths[0] ?? ""),
    };
  }));
}
