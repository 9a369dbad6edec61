import { AnnotagError, attempt, causedBy } from "../errors.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { ancestryOf } from "../release/package_history.ts";
import type { Project } from "../release/project.ts";
import { verifyTags } from "../release/verify.ts";
import { Version } from "../version/version.ts";
import type { PackageDependency } from "./decide/dependents.ts";
import type { PackageName } from "./decide/facts.ts";
import type { PlanFacts } from "./decide/plan.ts";
import { committedWorkspace } from "./notes/committed_workspace.ts";
import type { Untagged } from "./notes/work.ts";

/** The dependencies of `projects` on each other, with the versions that each was last built on. */
export async function readDependencies(
  projects: readonly Project[],
  untagged: ReadonlyMap<PackageName, Untagged | undefined>,
): Promise<Pick<PlanFacts, "dependencies" | "development">> {
  const [first] = projects;
  const releasesDependents = first.config.settings["release.dependents"] !== "never";
  // A manifest that cannot be read may hide a dependent, which is fatal if dependents get releases.
  const tolerated = releasesDependents ? causedBy() : causedBy(AnnotagError);
  const workspace = await attempt(() => committedWorkspace(first), tolerated);
  for (const fault of workspace?.modules.faults.values() ?? []) if (!tolerated(fault)) throw fault;
  const byName = new Map(projects.map((project) => [project.packageName, project]));
  const needs = (workspace?.needs ?? []).filter(({ from, on }) =>
    byName.has(from) && byName.has(on)
  );
  const relevant = needs.filter(({ dependency }) => !dependency.isDevelopment);
  // `cargo publish` looks up a development dependency too, at the version that was stamped.
  const development = needs.filter(({ dependency }) =>
    dependency.isDevelopment && dependency.places.length > 0
  );
  if (relevant.length === 0) return { dependencies: [], development };
  const ancestry = await ancestryOf(first);
  const releases = new Map(projects.map(({ packageName: name, catalog }) => {
    const reachable = catalog.releases.filter(({ commit }) => ancestry.has(commit));
    return [name, [untagged.get(name) ?? [], reachable].flat()];
  }));
  const dependencies: PackageDependency[] = [];
  for (const [commit, own] of Map.groupBy(relevant, ({ from }) => releases.get(from)![0]?.commit)) {
    const later = new Set(commit ? ancestry.since([commit]) : []);
    for (const need of own) {
      const sibling = byName.get(need.on)!;
      const theirs = releases.get(need.on)!;
      // A package that was released before its sibling ever was counts as built on the sibling's first.
      const builtOn = theirs.find((tag) => !later.has(tag.commit)) ?? theirs.at(-1);
      const [latest, final] = [theirs[0], theirs.find(({ version }) => !version.prerelease)];
      const tags = [builtOn, latest, final].filter((tag): tag is ReleaseTag =>
        !!tag && "name" in tag
      );
      if (releasesDependents) await verifyTags(sibling, tags);
      dependencies.push({
        from: need.from,
        on: need.on,
        name: need.sibling.name ?? need.on ?? ".",
        admits: need.dependency.admits,
        released: releases.get(need.from)![0]?.version,
        builtOn: builtOn?.version ??
          Version.tryParse(need.sibling.version ?? "", sibling.naming.scheme),
        latest: latest?.version,
        latestFinal: final?.version,
      });
    }
  }
  return { dependencies, development };
}
