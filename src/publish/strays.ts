import { refused } from "../errors.ts";
import { TAGS } from "../git/refs.ts";
import type { PackageRelease } from "../plan/decide/plan.ts";
import type { PackageState } from "../plan/gather.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import { listed, type PushPlan } from "./push.ts";
import { takeBackCommands } from "./push_advice.ts";
import { releaseRuns } from "./release_runs.ts";

/** What a run of `release` is about to do. */
interface Outgoing {
  states: readonly PackageState[];
  releases: readonly PackageRelease[];
  push: PushPlan;
  /** It asks for what an earlier run made on this commit. */
  isRepeat: boolean;
}

/**
 * Gives the `earlier` tags that may go along. One that shares its commit with a later release, or is
 * above it, was probably a slip. So is one on this commit, unless this run asks for it again.
 */
export async function withoutStrays(
  project: Project,
  earlier: readonly string[],
  { states, releases, push, isRepeat }: Outgoing,
): Promise<string[]> {
  const names = new Set(earlier);
  const strays: string[] = [];
  for (const { project: owner } of states) {
    const version = releases.find(({ name }) => name === owner.packageName)?.version;
    for (const tag of owner.catalog.releases.filter(({ name }) => names.has(name))) {
      const isStray = tag.commit === project.commit && (version || !isRepeat) ||
        version && tag.version.compare(version) > 0 ||
        await isOvertaken(owner, tag);
      if (isStray) strays.push(tag.name);
    }
  }
  if (strays.length === 0) return [...earlier];
  if (!push.published) {
    project.warn(`${listed(strays)} is not sent along, since this run did not ask for it`);
    return earlier.filter((name) => !strays.includes(parseCompanion(name)?.subject ?? name));
  }
  const branch = push.branch === undefined ? [] : [push.branch];
  const refs = [...branch, ...strays.map((name) => TAGS + name)];
  throw refused(
    `${listed(strays)} was never pushed, and this run would publish it unasked`,
    "If it was a mistake, take it back and run the command again:",
    ...takeBackCommands(project, strays),
    "If you want it, publish it first:",
    `  ${shellCommand("git", "push", "--atomic", "--", push.remote, ...refs)}`,
  );
}

/** Whether a later run made a release of this history on the commit of `tag`, or below it. */
async function isOvertaken(project: Project, tag: ReleaseTag): Promise<boolean> {
  const runs = releaseRuns(project).map(({ tags }) => tags.map(({ name }) => name));
  const later = runs.slice(0, Math.max(runs.findIndex((run) => run.includes(tag.name)), 0)).flat();
  const ancestors = await project.ancestors();
  return project.catalog.releases.some(({ name, commit, version }) =>
    later.includes(name) && ancestors.has(commit) &&
    (commit === tag.commit || version.compare(tag.version) < 0)
  );
}
