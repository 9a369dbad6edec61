import { type AnnotagError, refused } from "../errors.ts";
import { TAGS } from "../git/refs.ts";
import type { PackageRelease } from "../plan/decide/plan.ts";
import type { PackageState } from "../plan/gather.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import { isSuccessor } from "../version/successor.ts";
import type { Version } from "../version/version.ts";
import { listed, type PushPlan } from "./push.ts";
import { takeBackCommands } from "./push_advice.ts";

/** What a run of `release` is about to do. */
interface Outgoing {
  states: readonly PackageState[];
  releases: readonly PackageRelease[];
  push: PushPlan | undefined;
  /** It asks for what an earlier run made on this commit. */
  isRepeat: boolean;
}

/**
 * Stops at an earlier release that this one seems to correct, as 0.2.0 corrects a mistyped 20.0.0.
 * Gives the `unpushed` tags that may be sent along.
 */
export function withoutMistakes(
  project: Project,
  unpushed: readonly string[],
  { states, releases, push, isRepeat }: Outgoing,
): string[] {
  const names = new Set(unpushed);
  const unasked: string[] = [];
  const isHere = ({ commit }: ReleaseTag): boolean => commit === project.commit;
  for (const { project: { catalog, packageName } } of states) {
    const version = releases.find(({ name }) => name === packageName)?.version;
    const isAboveNew = (tag: ReleaseTag): boolean =>
      !!version && tag.version.compareAsRelease(version) > 0;
    const higherHere = catalog.releases.filter(isAboveNew).filter(isHere);
    if (higherHere.length) throw hiddenBy(project, higherHere, version!, push);
    // The releases are highest first, so the first on a commit is the one that it builds as.
    const waiting = catalog.releases.filter(({ name }) => names.has(name));
    for (const tags of Map.groupBy(waiting, ({ commit }) => commit).values()) {
      const isPassedOver = isHere(tags[0]) && (!!version || !isRepeat);
      const doubtful = tags.filter((tag, index) => isPassedOver || index > 0 || isAboveNew(tag));
      unasked.push(...doubtful.map(({ name }) => name));
    }
  }
  if (unasked.length === 0) return [...unpushed];
  if (push?.published) throw publishedUnasked(project, unasked, push);
  project.warn(`${listed(unasked)} is not sent along, since this run did not ask for it`);
  return unpushed.filter((name) => !unasked.includes(parseCompanion(name)?.subject ?? name));
}

/** Whether `version` is more than one step above `base`, as a mistyped number often is. */
export function skipsVersions({ catalog }: Project, base: Version, version: Version): boolean {
  const taken = catalog.releases.map((tag) => tag.version);
  return version.compareAsRelease(base) > 0 && !isSuccessor(base, version, taken);
}

/** What to do about a published release whose number is too high. */
export function ignoreAdvice(name: string): string {
  return `list ${name} in tags.ignore, and commit and push that before you release again`;
}

/** A commit's version is its highest release, so a lower one on it would never be built. */
function hiddenBy(
  project: Project,
  higher: readonly ReleaseTag[],
  version: Version,
  push: PushPlan | undefined,
): AnnotagError {
  // Without an answer from the remote, each may be either.
  const names = higher.map(({ name }) => name);
  const unpushed = names.filter((name) => !push?.published?.has(name));
  const published = names.filter((name) => push?.published?.has(name) ?? true);
  return refused(
    `${version} would build as ${higher[0].version}, which is on the same commit`,
    ...unpushed.length ? takeBackAdvice(project, unpushed) : [],
    ...published.map((name) => `If it is a published mistake, ${ignoreAdvice(name)}.`),
  );
}

function publishedUnasked(project: Project, names: string[], push: PushPlan): AnnotagError {
  const refs = [...push.branch ? [push.branch] : [], ...names.map((name) => TAGS + name)];
  return refused(
    `${listed(names)} was never pushed, and this run would publish it unasked`,
    ...takeBackAdvice(project, names),
    "If you want it, publish it first:",
    `  ${shellCommand("git", "push", "--atomic", "--", push.remote, ...refs)}`,
  );
}

function takeBackAdvice(project: Project, names: readonly string[]): string[] {
  return [
    "If it was a mistake, take it back and run the command again:",
    ...takeBackCommands(project, names),
  ];
}
