import type { Settings } from "../config/settings.ts";
import { AnnotagError, Exit } from "../errors.ts";
import { highestFirst } from "../release/catalog.ts";
import type { Project } from "../release/project.ts";
import { labelled } from "../version/stage.ts";
import {
  inPublishingOrder,
  type Link,
  type Name,
  reasonFor,
  type Update,
  updateFor,
} from "./dependents.ts";
import { type Next, nextRelease, releaseAs, type VersionRequest } from "./next.ts";
import type { Unreleased } from "./commits/unreleased.ts";

/** A package that may be released. */
export interface Candidate {
  project: Project;
  unreleased: Unreleased;
  /** What is asked of it. Without a wish, only its siblings can give it a release. */
  wish: VersionRequest | undefined;
}

/** All that a plan is worked out from. */
export interface Facts {
  candidates: readonly Candidate[];
  links: readonly Link[];
  groups: readonly (readonly Name[])[];
  /** Like groups, but only those with a release of their own take the version. */
  linked: readonly (readonly Name[])[];
  /** Those that are linked to a candidate and are none. Only their versions count. */
  bystanders: readonly Omit<Candidate, "wish">[];
  policy: Settings["release.dependents"];
  /** What was asked of the release as a whole. */
  wish: VersionRequest;
}

/** One release of a plan. */
export interface Planned extends Next, Pick<Candidate, "project" | "unreleased"> {
  /** The siblings' versions that it catches up with. */
  updates: Update[];
  /** From 1. It needs only releases of earlier rounds, as far as a cycle allows. */
  round: number;
}

/** What is to be released, and what is not. */
export interface Plan {
  /** In the order in which to publish them. */
  releases: Planned[];
  /** The updates that packages outside the plan go without. */
  leftBehind: Update[];
  /** Why a candidate has no release: there is nothing to release, or its version is refused. */
  obstacles: Map<Name, AnnotagError>;
  /** The packages need each other, or share versions. */
  isLinked: boolean;
}

/** A package's release, or why it has none. */
type Decision = Next | AnnotagError;

/** Works out the releases that the commits ask for, and those that follow from them. */
export function workOutPlan(facts: Facts): Plan {
  const { candidates, links, policy, wish } = facts;
  const units = unitsOf(facts);
  const linked = new Set(facts.linked.flat());
  const names = new Set(candidates.map(nameOf));
  const decisions = new Map<Name, Decision>();
  const due = new Map<Name, Update>();
  const settle = (unit: readonly Candidate[]): void => {
    const isLinked = linked.has(nameOf(unit[0]));
    for (const [name, decision] of decide(unit, due, { wish, isLinked })) {
      decisions.set(name, decision);
    }
  };
  const nextOf = (name: Name): Next | undefined => {
    const decision = decisions.get(name);
    return decision instanceof AnnotagError ? undefined : decision;
  };
  const updateOf = (link: Link): Update | undefined => {
    const standing = wish.pre === undefined ? link.latestFinal : link.latest;
    return updateFor(link, nextOf(link.on)?.version ?? standing, policy);
  };
  new Set(units.values()).forEach(settle);

  // A package falls due only once, so a cycle ends.
  const linksOn = Map.groupBy(links, ({ on }) => on);
  const waiting = policy === "never" ? [] : [...links];
  for (const link of waiting) {
    const unit = names.has(link.from) && units.get(link.from);
    const update = unit && !due.has(link.from) && updateOf(link);
    if (!update) continue;
    due.set(link.from, update);
    settle(unit);
    for (const candidate of unit) waiting.push(...linksOn.get(nameOf(candidate)) ?? []);
  }

  const updates = Map.groupBy(links.flatMap((link) => updateOf(link) ?? []), (u) => u.link.from);
  const releases = inPublishingOrder([...names].filter(nextOf), links).map(
    ([name, round]) => {
      const { project, unreleased } = units.get(name)!.find((each) => nameOf(each) === name)!;
      const own = policy === "never" ? [] : oneEach(updates.get(name) ?? []);
      return { ...nextOf(name)!, project, unreleased, updates: own, round };
    },
  );
  return {
    releases,
    leftBehind: [...updates].flatMap(([name, own]) => nextOf(name) ? [] : oneEach(own)),
    obstacles: new Map(
      [...decisions].flatMap(([name, each]) =>
        each instanceof AnnotagError && names.has(name) ? [[name, each] as const] : []
      ),
    ),
    isLinked: links.length > 0 || facts.groups.length > 0 || linked.size > 0,
  };
}

/** Whether an obstacle is more than that there is nothing to release. */
export function isRefusal({ status }: AnnotagError): boolean {
  return status !== Exit.nothingToRelease;
}

function nameOf({ project }: Candidate): Name {
  return project.packageName;
}

// A sibling may be named in several of a manifest's lists.
function oneEach(updates: readonly Update[]): Update[] {
  return [...new Map(updates.map((update) => [update.link.name, update])).values()];
}

/** For each candidate, all that share its version. */
function unitsOf({ candidates, bystanders, groups, linked }: Facts): Map<Name, Candidate[]> {
  const all = [...candidates, ...bystanders.map((each) => ({ ...each, wish: undefined }))];
  const groupOf = new Map(
    [...groups, ...linked].flatMap((group) => group.map((name) => [name, group] as const)),
  );
  const units = Map.groupBy(all, (each) => groupOf.get(nameOf(each)) ?? each);
  return new Map([...units.values()].flatMap((unit) => unit.map((each) => [nameOf(each), unit])));
}

/**
 * Each member steps from the highest base among them, and all take the highest result.
 * Of linked ones, only those take it that asked for a release.
 */
function decide(
  unit: readonly Candidate[],
  due: Map<Name, Update>,
  { wish: whole, isLinked }: { wish: VersionRequest; isLinked: boolean },
): Map<Name, Decision> {
  const [base] = unit.flatMap(({ unreleased }) => unreleased.base ?? []).sort(highestFirst);
  const [untagged] = unit.flatMap(({ unreleased }) => unreleased.untagged ?? [])
    .filter(({ version }) => version.compareAsRelease(base.version) > 0).sort(highestFirst);
  const forEach = (decision: (member: Candidate) => Decision): Map<Name, Decision> =>
    new Map(unit.map((member) => [nameOf(member), decision(member)]));
  const asked: (Next & { by: Name })[] = [];
  const idle = new Map<Name, AnnotagError>();
  const whyIdle = (member: Candidate): AnnotagError =>
    (isLinked ? idle.get(nameOf(member)) : [...idle.values()].at(-1)) ??
      new AnnotagError(Exit.nothingToRelease, "nothing to release");
  try {
    for (const candidate of unit) {
      const wish = wishOf(candidate, due.get(nameOf(candidate)), whole);
      if (!wish) continue;
      const { project, unreleased } = candidate;
      try {
        if (isLinked) requireOwnRelease(candidate, wish);
        const next = nextRelease(project, { ...unreleased, base, untagged }, wish);
        asked.push({ ...next, by: nameOf(candidate) });
      } catch (error) {
        if (!(error instanceof AnnotagError) || isRefusal(error)) throw error;
        idle.set(nameOf(candidate), error);
      }
    }
    const [lead] = asked.sort(highestFirst);
    return forEach((member) => {
      const name = nameOf(member);
      if (!lead || isLinked && !asked.some(({ by }) => by === name)) return whyIdle(member);
      const reason = `it shares its version with ${lead.by ?? "the root"}`;
      return name === lead.by ? lead : releaseAs(member.project, { version: lead.version, reason });
    });
  } catch (error) {
    if (error instanceof AnnotagError) return forEach(() => error);
    throw error;
  }
}

/** The others' versions say how high a linked package goes, not whether it is released. */
function requireOwnRelease({ project, unreleased }: Candidate, wish: VersionRequest): void {
  try {
    nextRelease(project.quietly(), unreleased, wish);
  } catch (error) {
    // A refusal is of a number that it may not get.
    if (!(error instanceof AnnotagError) || !isRefusal(error)) throw error;
  }
}

function wishOf(
  { wish, unreleased }: Candidate,
  update: Update | undefined,
  { pre, build, date }: VersionRequest,
): VersionRequest | undefined {
  if (!update) {
    return wish && !unreleased.base ? { ...wish, because: "it is the first release" } : wish;
  }
  const because = reasonFor(update);
  if (wish?.step !== undefined) return { ...wish, because };
  // A final must not rest on a prerelease.
  const { prerelease, parts } = update.version;
  const label = pre ?? (prerelease ? labelled(parts.pre)?.label ?? "" : undefined);
  return { pre: label, build, date, because };
}
