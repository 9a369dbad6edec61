import type { Commit, Message } from "../message/commit.ts";
import { type Convention, type ConventionName, CONVENTIONS } from "../classify/conventions.ts";
import { matchBody, matchSubject } from "../classify/match.ts";
import type { CommitOptions } from "../classify/options.ts";
import { isPullRequest } from "../message/pull_requests.ts";
import { messagesIn } from "../classify/squashes.ts";
import { unwrap } from "../message/unwrap.ts";

/** The latest commits that are read for changes, and the merges between them. */
export interface Sample {
  commits: Commit[];
  merges: Commit[];
}

const SAMPLE_SIZE = 200;
/** Enough commits for a sample, and the merges between. */
export const MOST_SAMPLED = 2 * SAMPLE_SIZE;
const LEAST_SHARE = 0.2;
// With this much, no other preset is tried.
const CLEAR_SHARE = 0.75;

/** The commits to detect a convention from. The history comes newest first. */
export function sampleOf(history: readonly Commit[], merges: CommitOptions["merges"]): Sample {
  const sample: Sample = { commits: [], merges: [] };
  for (const commit of history.slice(0, MOST_SAMPLED)) {
    if (sample.commits.length === SAMPLE_SIZE) break;
    if (merges !== "pull-requests") {
      sample[commit.parents.length < 2 ? "commits" : "merges"].push(commit);
    } else if (isPullRequest(unwrap(commit))) sample.commits.push(commit);
  }
  return sample;
}

/** The preset that recent commits follow. Loose keywords are the last resort. */
export function detectConvention(
  commits: readonly Message[],
  merges: readonly Message[] = [],
): ConventionName {
  let best = { name: "conventional" as ConventionName, score: 0 };
  for (const [name, convention] of Object.entries(CONVENTIONS) as [ConventionName, Convention][]) {
    const read = convention.marksOnly ? [...commits, ...merges] : commits;
    const score = countFollowing(read, convention);
    if (score > best.score) best = { name, score };
    if (score > commits.length * CLEAR_SHARE) break;
  }
  const { keyword } = CONVENTIONS;
  return best.score < commits.length * LEAST_SHARE &&
      count(commits, ({ subject }) => matchSubject(subject, keyword)) > best.score
    ? "keyword"
    : best.name;
}

/** How many of `commits` clearly follow the convention. A verb is clear only after an area. */
export function countFollowing(commits: readonly Message[], convention: Convention): number {
  const strict = { ...convention, rules: convention.rules.filter(({ weak }) => !weak) };
  const hasWeakRules = strict.rules.length < convention.rules.length;
  return count(
    commits,
    ({ subject, body }) =>
      matchSubject(subject, strict) || matchBody(body, strict).length ||
      hasWeakRules && matchSubject(subject, convention)?.area,
  );
}

function count(commits: readonly Message[], follows: (message: Message) => unknown): number {
  return commits.filter((commit) => messagesIn(unwrap(commit)).some(follows)).length;
}
