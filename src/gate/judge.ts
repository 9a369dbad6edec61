import type { Config } from "../config/config.ts";
import type { Git } from "../git/git.ts";
import { type TagRef, TAGS } from "../git/refs.ts";
import { annotationProblems } from "./annotation_rules.ts";
import { GatedTags } from "./gated_tags.ts";
import { historyFindings, type NewRelease } from "./history_rules.ts";
import { nearMissFinding, objectFindings, targetFindings } from "./object_rules.ts";
import { type Proposal, readProposals, type RefUpdate } from "./proposal.ts";
import type { Finding, Verdict } from "./verdict.ts";

/** The repository that updates are judged against. */
export interface Gate {
  git: Git;
  config: Config;
  /** The tags from before the updates. */
  tags: readonly TagRef[];
  /** A package to guard besides those in the config. */
  package?: string;
}

/** Judges updates together, each against the others too. Refs that are not gated get no verdict. */
export async function judgeUpdates(gate: Gate, updates: readonly RefUpdate[]): Promise<Verdict[]> {
  const gatedTags = new GatedTags(gate.config, gate.package);
  const verdicts: Verdict[] = [];
  const created = [];
  for (const { ref, before, after } of updates) {
    const name = ref.slice(TAGS.length);
    const gated = ref.startsWith(TAGS) && before !== after ? gatedTags.classify(name) : undefined;
    if (!gated) continue;
    if (before && gated.kind !== "near miss") {
      const message = `a published tag is never ${after ? "moved or replaced" : "deleted"}`;
      verdicts.push({ tag: name, findings: [{ message, remedy: "keep" }] });
    } else if (after) created.push({ name, gated, id: after });
  }
  return [...verdicts, ...await judgeProposals(gate, await readProposals(gate.git, created))];
}

/** Judges new tags whose objects are at hand. */
export async function judgeProposals(
  gate: Gate,
  proposals: readonly Proposal[],
): Promise<Verdict[]> {
  const findings = new Map(
    proposals.map((proposal) => [proposal.name, ownFindings(proposal, gate.config)]),
  );
  const releases = proposals.flatMap(({ name, gated, commit }): NewRelease[] =>
    gated.kind === "release" && commit ? [{ name, commit, ...gated }] : []
  );
  const tags = [
    ...gate.tags.filter(({ name }) => !findings.has(name)),
    ...proposals.flatMap(({ name, info, commit }) =>
      commit ? [{ name, object: info.id, commit }] : []
    ),
  ];
  const context = {
    git: gate.git,
    tags,
    countLightweight: gate.config.settings["tags.lightweight"],
  };
  for (const [name, finding] of await historyFindings(releases, context)) {
    findings.get(name)!.push(finding);
  }
  return [...findings].map(([tag, findings]) => ({ tag, findings }));
}

function ownFindings(proposal: Proposal, config: Config): Finding[] {
  const { gated, object } = proposal;
  const problems = object ? annotationProblems(object.message, config) : [];
  return [
    ...gated.kind === "near miss" ? [nearMissFinding(gated.naming, gated.versionText)] : [],
    ...targetFindings(proposal),
    ...objectFindings(proposal),
    ...problems.map((problem): Finding => ({ ...problem, remedy: "edit" })),
  ];
}
