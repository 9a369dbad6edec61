import { releaseGroups } from "../config/groups.ts";
import { warnOfHigherRelease } from "../release/higher_release.ts";
import { projectsToRelease } from "../release/members.ts";
import type { Project } from "../release/project.ts";
import { breakInPrereleases } from "./commits/channels.ts";
import { findUnreleased, readUnreleased, type Unreleased } from "./commits/unreleased.ts";
import type { PackageFacts, PackageName } from "./decide/facts.ts";
import { type PackageRelease, type Plan, type PlanRequest, workOutPlan } from "./decide/plan.ts";
import type { VersionRequest } from "./decide/request.ts";
import { loadDependencyReader } from "./lazy.ts";
import type { Untagged } from "./notes/work.ts";
import { rivalsOf } from "./other_branches.ts";
import { readPackaging } from "./packaging.ts";

/** A package, and what has happened to it since its base. */
export interface PackageState extends Pick<PackageFacts, "packaging" | "rivals" | "earlierBreak"> {
  project: Project;
  unreleased: Unreleased;
  /** A warning has said that a higher release was never merged back. */
  isBehind?: boolean;
}

/** A release of a plan, with what its notes are drafted from. */
export type Planned = PackageRelease & PackageState;

/** The packages that a release of `project` may tag: with `all` every one, and else its group. */
export async function gatherPackages(project: Project, all = false): Promise<PackageState[]> {
  const { groups } = releaseGroups(project.config);
  const projects = all
    ? projectsToRelease(project)
    : groups.find((group) => group.includes(project.packageName))
      ?.map((name) => name === project.packageName ? project : project.forPackage(name));
  const states: PackageState[] = [];
  for (const each of projects ?? [project]) {
    const unreleased = await findUnreleased(each);
    states.push({
      project: each,
      unreleased,
      isBehind: await warnOfHigherRelease(each, unreleased.base),
      packaging: await readPackaging(each, unreleased.base),
      rivals: await rivalsOf(each, unreleased),
      earlierBreak: await breakInPrereleases(each, unreleased),
    });
  }
  return states;
}

/** All that one package's next version depends on, as plain data. */
function factsOf(state: PackageState): PackageFacts {
  const { project, unreleased, packaging, rivals, earlierBreak } = state;
  const { packageName: name, naming, config, catalog: { releases, lightweight } } = project;
  const { commits: { length: commitCount }, ...work } = unreleased;
  const [firstVersion, now] = [config.settings["release.first"], Date.now() / 1000];
  return {
    name,
    naming,
    firstVersion,
    now,
    releases,
    lightweight,
    commitCount,
    packaging,
    rivals,
    earlierBreak,
    ...work,
  };
}

/** Gathers the other facts and decides. With `versionsOnly`, dependencies that cause no release go unread. */
export async function planFor(
  states: readonly PackageState[],
  { versionsOnly, ...request }: PlanRequest & { versionsOnly?: boolean },
): Promise<Plan> {
  const [{ project }] = states;
  const policy = project.config.settings["release.dependents"];
  const projects = request.all
    ? states.map((each) => each.project)
    : versionsOnly && policy === "never"
    ? []
    : projectsToRelease(project);
  const { groups, linked } = releaseGroups(project.config);
  const needs = projects.length > 1
    ? await (await loadDependencyReader())
      .readDependencies(projects, await untaggedAmong(projects, states))
    : { dependencies: [] };
  const linkedPackages = await linkedTo(states, linked);
  const candidates = states.map(factsOf);
  return workOutPlan({ candidates, linkedPackages, ...needs, groups, linked, policy }, request);
}

/** The next release of one project or package. It fails with status 4 when there is none. */
export async function plannedRelease(project: Project, request: VersionRequest): Promise<Planned> {
  const states = await gatherPackages(project);
  return releaseOf(project, states, await planFor(states, { ...request, versionsOnly: true }));
}

/** The release that `plan` has for `project`. If it has none, this fails with the reason. */
export function releaseOf(project: Project, states: readonly PackageState[], plan: Plan): Planned {
  const release = plan.releases.find(({ name }) => name === project.packageName);
  if (!release) throw plan.obstacles.get(project.packageName);
  return { ...release, ...states.find((each) => each.project.packageName === release.name)! };
}

/** The other packages that `release.linked` joins to one of `states`. */
async function linkedTo(
  states: readonly PackageState[],
  linked: readonly PackageName[][],
): Promise<PackageFacts[]> {
  const names = new Set(states.map(({ project }) => project.packageName));
  const others = linked.filter((list) => list.some((name) => names.has(name))).flat();
  const found: PackageFacts[] = [];
  for (const name of others.filter((name) => !names.has(name))) {
    const project = states[0].project.forPackage(name);
    found.push(factsOf({ project, unreleased: await readUnreleased(project) }));
  }
  return found;
}

/** Each package's version that was made without a tag. Others are read only if `states` has one. */
async function untaggedAmong(
  projects: readonly Project[],
  states: readonly PackageState[],
): Promise<Map<PackageName, Untagged | undefined>> {
  const found = new Map(states.map((s) => [s.project.packageName, s.unreleased.untagged]));
  if (!found.values().some(Boolean)) return found;
  for (const each of projects.filter(({ packageName }) => !found.has(packageName))) {
    found.set(each.packageName, (await readUnreleased(each)).untagged);
  }
  return found;
}
