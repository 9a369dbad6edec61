import { AnnotagError, Exit } from "../../errors.ts";
import { highestFirst } from "../../version/order.ts";
import type { PackageFacts } from "./facts.ts";
import { type Next, nextRelease, releaseAs } from "./next.ts";
import type { VersionRequest } from "./request.ts";

/** A package's release, or why it has none. */
export type Decision = Next | AnnotagError;

/** Packages that share a version. A package in no group is one by itself. */
export interface Group {
  members: readonly PackageFacts[];
  /** Only the members with a release of their own take the version. */
  isLinked: boolean;
}

/** The release that `choose` gives, or the error that it fails with. */
export function decisionOf(choose: () => Next): Decision {
  try {
    return choose();
  } catch (error) {
    if (error instanceof AnnotagError) return error;
    throw error;
  }
}

/** Whether a version was refused. Having nothing to release is no refusal. */
export function isRefusal(decision: Decision): boolean {
  return decision instanceof AnnotagError && decision.status !== Exit.nothingToRelease;
}

/**
 * A decision for each member. Each steps from the highest base among them, and all take the highest
 * result. One refusal stops them all.
 */
export function decideGroup(
  { members, isLinked }: Group,
  requestOf: (member: PackageFacts) => VersionRequest | undefined,
): Decision[] {
  const [base] = members.flatMap(({ base }) => base ?? []).sort(highestFirst);
  const [untagged] = members.flatMap(({ untagged }) => untagged ?? [])
    .filter(({ version }) => version.compareAsRelease(base.version) > 0).sort(highestFirst);
  const own = members.map((member) => {
    const request = requestOf(member);
    if (!request) return undefined;
    // The others' versions say how high a linked package goes, not whether it is released.
    const alone = isLinked && decisionOf(() => nextRelease(member, request));
    if (alone instanceof AnnotagError && !isRefusal(alone)) return alone;
    return decisionOf(() => nextRelease({ ...member, base, untagged }, request));
  });
  const asked = own.filter((each) => each !== undefined);
  const [highest] = asked.flatMap((each) => each instanceof AnnotagError ? [] : each)
    .sort(highestFirst);
  const leader = members[own.indexOf(highest)]?.name;
  const decisions = members.map((member, index): Decision => {
    const decision = isLinked ? own[index] : highest ?? asked.at(-1);
    if (!decision) return new AnnotagError(Exit.nothingToRelease, "nothing to release");
    if (decision instanceof AnnotagError || member.name === leader) return decision;
    const reason = `it shares its version with ${leader ?? "the root"}`;
    return decisionOf(() => releaseAs(member, { version: highest.version, reason }));
  });
  const refusal = [...asked, ...decisions].find(isRefusal);
  return refusal ? members.map(() => refusal) : decisions;
}
