import { type Evidence, evidenceOn, mayLackTags } from "../plan/conflicts.ts";
import { type PackageState, planFor } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { isoDate } from "../text/dates.ts";
import { readWorkspace } from "../workspace/workspace.ts";
import type { Changelog } from "./changelogs.ts";
import type { Survey } from "./survey.ts";
import { isNewer } from "./tag_sets.ts";

/** Where the root or a package stands, by its tags and by its files. */
export interface Row extends Evidence {
  date: string | undefined;
  commits: number;
  hasBuildFiles: boolean;
  changelog(): Changelog | undefined;
}

/** One row for each of `states`. */
export async function rowsOf(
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
