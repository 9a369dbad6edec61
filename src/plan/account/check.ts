import { refused } from "../../errors.ts";
import { abridged, oneLine } from "../../text/printable.ts";
import type { Project } from "../../release/project.ts";
import type { Plan, PlanRequest } from "../decide/plan.ts";
import { warnOfConflicts, warnOfDoubts } from "../doubts.ts";
import { type PackageState, planFor } from "../gather.ts";
import { describeItem, leftOversOf } from "./account.ts";
import type { Drafted } from "./item.ts";
import { loadUnlistedMembers } from "./lazy.ts";

/** The plan for `states`, with each warning that `release` would give about versions and notes. */
export async function planWithWarnings(
  project: Project,
  states: readonly PackageState[],
  request: PlanRequest & { versionsOnly?: boolean },
): Promise<Plan> {
  await warnOfDoubts(states);
  await warnOfUnlistedMembers(project);
  if (await warnOfLeftOvers(project, states)) {
    project.warn("release refuses to draft notes until that is mended");
  }
  const plan = await planFor(states, request);
  await warnOfConflicts(states, plan, request);
  return plan;
}

/** Refuses a release that would lose a commit or a note without a word. */
export async function requireBalance(drafts: readonly Drafted[]): Promise<void> {
  const lost = await leftOversOf(drafts);
  if (lost.length === 0) return;
  throw refused(
    "the notes would leave out changes that no setting excludes",
    ...abridged(lost.map(describeItem), 20),
    "Mend that and commit it, or give notes of your own with --file.",
  );
}

/** Warns of each commit or note that a release would lose, and tells whether there was any. */
export async function warnOfLeftOvers(
  { warn }: Project,
  drafts: readonly Drafted[],
): Promise<boolean> {
  const lines = (await leftOversOf(drafts)).map((item) => `no draft lists ${describeItem(item)}`);
  for (const line of abridged(lines, 20, "")) warn(line);
  return lines.length > 0;
}

/** Warns of each member of the workspace that no package of the config stands for. */
export async function warnOfUnlistedMembers(project: Project): Promise<void> {
  if (Object.keys(project.config.settings.packages).length === 0) return;
  const members = await (await loadUnlistedMembers()).unlistedMembers(project);
  const lines = members.filter(({ standsApart }) => standsApart).map(({ name, remedy }) =>
    `${oneLine(name)} is in the workspace but not in the config, so it is never released; ${remedy}`
  );
  for (const line of abridged(lines, 20, "")) project.warn(line);
}
