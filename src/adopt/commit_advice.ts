import { releaseNotes } from "../commits/message/body.ts";
import type { Commit } from "../commits/message/commit.ts";
import { type Convention, CONVENTIONS } from "../commits/classify/conventions.ts";
import { countFollowing, detectConvention, sampleOf } from "../commits/advice/detect.ts";
import { AREA } from "../commits/classify/match.ts";
import type { CommitOptions } from "../commits/classify/options.ts";
import { isPullRequest } from "../commits/message/pull_requests.ts";
import { unwrap } from "../commits/message/unwrap.ts";
import { commitOptionsOf, latestCommits } from "../plan/commits/options.ts";
import { withTouchedFiles } from "../plan/commits/touched.ts";
import { basename } from "../text/paths.ts";
import { counted } from "../text/printable.ts";
import type { Advice } from "./advice.ts";
import type { Findings } from "./findings.ts";
import { ignoredTypesAdvice, releasedRequests } from "./ignored_types.ts";
import { folderOf } from "./layout.ts";

const FEWEST_REQUESTS = 3;

/** How the project words its commits, which of them to read, and which to leave out. */
export async function commitAdvice(findings: Findings): Promise<Advice[]> {
  const members = findings.layout.members.map(({ manifest }) => basename(folderOf(manifest)));
  const latest = await latestCommits(findings.project);
  return [...adviceOnCommits(latest, members), ...await typesAdvice(findings, latest)];
}

async function typesAdvice(
  { project, changelogs, folders }: Findings,
  latest: readonly Commit[],
): Promise<Advice[]> {
  const { commits, merges } = sampleOf(latest, mergesAdvice(latest) ? "pull-requests" : "skip");
  const options: CommitOptions = {
    ...commitOptionsOf(project.config.settings, detectConvention(commits, merges)),
    merges: "pull-requests",
    ignoreTypes: [],
  };
  if (!options.convention.guesses) return [];
  const cited = new Set(["", ...folders].flatMap((folder) => changelogs.in(folder)?.cited ?? []));
  const requests = releasedRequests(latest, cited, options);
  const released = requests.map(({ commit }) => commit);
  return [ignoredTypesAdvice(requests, await withTouchedFiles(project, released, options))];
}

/** The advice for a history, newest first, of a workspace whose members have these folders' names. */
export function adviceOnCommits(
  latest: readonly Commit[],
  members: readonly string[] = [],
): Advice[] {
  const merges = mergesAdvice(latest);
  const sample = sampleOf(latest, merges ? "pull-requests" : "skip");
  const name = detectConvention(sample.commits, sample.merges);
  const convention: Convention = CONVENTIONS[name];
  const read = convention.marksOnly ? [...sample.commits, ...sample.merges] : sample.commits;
  const count = countFollowing(read, convention);
  const isFollowed = count * 2 > sample.commits.length;
  const areas = [...new Set(members)].filter((member) => convention.types[member] === "skip");
  const advice: (Advice | false | undefined)[] = [
    isFollowed && {
      key: "commits.convention",
      value: name,
      why: `${count} of the latest ${counted(read.length, "commit")} follow this convention.`,
    },
    merges,
    areas.length > 0 && {
      key: "commits.types",
      value: Object.fromEntries(areas.map((area) => [area, AREA])),
      why: "In this project these types name packages, so they do not leave a commit out.",
    },
  ];
  return advice.flatMap((each) => each || []);
}

/** Some projects word only their pull requests with care, and merge them with the rough commits. */
function mergesAdvice(latest: readonly Commit[]): Advice | undefined {
  const { commits, merges } = sampleOf(latest, "skip");
  const requests = merges.filter((merge) => isPullRequest(unwrap(merge)));
  if (requests.length < FEWEST_REQUESTS) return undefined;
  const convention = CONVENTIONS[detectConvention(requests)];
  const shareOf = (some: readonly Commit[]): number =>
    some.filter((commit) => releaseNotes(commit.body) || countFollowing([commit], convention))
      .length / some.length;
  // What was pushed straight to the branch would be left out.
  const direct = firstParents(latest).filter((commit) => !isPullRequest(unwrap(commit)));
  const fits = shareOf(requests) > 0.75 && shareOf(commits) < 0.5 &&
    direct.length * 2 < requests.length;
  const why = "The pull requests say what changed, and their commits mostly do not.";
  return fits ? { key: "commits.merges", value: "pull-requests", why } : undefined;
}

function firstParents(latest: readonly Commit[]): Commit[] {
  const byId = new Map(latest.map((commit) => [commit.id, commit]));
  const found: Commit[] = [];
  for (let commit = latest.at(0); commit; commit = byId.get(commit.parents[0])) found.push(commit);
  return found;
}
