import { planWithWarnings } from "../../plan/account/check.ts";
import { isRefusal } from "../../plan/decide/group.ts";
import type { Plan } from "../../plan/decide/plan.ts";
import { gatherPackages } from "../../plan/gather.ts";
import { type Status, statusOf } from "../../plan/status.ts";
import { Project } from "../../release/project.ts";
import { renderTable } from "../../render/list.ts";
import { labelOfRoot } from "../../source/changelog/project_name.ts";
import { findCurrent } from "../../source/dirty/current.ts";
import { toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { COMMIT_FLAGS, JSON_FLAG, PROJECT_FLAGS } from "../flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Show each package's version, unreleased changes and next version",
  examples: ["annotag status", "annotag status --json"],
  flags: { ...COMMIT_FLAGS, ...JSON_FLAG, ...PROJECT_FLAGS },
  async run(flags, _args, { options, inform }) {
    const project = await Project.open(options);
    const all = !flags.package && project.packages.length > 0;
    const states = await gatherPackages(project, all);
    const plan = await planWithWarnings(project, states, { all });
    const isNew = project.tags.length === 0;
    const statuses: Status[] = [];
    for (const each of states.filter((each) => all || each.project === project)) {
      // Having no release yet is no cause for a warning here.
      const current = await findCurrent(isNew ? each.project.quietly() : each.project);
      statuses.push(statusOf(each, current, plan));
    }
    if (plan.releases.length > 0 && plan.obstacles.values().some(isRefusal)) {
      project.warn("release --all tags no package while the version of one is refused");
    }
    if (flags.json) return print(toJson(statuses));
    const root = await labelOfRoot(project);
    const rows = statuses.map((
      status,
    ) => [status.package ?? root, status.version, status.next ?? "-", tallyOf(status)]);
    print(
      renderTable([["PACKAGE", "VERSION", "NEXT", "UNRELEASED"], ...rows]) + reasonsIn(plan, root),
    );
    if (isNew) {
      inform(`No release yet. To make the first, run: annotag release${all ? " --all" : ""}`);
    }
  },
});

function reasonsIn({ releases, leftBehind, hasRelations }: Plan, root: string): string {
  const section = (heading: string, rows: string[][]): string =>
    rows.length ? `\n${renderTable([[heading, "BECAUSE"], ...rows])}` : "";
  if (!hasRelations) return "";
  return section("TO PUBLISH", releases.map(({ tag, reason }) => [tag, reason])) +
    section("LEFT BEHIND", leftBehind.map(({ from, reason }) => [from ?? root, reason]));
}

function tallyOf({ changes, sources }: Status): string {
  const tally = [...Map.groupBy(changes, ({ category }) => category)]
    .map(([category, { length }]) => `${length} ${category}`).join(", ") || "-";
  const used = Object.entries(sources).filter(([, count]) => count > 0);
  if (used.length === 0 || Object.keys(sources).join() === "commits") return tally;
  const shares = used.map(([source, count]) =>
    `${used.length > 1 ? `${count} ` : ""}from ${source}`
  );
  return `${tally} (${shares.join(", ")})`;
}
