import { releaseGroups } from "../config/groups.ts";
import { warnOfHigherRelease } from "../release/higher_release.ts";
import { projectsToRelease } from "../release/members.ts";
import type { Project } from "../release/project.ts";
import type { Name } from "./dependents.ts";
import { loadLinks } from "./lazy.ts";
import { levelOf, type VersionRequest } from "./next.ts";
import { type Candidate, type Plan, type Planned, workOutPlan } from "./release_plan.ts";
import { findUnreleased } from "./commits/unreleased.ts";
import type { Untagged } from "./notes/work.ts";

/** A package, and what has happened to it since its base. */
export type PackageState = Omit<Candidate, "wish">;

/** What a plan covers. */
export interface Scope {
  /** Every package that has changed, rather than one that was named. */
  all?: boolean;
  /** Only the releases matter, not their order or who is left behind. */
  versionsOnly?: boolean;
  /** Those whose base an earlier run of the same command made. */
  made?: ReadonlySet<Project>;
}

/** Where those stand that a release of `project` may tag: with `all` every package, and else its group. */
export async function standingsOf(project: Project, { all }: Scope = {}): Promise<PackageState[]> {
  const { groups } = releaseGroups(project.config);
  const projects = all
    ? projectsToRelease(project)
    : groups.find((group) => group.includes(project.packageName))
      ?.map((name) => name === project.packageName ? project : project.forPackage(name));
  const standings: PackageState[] = [];
  for (const each of projects ?? [project]) {
    const unreleased = await findUnreleased(each);
    await warnOfHigherRelease(each, unreleased.base);
    standings.push({ project: each, unreleased });
  }
  return standings;
}

/** Gathers the facts about `standings`, and gives the plan. */
export async function planFor(
  standings: readonly PackageState[],
  wish: VersionRequest,
  { all, versionsOnly, made }: Scope = {},
): Promise<Plan> {
  const [{ project }] = standings;
  const policy = project.config.settings["release.dependents"];
  const projects = all
    ? standings.map((each) => each.project)
    : versionsOnly && policy === "never"
    ? []
    : projectsToRelease(project.quietly());
  const isMixed = standings.some(({ project }) => !project.naming.scheme.calendar);
  const sharing = releaseGroups(project.config);
  return workOutPlan({
    candidates: standings.map((each) => ({
      ...each,
      wish: made?.has(each.project) ? undefined : all ? shareOf(wish, each, isMixed) : wish,
    })),
    links: projects.length > 1
      ? await (await loadLinks()).readLinks(projects, await untaggedAmong(projects, standings))
      : [],
    ...sharing,
    bystanders: await bystandersOf(standings, sharing.linked),
    policy,
    wish,
  });
}

/** The next release of one project or package. It fails with status 4 when there is none. */
export async function plannedRelease(
  project: Project,
  wish: VersionRequest = {},
  known?: readonly PackageState[],
): Promise<Planned> {
  const plan = await planFor(known ?? await standingsOf(project), wish, { versionsOnly: true });
  const planned = plan.releases.find((each) => each.project === project);
  if (planned) return planned;
  throw plan.obstacles.get(project.packageName);
}

/** Where those stand that are linked to one of `standings`, and are not among them. */
async function bystandersOf(
  standings: readonly PackageState[],
  linked: readonly Name[][],
): Promise<PackageState[]> {
  const names = new Set(standings.map(({ project }) => project.packageName));
  const others = linked.filter((list) => list.some((name) => names.has(name))).flat();
  const bystanders: PackageState[] = [];
  for (const name of others.filter((name) => !names.has(name))) {
    const project = standings[0].project.quietly().forPackage(name);
    bystanders.push({ project, unreleased: await findUnreleased(project) });
  }
  return bystanders;
}

/** The versions made without a tag. Those of siblings are only worth finding if one of `standings` has one. */
async function untaggedAmong(
  projects: readonly Project[],
  standings: readonly PackageState[],
): Promise<Map<Name, Untagged | undefined>> {
  const found = new Map(standings.map((s) => [s.project.packageName, s.unreleased.untagged]));
  if (!found.values().some(Boolean)) return found;
  for (const each of projects.filter(({ packageName }) => !found.has(packageName))) {
    found.set(each.packageName, (await findUnreleased(each)).untagged);
  }
  return found;
}

/** What a wish for all packages asks of one. */
function shareOf(
  wish: VersionRequest,
  { project, unreleased: { base, commits } }: PackageState,
  isMixed: boolean,
): VersionRequest | undefined {
  const level = levelOf(wish.step);
  if (base?.version.prerelease && (level === "stage" || level === "final")) return wish;
  if (commits.length === 0) return undefined;
  const isLeftToIt = level === "final" ||
    isMixed && project.naming.scheme.calendar && /^(?:major|minor|patch)$/.test(level ?? "");
  return isLeftToIt ? { ...wish, step: undefined } : wish;
}
