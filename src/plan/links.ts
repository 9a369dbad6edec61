import { AnnotagError, attempt } from "../errors.ts";
import type { Ancestry } from "../git/ancestry.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { ancestryOf } from "../release/package_history.ts";
import type { Project } from "../release/project.ts";
import { verifyTags } from "../release/verify.ts";
import { Version } from "../version/version.ts";
import type { Need } from "../workspace/workspace.ts";
import { committedWorkspace } from "./notes/committed_workspace.ts";
import type { Link, Name } from "./dependents.ts";
import type { Untagged } from "./notes/work.ts";

/** What `projects` need of each other, and how that stood when each was last released. */
export async function readLinks(
  projects: readonly Project[],
  untagged: ReadonlyMap<Name, Untagged | undefined>,
): Promise<Link[]> {
  const [first] = projects;
  const decides = first.config.settings["release.dependents"] !== "never";
  const needs = await needsIn(first, decides);
  const byName = new Map(projects.map((project) => [project.packageName, project]));
  const counted = needs.filter(({ from, on, dependency }) =>
    !dependency.isDevelopment && byName.has(from) && byName.has(on)
  );
  if (counted.length === 0) return [];
  const ancestry = await ancestryOf(first);
  const releases = new Map(projects.map((each) => [
    each.packageName,
    [untagged.get(each.packageName) ?? [], reachable(each, ancestry)].flat(),
  ]));
  const links: Link[] = [];
  for (const [commit, own] of Map.groupBy(counted, ({ from }) => releases.get(from)![0]?.commit)) {
    const later = new Set(commit ? ancestry.since([commit]) : []);
    for (const need of own) {
      const sibling = byName.get(need.on)!;
      const theirs = releases.get(need.on)!;
      // What was released before its sibling's first release can have been used with no other.
      const then = theirs.find((tag) => !later.has(tag.commit)) ?? theirs.at(-1);
      const [latest, final] = [theirs[0], theirs.find(({ version }) => !version.prerelease)];
      const tags = [then, latest, final].filter((tag): tag is ReleaseTag => !!tag && "name" in tag);
      if (decides) await verifyTags(sibling, tags);
      links.push({
        from: need.from,
        on: need.on,
        name: need.sibling.name ?? need.on ?? ".",
        range: need.dependency.range,
        admits: need.dependency.admits,
        own: releases.get(need.from)![0]?.version,
        then: then?.version ?? committedVersion(need, sibling),
        latest: latest?.version,
        latestFinal: final?.version,
      });
    }
  }
  return links;
}

/** A manifest that cannot be read may hide a dependent, which is fatal if that `decides` releases. */
async function needsIn(project: Project, decides: boolean): Promise<Need[]> {
  try {
    const { needs, modules } = await committedWorkspace(project);
    if (decides) { for (const fault of modules.faults.values()) throw fault; }
    return needs;
  } catch (error) {
    if (decides || !(error instanceof AnnotagError)) throw error;
    return [];
  }
}

function reachable(project: Project, ancestry: Ancestry): ReleaseTag[] {
  return project.catalog.releases.filter(({ commit }) => ancestry.has(commit));
}

function committedVersion({ sibling }: Need, { naming: { scheme } }: Project): Version | undefined {
  return attempt(() => Version.parse(sibling.version ?? "", scheme));
}
