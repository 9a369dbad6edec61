import { AnnotagError } from "../errors.ts";
import type { Change } from "../model.ts";
import { type Current, spellCurrent } from "../release/current.ts";
import { reasonFor } from "./dependents.ts";
import { notesOf } from "./draft.ts";
import { nextRelease } from "./next.ts";
import type { PackageState } from "./planning.ts";
import { isRefusal, type Plan } from "./release_plan.ts";

/** Where a project or package stands, as `status --json` prints it. */
export interface Status {
  package: string | null;
  version: string;
  /** The base's tag. */
  tag: string | null;
  dirty: boolean;
  changes: Change[];
  /** How many of the changes each source of notes gave. */
  sources: Record<string, number>;
  /** Null when there is nothing to release. */
  next: string | null;
  /** Its tag, its round of publishing from 1, and why it is released. */
  planned: { tag: string; round: number; reason: string } | null;
  /** Why it is left behind, once for each sibling. */
  leftBehind: string[];
}

/** The status of one project or package of `plan`, whose build is `current`. */
export function statusOf(standing: PackageState, current: Current, plan: Plan): Status {
  const { project, unreleased } = standing;
  const planned = plan.releases.find((each) => each.project === project);
  const obstacle = plan.obstacles.get(project.packageName);
  // One package's trouble should not hide the others.
  if (obstacle && isRefusal(obstacle)) project.warn(obstacle.message);
  const isIdle = obstacle && !isRefusal(obstacle);
  return {
    package: project.packageName ?? null,
    version: spellCurrent(current),
    tag: current.tag ?? null,
    dirty: current.dirty,
    changes: notesOf(project, { ...unreleased, updates: planned?.updates }, "").changes,
    sources: Object.fromEntries(
      (unreleased.sources ?? ["commits"]).map((source) => [
        source,
        unreleased.entries.filter(({ note }) => (note?.source ?? "commits") === source).length,
      ]),
    ),
    next: planned?.version.text ?? (isIdle ? whenNamed(standing) : null),
    planned: planned ? { tag: planned.tag, round: planned.round, reason: planned.reason } : null,
    leftBehind: plan.leftBehind.filter(({ link }) => link.from === project.packageName)
      .map(reasonFor),
  };
}

/** `release --all` passes over a package with no commits, which may still be a prerelease to finish. */
function whenNamed({ project, unreleased }: PackageState): string | null {
  if (unreleased.base && !unreleased.base.version.prerelease) return null;
  try {
    return nextRelease(project, unreleased).version.text;
  } catch (error) {
    if (!(error instanceof AnnotagError)) throw error;
    project.warn(error.message);
    return null;
  }
}
