import type { TagRef } from "../../git/refs.ts";
import { shortCommit } from "../../model.ts";
import { companionName, isInCompanionFolder, parseCompanion } from "../../release/companions.ts";
import type { AnnotationRules } from "./annotation.ts";
import type { Proposal } from "../proposal.ts";
import type { Finding, NamedFinding } from "../verdict.ts";

/** The release that an amendment or deployment names. A deployment may name none. */
export function releaseNamedBy(
  { gated, object }: Proposal,
  rules: AnnotationRules,
): string | undefined {
  if (gated.kind === "amendment") return gated.release;
  const named = object && rules.parse(object.message).annotation.meta.release;
  return typeof named === "string" ? named : undefined;
}

/** What the rules on companions go by. */
export interface CompanionContext {
  /** The published tags and the new ones. */
  tags: readonly TagRef[];
  /** Whether a tag came before the new ones, so that their numbers must be above its own. */
  isEarlier(name: string): boolean;
  rules: AnnotationRules;
}

/** An amendment or deployment needs its release, is on that commit, and takes the next number. */
export function companionFindings(
  proposals: readonly Proposal[],
  { tags, isEarlier, rules }: CompanionContext,
): NamedFinding[] {
  const series = Map.groupBy(
    tags.filter(({ name }) => name.includes("/") && parseCompanion(name)),
    ({ name }) => folderOf(name),
  );
  const isNew = new Set(proposals.map(({ name }) => name));
  let byName: Map<string, TagRef> | undefined;
  const find = (name: string): TagRef | undefined =>
    (byName ??= new Map(tags.map((tag) => [tag.name, tag]))).get(name);
  const mayBeRelease = ({ name }: TagRef): boolean => /\d/.test(name) && !isInCompanionFolder(name);

  function releaseFinding(proposal: Proposal, commit: string): Finding | undefined {
    const name = releaseNamedBy(proposal, rules);
    const release = name === undefined
      ? tags.find((tag) => tag.commit === commit && mayBeRelease(tag))
      : find(name);
    if (release && mayBeRelease(release)) return commitFinding(commit, release);
    return {
      message: `${
        name ? `there is no release ${name}` : "no release is on its commit"
      }; push the release before or with it`,
      remedy: "none",
      awaitsOthers: true,
    };
  }

  function numberFinding(name: string): Finding | undefined {
    const companion = parseCompanion(name)!;
    const nameOf = (number: number): string => companionName({ ...companion, number });
    const others = series.get(folderOf(name))!.filter((tag) => tag.name !== name);
    const numberOf = (tag: TagRef): number => Number(tag.name.slice(folderOf(name).length));
    const follows = companion.number === 1 || find(nameOf(companion.number - 1));
    const isOvertaken = others.some((tag) =>
      isEarlier(tag.name) && numberOf(tag) > companion.number
    );
    if (follows && !isOvertaken) return undefined;
    const suggestedName = nameOf(
      1 + others
        .filter((tag) => isEarlier(tag.name) || numberOf(tag) < companion.number)
        .reduce((last, tag) => Math.max(last, numberOf(tag)), 0),
    );
    return {
      message: `it must take the next number: ${suggestedName}`,
      remedy: "rename",
      suggestedName,
      awaitsOthers: true,
    };
  }

  return proposals.flatMap((proposal) => {
    const { name, gated, object, commit } = proposal;
    if (!commit) return [];
    let findings: (Finding | undefined)[] = [];
    if (gated.kind === "release") {
      const amendments = series.get(`amend/${name}/`)?.filter((tag) => !isNew.has(tag.name));
      findings = [commitFinding(commit, amendments?.find((tag) => tag.commit !== commit))];
    } else if (object && (gated.kind === "amendment" || gated.kind === "deployment")) {
      findings = [releaseFinding(proposal, commit), numberFinding(name)];
    }
    return findings.flatMap((finding): NamedFinding[] => finding ? [[name, finding]] : []);
  });
}

/** What the names in one series of companions start with. */
function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

function commitFinding(commit: string, other: TagRef | undefined): Finding | undefined {
  if (!other || other.commit === commit) return undefined;
  return {
    message: `it must be on the same commit as ${other.name}, ${shortCommit(other.commit)}`,
    remedy: "retarget",
  };
}
