import type { Config } from "../../config/config.ts";
import { cannotAnswer } from "../../errors.ts";
import { readCommitGraph } from "../../git/graph.ts";
import { type Branch, HEADS, isAnnotated, type TagRef, TAGS } from "../../git/refs.ts";
import { type Catalog, catalogue, countingOf } from "../../release/catalog.ts";
import { amendmentsAmong } from "../../release/companions.ts";
import type { TagNaming } from "../../release/naming.ts";
import { AnnotationRules, type Demands } from "../rules/annotation.ts";
import { branchFindings } from "../rules/branch.ts";
import { companionFindings } from "../rules/companions.ts";
import { epochFindings } from "../rules/epoch.ts";
import type { Gate } from "../gate.ts";
import { GatedTags } from "../gated_tags.ts";
import { orderFindings } from "../rules/order.ts";
import {
  nameFindings,
  objectFindings,
  packageFormatFindings,
  targetFindings,
} from "../rules/tag_object.ts";
import {
  type NewRelease,
  type Proposal,
  type PushedObjects,
  type RefUpdate,
  releasesOf,
} from "../proposal.ts";
import { PublishedTags } from "./immutable_tags.ts";
import { type Judge, judgeAsPartOfPush, type Judgement, type OtherTags } from "./rest_of_push.ts";
import { signatureFindings, taggerFindings } from "../rules/signer.ts";
import { isBeforePolicy } from "../since.ts";
import type { Finding, NamedFinding, Verdict } from "../verdict.ts";

/** Up to this many packages each take a short walk of their own, rather than share a whole one. */
const MOST_WALKS = 2;

/** Judges updates together, laid over the current refs. Refs that are not gated get no verdict. */
export async function judgeUpdates(
  gate: Gate,
  updates: readonly RefUpdate[],
  objects: PushedObjects,
): Promise<Verdict[]> {
  const gatedTags = new GatedTags(gate.config, gate.package);
  const published = new PublishedTags(gate, gatedTags);
  const verdicts: Verdict[] = [];
  const created: Proposal[] = [];
  for (const { ref, before, after } of updates) {
    if (!ref.startsWith(TAGS) || before === after) continue;
    const name = ref.slice(TAGS.length);
    const pushed = after ? objects.get(after) : undefined;
    const annotated = pushed?.info.type === "tag";
    if (gatedTags.isExempt(name)) {
      const isCounted = after && (annotated || gate.config.settings["tags.lightweight"]) &&
        gatedTags.asRead(name)?.kind === "release" && published.find(name)?.object !== after;
      if (isCounted) verdicts.push({ tag: name, findings: [], warning: uncheckedWarning(name) });
      continue;
    }
    if (before && await published.isImmutable(name)) {
      const message = `a published tag is never ${after ? "moved or replaced" : "deleted"}`;
      verdicts.push({ tag: name, findings: [{ message, remedy: "keep" }] });
      continue;
    }
    const gated = after && published.classify(name, annotated);
    if (!gated) continue;
    if (!pushed) {
      throw cannotAnswer(
        `the object ${after} of ${name} is missing`,
        "Run git fsck to see what else is.",
      );
    }
    created.push({ name, gated, ...pushed });
  }
  const branches = async (): Promise<Branch[]> => {
    const heads = updates.filter(({ ref }) => ref.startsWith(HEADS));
    const moved = new Map(heads.map(({ ref, after }) => [ref.slice(HEADS.length), after]));
    return [
      ...(await gate.branches()).filter(({ name }) => !moved.has(name)),
      ...[...moved].flatMap(([name, commit]) => commit ? [{ name, commit }] : []),
    ];
  };
  return [...verdicts, ...await judgeProposals({ ...gate, branches }, created)];
}

function uncheckedWarning(name: string): string {
  return `${name} matches gate.ignore and was not checked, but it still counts as a release; to hide it, list it in tags.ignore`;
}

/** Judges new tags whose objects are at hand. */
export async function judgeProposals(
  gate: Gate,
  proposals: readonly Proposal[],
): Promise<Verdict[]> {
  if (proposals.length === 0) return [];
  const rules = await AnnotationRules.of(gate.config);
  const judge: Judge = (proposals, others) => judgeTogether(proposals, { gate, rules, ...others });
  return gate.oneRefAtATime && proposals.length === 1
    ? [await judgeAsPartOfPush(proposals[0], { gate, rules, judge })]
    : (await judge(proposals)).verdicts;
}

async function judgeTogether(
  proposals: readonly Proposal[],
  { gate, rules, unguarded = [], landed }: { gate: Gate; rules: AnnotationRules } & OtherTags,
): Promise<Judgement> {
  const { config, git } = gate;
  const findings = new Map(
    proposals.map((proposal) => [proposal.name, ownFindings(proposal, config, rules)]),
  );
  const published = gate.tags.filter(({ name }) => !findings.has(name));
  const tags = [
    ...published,
    ...unguarded,
    ...proposals.flatMap(({ name, info, commit }) =>
      commit ? [{ name, object: info.id, commit }] : []
    ),
  ];
  // `check` judges existing tags, so the other tags may be newer than they are.
  const isLookingBack = gate.tags.some(({ name, object }) =>
    name === proposals[0].name && object === proposals[0].info.id
  );
  const isEarlier = (name: string): boolean =>
    !isLookingBack && !findings.has(name) && !landed?.has(name);
  const recent = proposals.filter((proposal) => !isOld(proposal, config));
  const catalogs = new Map<TagNaming, Catalog>();
  const byNaming = Map.groupBy(
    proposals,
    ({ gated, commit }) => commit && "version" in gated ? gated.naming : undefined,
  );
  const packageFindings = async (): Promise<NamedFinding[]> => {
    const history = byNaming.size > MOST_WALKS
      ? await readCommitGraph(git, [...new Set(tags.map(({ commit }) => commit))])
      : undefined;
    const found: NamedFinding[][] = [];
    for (const [naming, members] of byNaming) {
      if (!naming) continue;
      const catalog = catalogue(tags, naming, { ...countingOf(config.settings), amendments: true });
      catalogs.set(naming, catalog);
      const releases = [...releasesOf(members), ...newlyCounted(members, published, config)];
      found.push(
        releases.flatMap(({ name, countedBy = name, version }) =>
          packageFormatFindings(version).map((finding): NamedFinding => [countedBy, finding])
        ),
        await orderFindings(releases, catalog, { ...gate, history, isEarlier }),
        await epochFindings(members, catalog, { gate, rules }),
      );
    }
    return found.flat();
  };
  const acrossRefs = await Promise.all([
    packageFindings(),
    companionFindings(proposals, { tags, isEarlier, rules }),
    branchFindings(releasesOf(recent), gate),
    taggerFindings(recent, config),
    signatureFindings(recent, config, git),
  ]);
  for (const [name, finding] of acrossRefs.flat()) findings.get(name)!.push(finding);
  return { verdicts: [...findings].map(([tag, findings]) => ({ tag, findings })), catalogs };
}

/** The published lightweight tags that become releases by getting their first amendment. */
function newlyCounted(
  proposals: readonly Proposal[],
  published: readonly TagRef[],
  { settings }: Config,
): NewRelease[] {
  if (settings["tags.lightweight"] || proposals.every(({ gated }) => gated.kind !== "amendment")) {
    return [];
  }
  const uncounted = new Set(published.filter((tag) => !isAnnotated(tag)).map(({ name }) => name));
  for (const { subject } of amendmentsAmong(published)) uncounted.delete(subject);
  return proposals.flatMap(({ name, gated, commit }) =>
    gated.kind === "amendment" && "version" in gated && commit && uncounted.delete(gated.release)
      ? [{ ...gated, name: gated.release, commit, countedBy: name }]
      : []
  );
}

// An amendment to an old release is still a new tag, so it is not old itself.
function isOld({ gated }: Proposal, config: Config): boolean {
  return gated.kind !== "amendment" && isBeforePolicy(gated, config);
}

function ownFindings(proposal: Proposal, config: Config, rules: AnnotationRules): Finding[] {
  const { gated, object } = proposal;
  const old = isOld(proposal, config);
  const level: Demands["level"] = old
    ? "limits"
    : gated.kind === "deployment" || isBeforePolicy(gated, config)
    ? "valid"
    : "policy";
  const problems = object ? rules.problemsOf(object.message, { level }) : [];
  const hasNoAnnotation = problems.some(({ line }) => line === undefined) &&
    rules.parse(object!.message).syntax === "plain";
  return [
    ...old ? [] : nameFindings(gated),
    ...targetFindings(proposal),
    ...old ? [] : objectFindings(proposal),
    ...problems.map((problem): Finding => ({
      ...problem,
      remedy: "edit",
      inMessage: true,
      hasNoAnnotation,
    })),
  ];
}
