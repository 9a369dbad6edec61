import type { Change } from "../model.ts";
import { type Current, spellCurrent } from "../release/current.ts";
import { isRefusal } from "./decide/group.ts";
import type { Plan } from "./decide/plan.ts";
import { notesOf } from "./draft.ts";
import type { PackageState } from "./gather.ts";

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
export function statusOf(state: PackageState, current: Current, plan: Plan): Status {
  const { project, unreleased } = state;
  const planned = plan.releases.find(({ name }) => name === project.packageName);
  const obstacle = plan.obstacles.get(project.packageName);
  // One package's trouble should not hide the others.
  if (obstacle && isRefusal(obstacle)) project.warn(obstacle.message);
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
    next: planned?.version.text ?? null,
    planned: planned ? { tag: planned.tag, round: planned.round, reason: planned.reason } : null,
    leftBehind: plan.leftBehind.filter(({ from }) => from === project.packageName)
      .map(({ reason }) => reason),
  };
}
