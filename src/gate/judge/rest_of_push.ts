import { isTagNewerThan, tagObjectsBeside } from "../../git/arrivals.ts";
import type { TagRef } from "../../git/refs.ts";
import type { Catalog } from "../../release/catalog.ts";
import { companionName, parseCompanion } from "../../release/companions.ts";
import type { TagNaming } from "../../release/naming.ts";
import type { AnnotationRules } from "../rules/annotation.ts";
import { releaseNamedBy } from "../rules/companions.ts";
import type { Gate } from "../gate.ts";
import { GatedTags } from "../gated_tags.ts";
import { type Proposal, readTagObjects, releasesOf } from "../proposal.ts";
import { isBeforePolicy } from "../since.ts";
import { isUsualSpelling, preferredDuplicates } from "../rules/duplicates.ts";
import type { Verdict } from "../verdict.ts";

/** The tags of a push that are not being judged. */
export interface OtherTags {
  /** Those that have no ref yet, and that the gate does not guard. */
  unguarded?: readonly TagRef[];
  /** The names of those that have their ref already. */
  landed?: ReadonlySet<string>;
}

/** Verdicts, in the order of the proposals, and the catalogs that hold the new tags. */
export interface Judgement {
  verdicts: Verdict[];
  catalogs: ReadonlyMap<TagNaming, Catalog>;
}

/** Judges tags as one push. */
export type Judge = (proposals: readonly Proposal[], rest?: OtherTags) => Promise<Judgement>;

interface JudgeContext {
  gate: Gate;
  rules: AnnotationRules;
  judge: Judge;
}

interface RestOfPush extends Required<OtherTags> {
  /** The guarded tags that have no ref yet. */
  waiting: Proposal[];
}

/**
 * Judges the one tag that the update hook is given. Searching the object store for the rest of
 * the push is slow, so it is done only where the verdict may depend on it.
 */
export async function judgeAsPartOfPush(own: Proposal, context: JudgeContext): Promise<Verdict> {
  const { verdicts: [alone], catalogs } = await context.judge([own]);
  if (alone.findings.some(({ awaitsOthers }) => !awaitsOthers)) return alone;
  const [release] = releasesOf([own]);
  if (!release) return alone.findings.length > 0 ? await judgeWithAwaited(own, context) : alone;
  const published = catalogs.get(release.naming)!.releases.filter(({ name }) => name !== own.name);
  if (!own.object || isUsualSpelling(release, published)) return alone;
  if (!await passesInPush(alone, own, context.gate)) return alone;
  const { waiting } = await findRestOfPush(own, context.gate);
  for (const { name } of preferredDuplicates(release, releasesOf(waiting), published)) {
    const duplicate = waiting.find((other) => other.name === name)!;
    if ((await context.judge([duplicate])).verdicts[0].findings.length > 0) continue;
    const message = `version ${release.version} is also being pushed as ${name}; push only one`;
    return { tag: own.name, findings: [{ message, remedy: "none" }] };
  }
  return { tag: own.name, findings: [] };
}

/** A companion's verdict when its release and the numbers before it are in the push, and will pass. */
async function judgeWithAwaited(
  own: Proposal,
  { gate, rules, judge }: JudgeContext,
): Promise<Verdict> {
  const { waiting, ...rest } = await findRestOfPush(own, gate);
  const byName = new Map(waiting.map((proposal) => [proposal.name, proposal]));
  const companion = parseCompanion(own.name)!;
  const series = [own];
  for (let number = companion.number - 1; number > 0; number--) {
    const before = byName.get(companionName({ ...companion, number }));
    if (!before) break;
    series.push(before);
  }
  const gatedTags = new GatedTags(gate.config, gate.package);
  const known = new Set([...gate.tags, ...rest.unguarded].map(({ name }) => name));
  const awaited = new Map(series.map((proposal) => [proposal.name, proposal]));
  for (const member of series) {
    const { commit } = member;
    const name = releaseNamedBy(member, rules) ??
      waiting.find((other) => other.gated.kind === "release" && other.commit === commit)?.name;
    if (!name || !commit || known.has(name) || awaited.has(name)) continue;
    const gated = gatedTags.classify(name);
    // An old release may be lightweight, and then has no object to be found.
    const release = byName.get(name) ?? (gated && isBeforePolicy(gated, gate.config) &&
      { name, gated, commit, object: undefined, info: { id: commit, type: "commit", size: 0 } });
    if (release) awaited.set(name, release);
  }
  const between = gate.config.settings["gate.successor"]
    ? waiting.filter(({ name, gated }) => gated.kind === "release" && !awaited.has(name))
    : [];
  const { verdicts } = await judge([...awaited.values(), ...between], rest);
  const [verdict, ...others] = verdicts.slice(0, awaited.size);
  for (const other of others) {
    if (await passesInPush(other, own, gate)) continue;
    const message = `it needs ${other.tag}, which is refused: ${other.findings[0].message}`;
    return { tag: own.name, findings: [{ message, remedy: "none" }] };
  }
  return verdict;
}

/** Tags of one push may differ in spelling, since a mirror's first push brings all the old ones. */
async function passesInPush({ findings }: Verdict, own: Proposal, { git }: Gate): Promise<boolean> {
  for (const { speltUnlike } of findings) {
    if (!speltUnlike || !await isTagNewerThan(git, speltUnlike, own.info.id)) return false;
  }
  return true;
}

async function findRestOfPush(own: Proposal, gate: Gate): Promise<RestOfPush> {
  const gatedTags = new GatedTags(gate.config, gate.package);
  const nameOf = new Map(gate.tags.map(({ object, name }) => [object, name]));
  const taken = new Set([own.name, ...gate.tags.map(({ name }) => name)]);
  const infos = await tagObjectsBeside(gate.git, own.info.id);
  const objects = await readTagObjects(gate.git, infos.filter(({ id }) => !nameOf.has(id)));
  const waiting: Proposal[] = [];
  const unguarded: TagRef[] = [];
  for (const pushed of objects.values()) {
    const { info, object, commit } = pushed;
    if (!object || !commit || taken.has(object.name)) continue;
    // A refused push leaves its objects behind, so of two with one name only the newer is meant.
    const { name } = object;
    taken.add(name);
    const gated = gatedTags.classify(name);
    if (gated) waiting.push({ name, gated, ...pushed });
    else unguarded.push({ name, object: info.id, commit });
  }
  return { waiting, unguarded, landed: new Set(infos.flatMap(({ id }) => nameOf.get(id) ?? [])) };
}
