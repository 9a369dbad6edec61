import { findCurrent } from "../release/current.ts";
import type { Project } from "../release/project.ts";
import type { Source } from "./source.ts";

/** A repository as a source. All but the version is loaded on demand, to keep `version` quick. */
export function repositorySource(project: Project): Source {
  const reading = () => import("../release/read.ts");
  const selecting = () => import("../release/select.ts");
  const gathering = () => import("../release/changelog.ts");
  return {
    config: project.config,
    packageName: project.packageName,
    root: project.repository.root,
    files: project.files,
    current: () => findCurrent(project),
    explain: async (current) =>
      (await import("../release/explain.ts")).explainCurrent(project, current),
    async dated({ tag, distance, commit }) {
      const { readReleases, readCommitter } = await reading();
      const [base] = tag
        ? await readReleases(project, project.catalog.releases.filter(({ name }) => name === tag))
        : [];
      return {
        date: base && distance === 0 ? base.date : (await readCommitter(project, commit)).date,
        summary: base?.summary ?? "",
      };
    },
    async release(wanted) {
      const tag = await (await selecting()).findRelease(project, wanted);
      return (await (await reading()).readReleases(project, [tag]))[0];
    },
    notesSince: async (since, wanted) =>
      (await import("../release/span.ts")).notesSince(project, since, wanted),
    async releases(selection = {}) {
      const { listReleases, selector } = await selecting();
      return (await listReleases(project, selection)).filter(
        selector(project.config.scheme, selection),
      );
    },
    presentation: async () => (await gathering()).presentationOf(project),
    changelog: async (options) => (await gathering()).gatherChangelog(project, options),
  };
}
