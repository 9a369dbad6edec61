import { refused } from "../../errors.ts";
import { abridged, oneLine } from "../../text/printable.ts";
import type { Project } from "../../release/project.ts";
import { describeItem, leftOversOf } from "./account.ts";
import type { Drafted } from "./item.ts";
import { loadUnlistedMembers } from "./lazy.ts";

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

/** Warns of each commit or note that a release would lose. */
export async function warnOfLeftOvers(
  { warn }: Project,
  drafts: readonly Drafted[],
): Promise<void> {
  const lines = (await leftOversOf(drafts)).map((item) => `no draft lists ${describeItem(item)}`);
  for (const line of abridged(lines, 20, "")) warn(line);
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
