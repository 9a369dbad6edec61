import { classify } from "../commits/classify/classify.ts";
import type { CommitOptions } from "../commits/classify/options.ts";
import type { Commit } from "../commits/message/commit.ts";
import type { Advice } from "./advice.ts";

/** A pull request, and whether the changelog has its number or that of an issue that it names. */
export interface Request {
  commit: Commit;
  isPublished: boolean;
}

const UPKEEP = ["build", "chore", "ci", "style", "test"];
const OPTIONAL = ["deps", "docs", "refactor"];
/** Fewer pull requests than this show no habit. */
const FEWEST = 5;

/** The pull requests in `history`, from the newest that a changelog cites to the oldest. */
export function releasedRequests(
  history: readonly Commit[],
  cited: ReadonlySet<string>,
  options: CommitOptions,
): Request[] {
  const requests = history.flatMap((commit) => {
    const entries = classify(commit, options);
    const refs = entries.flatMap(({ change }) => change.refs);
    return entries.length
      ? { commit, isPublished: refs.some((ref) => cited.has(ref.slice(1))) }
      : [];
  });
  const marks = requests.map(({ isPublished }) => isPublished);
  return requests.slice(marks.indexOf(true), marks.lastIndexOf(true) + 1);
}

/**
 * Upkeep is left out and the rest is listed, unless the changelog clearly does otherwise. A type is
 * compared with the other changes, since many changelogs cite only some of what they list.
 */
export function ignoredTypesAdvice(requests: readonly Request[], options: CommitOptions): Advice {
  const isDroppedBy = (ignoreTypes: string[], { commit }: Request): boolean =>
    classify(commit, { ...options, ignoreTypes }).length === 0;
  const types = [...UPKEEP, ...OPTIONAL];
  const others = requests.filter((request) => !isDroppedBy(types, request));
  const ignored: string[] = [];
  const evidence: string[] = [];
  for (const type of types) {
    const own = requests.filter((each) => isDroppedBy([type], each) && !isDroppedBy(ignored, each));
    const isUpkeep = UPKEEP.includes(type);
    const ratio = shareOf(own) / shareOf(others);
    const differs = own.length >= FEWEST && published(others) >= FEWEST &&
      (isUpkeep ? ratio > 2 / 3 : ratio < 1 / 3);
    if (differs) evidence.push(`${type} ${tally(own)}`);
    if (isUpkeep !== differs) ignored.push(type);
  }
  const reason = evidence.length
    ? `Recent pull requests in the changelog: ${evidence.join(", ")}, other changes ${
      tally(others)
    }.`
    : "Leave out maintenance commits, recognised by their type or their files.";
  const why = `${reason} Breaking changes are always listed.`;
  return { key: "commits.ignoreTypes", value: ignored, why };
}

function published(requests: readonly Request[]): number {
  return requests.filter(({ isPublished }) => isPublished).length;
}

function shareOf(requests: readonly Request[]): number {
  return published(requests) / requests.length;
}

function tally(requests: readonly Request[]): string {
  return `${published(requests)} of ${requests.length}`;
}
