import { withStandIns } from "../release/catalog.ts";
import { attempt } from "../errors.ts";
import { projectsToRelease } from "../release/members.ts";
import type { Project } from "../release/project.ts";
import { readCommitter, readReleases } from "../release/read.ts";
import { findRelease, listReleases, selector } from "../release/select.ts";
import { verifyReleases } from "../release/verify.ts";
import { type DirtyOptions, findCurrent } from "./dirty/current.ts";
import { explainCurrent } from "./explain.ts";
import { positionFromDate } from "./from_date.ts";
import { loadChangelogs } from "./lazy.ts";
import type { ReleaseSource } from "./source.ts";
import { verifyChangelog } from "./changelog/verify.ts";

/** How a repository's version is worked out. */
export interface VersionOptions extends DirtyOptions {
  /** From the commits' dates, and not from tags. */
  fromDate?: boolean;
}

export function repositorySource(project: Project, how?: VersionOptions): ReleaseSource {
  const locate = how?.fromDate ? positionFromDate : undefined;
  return {
    config: project.config,
    packageName: project.packageName,
    root: project.repository.root,
    files: project.files,
    current: () => findCurrent(project, how, locate),
    project,
    packages: () => projectsToRelease(project).map(({ packageName }) => packageName),
    forPackage: (name, options) => repositorySource(project.forPackage(name, options), how),
    releasedVersions: () =>
      attempt(() => project.catalog)?.releases.map(({ version }) => version.text) ?? [],
    explain: (current) => explainCurrent(project, current),
    async dateAndSummary({ tag, distance, commit }) {
      const tags = tag && withStandIns(project.catalog).filter(({ name }) => name === tag);
      const [base] = tags ? await readReleases(project, tags) : [];
      return {
        date: base && distance === 0 ? base.date : (await readCommitter(project, commit)).date,
        summary: base?.summary ?? "",
      };
    },
    release: async (wanted) =>
      (await readReleases(project, [await findRelease(project, wanted)]))[0],
    async releases(selection = {}) {
      const isSelected = selector(project.config.scheme, selection);
      const releases = (await listReleases(project, selection)).filter(isSelected);
      await verifyReleases(project, releases);
      return releases;
    },
    presentation: async () => (await loadChangelogs()).presentationOf(project),
    async changelog(asked = {}) {
      // A package's changelog starts with the version being built, and no other branch's.
      const byDefault = project.config.settings["changelog.allBranches"] && !asked.withBuild;
      const options = { ...asked, allBranches: asked.allBranches ?? byDefault };
      const { gatherChangelog } = await loadChangelogs();
      const current = options.withBuild ? findCurrent(project, how, locate) : undefined;
      const changelog = await gatherChangelog(project, options, current);
      await verifyChangelog(project, changelog.releases, options);
      return changelog;
    },
  };
}
