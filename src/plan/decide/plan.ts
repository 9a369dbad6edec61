import { AnnotagError } from "../../errors.ts";
import { labelled } from "../../version/stage.ts";
import {
  type DependencyUpdate,
  type DependentsPolicy,
  inPublishingOrder,
  type Link,
  type PackageDependency,
  updateFor,
} from "./dependents.ts";
import type { PackageFacts, PackageName } from "./facts.ts";
import { decideGroup, type Decision, type Group } from "./group.ts";
import { FIRST_RELEASE, type Next } from "./next.ts";
import { requestAmongAll, type VersionRequest } from "./request.ts";

/** All that a plan is worked out from. */
export interface PlanFacts {
  /** The packages that may be released. */
  candidates: readonly PackageFacts[];
  /** Packages linked to a candidate but not themselves being released. Only their versions count. */
  linkedPackages: readonly PackageFacts[];
  dependencies: readonly PackageDependency[];
  /** Development dependencies whose ranges are stamped. They cause no release, but bear on the order. */
  development?: readonly Link[];
  groups: readonly (readonly PackageName[])[];
  linked: readonly (readonly PackageName[])[];
  policy: DependentsPolicy;
}

/** What is asked of a plan. */
export interface PlanRequest extends VersionRequest {
  /** Every package that has changed, rather than one that was named. */
  all?: boolean;
  /** The packages that an earlier run of the same command has already tagged. */
  alreadyTagged?: ReadonlySet<PackageName>;
}

/** One release of a plan. */
export interface PackageRelease extends Next {
  name: PackageName;
  updates: DependencyUpdate[];
  /** From 1. It needs only releases of earlier rounds, as far as a cycle allows. */
  round: number;
}

/** What is to be released, and what is not. */
export interface Plan {
  /** In the order in which to publish them. */
  releases: PackageRelease[];
  /** The updates that packages outside the plan go without. */
  leftBehind: DependencyUpdate[];
  /** Why a candidate has no release: there is nothing to release, or its version is refused. */
  obstacles: Map<PackageName, AnnotagError>;
  /** Some packages depend on each other, or share a version. */
  hasRelations: boolean;
}

/** Works out the releases that the commits ask for, and those that follow from them. */
export function workOutPlan(facts: PlanFacts, request: PlanRequest = {}): Plan {
  const { candidates, dependencies, development = [], policy } = facts;
  const groups = groupsOf(facts);
  const requests = requestsOf(candidates, request);
  const wantsPrereleases = request.pre !== undefined ||
    candidates.some(({ preMode }) => preMode?.label);
  const decisions = new Map<PackageName, Decision>();
  const due = new Map<PackageName, DependencyUpdate>();
  const decide = (group: Group): void =>
    decideGroup(group, ({ name, base }) => {
      const [own, update] = [requests.get(name), due.get(name)];
      if (update) return requestAfter(update, own?.step, request);
      return own && !base ? { ...own, because: FIRST_RELEASE } : own;
    }).forEach((decision, index) => decisions.set(group.members[index].name, decision));
  const nextOf = (name: PackageName): Next | undefined => {
    const decision = decisions.get(name);
    return decision instanceof AnnotagError ? undefined : decision;
  };
  const updateOf = (dependency: PackageDependency): DependencyUpdate | undefined => {
    const current = wantsPrereleases ? dependency.latest : dependency.latestFinal;
    return updateFor(dependency, nextOf(dependency.on)?.version ?? current, policy);
  };
  new Set(groups.values()).forEach(decide);

  // Each package is made due at most once, so a cycle of dependencies ends.
  const dependents = Map.groupBy(dependencies, ({ on }) => on);
  const queue = policy === "never" ? [] : [...dependencies];
  for (const dependency of queue) {
    const { from } = dependency;
    const update = requests.has(from) && !due.has(from) && updateOf(dependency);
    if (!update) continue;
    due.set(from, update);
    decide(groups.get(from)!);
    for (const { name } of groups.get(from)!.members) queue.push(...dependents.get(name) ?? []);
  }

  const updates = Map.groupBy(dependencies.flatMap((d) => updateOf(d) ?? []), ({ from }) => from);
  const obstacles = new Map<PackageName, AnnotagError>();
  for (const [name, each] of decisions) {
    if (each instanceof AnnotagError && requests.has(name)) obstacles.set(name, each);
  }
  const order = inPublishingOrder([...requests.keys()].filter(nextOf), dependencies, development);
  return {
    releases: order.map(({ name, round }) => {
      const own = policy === "never" ? [] : oneEach(updates.get(name) ?? []);
      return { ...nextOf(name)!, name, round, updates: own };
    }),
    leftBehind: [...updates].flatMap(([name, own]) => nextOf(name) ? [] : oneEach(own)),
    obstacles,
    hasRelations: [dependencies, development, facts.groups, facts.linked].some(({ length }) =>
      length
    ),
  };
}

// A manifest may name a dependency in several of its lists.
function oneEach(updates: readonly DependencyUpdate[]): DependencyUpdate[] {
  return [...new Map(updates.map((update) => [update.name, update])).values()];
}

/** The group of each package. */
function groupsOf(facts: PlanFacts): Map<PackageName, Group> {
  const { candidates, linkedPackages, groups, linked } = facts;
  const listOf = new Map([...groups, ...linked].flatMap((list) => list.map((n) => [n, list])));
  const linkedNames = new Set(linked.flat());
  const byList = Map.groupBy([...candidates, ...linkedPackages], (p) => listOf.get(p.name) ?? p);
  return new Map([...byList.values()].flatMap((members) => {
    const group = { members, isLinked: linkedNames.has(members[0].name) };
    return members.map(({ name }) => [name, group]);
  }));
}

/** What is asked of each candidate. One with no request is released only because of others. */
function requestsOf(
  candidates: readonly PackageFacts[],
  { all, alreadyTagged, ...request }: PlanRequest,
): Map<PackageName, VersionRequest | undefined> {
  const areAllCalendars = candidates.every(({ naming }) => naming.scheme.calendar);
  return new Map(candidates.map((each) => {
    // Leaving pre mode finishes every prerelease, changed or not.
    const isDue = each.preMode?.isOver && each.base?.version.prerelease && !request.step;
    const own = all && !isDue ? requestAmongAll(each, request, areAllCalendars) : request;
    return [each.name, alreadyTagged?.has(each.name) ? undefined : own];
  }));
}

/** What is asked of a package that `update` has made due. */
function requestAfter(
  { version, reason }: DependencyUpdate,
  step: string | undefined,
  { pre, build, date }: VersionRequest,
): VersionRequest {
  // A final must not depend on a prerelease.
  const inherits = step === undefined && version.prerelease;
  const label = pre ?? (inherits ? labelled(version.parts.pre)?.label ?? "" : undefined);
  return { step, pre: label, build, date, because: reason };
}
