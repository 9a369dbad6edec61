import { isRefusal } from "../plan/decide/group.ts";
import { AnnotagError, attempt, causedBy } from "../errors.ts";
import { type PackageState, planFor } from "../plan/gather.ts";
import type { ReleaseRequest } from "../publish/release.ts";
import { renderTable } from "../render/list.ts";
import { ask } from "./question.ts";
import { versionRequestOf } from "./release_flags.ts";
import { report } from "./terminal.ts";

const NO_LEVEL = "by the changes";
/** Of two levels that give the same tags, the first is listed. */
const OFFERED = ["patch", "minor", "major", "revision", NO_LEVEL, "final", "beta", "rc", "stage"];

/** Lists the versions that could be released, and gives `request` with the one chosen, if any is. */
export async function chooseVersion(
  states: readonly PackageState[],
  request: ReleaseRequest,
): Promise<ReleaseRequest | undefined> {
  const withStep = (word: string): ReleaseRequest => {
    const { step, pre } = versionRequestOf({}, word === NO_LEVEL ? undefined : word);
    return { ...request, step, pre };
  };
  const choices: { label: string; tags: string[] }[] = [];
  for (const label of OFFERED) {
    const tags = await tagsFor(states, withStep(label));
    const isListed = choices.some((other) => other.tags.join() === tags.join());
    if (tags.length && !isListed) choices.push({ label, tags });
  }
  const rows = choices.flatMap(({ label, tags }, index) =>
    tags.map((tag, line) => line ? ["", "", tag] : [String(index + 1), label, tag])
  );
  report(["", ...renderTable(rows).trimEnd().split("\n").map((row) => `  ${row}`)]);
  for (;;) {
    const typed = ask("Which? A number or a version, or Enter to go back:");
    if (!typed) return undefined;
    if (!/^\d+$/.test(typed)) return withStep(typed);
    // A slip of one key must not be read as a version.
    const chosen = choices[Number(typed) - 1];
    if (chosen) return withStep(chosen.label);
  }
}

/** The tags that `request` would make; none if it would be refused. */
async function tagsFor(
  states: readonly PackageState[],
  request: ReleaseRequest,
): Promise<string[]> {
  const plan = await attempt(
    () => planFor(states, { ...request, versionsOnly: true }),
    causedBy(AnnotagError),
  );
  if (!plan || [...plan.obstacles.values()].some(isRefusal)) return [];
  return plan.releases.map(({ tag }) => tag);
}
