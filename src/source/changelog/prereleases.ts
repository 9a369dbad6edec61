import { mergeChanges, mergeClosedBugs } from "../../annotation/merge.ts";
import { CommitGraph } from "../../commits/graph/commit_graph.ts";
import { withoutCancelled } from "../../commits/graph/cancelled.ts";
import { readCommits } from "../../git/commits.ts";
import type { Git } from "../../git/git.ts";
import type { Category, Change, Release } from "../../model.ts";
import { withoutRepeats } from "../../release/repeated_changes.ts";
import { withoutClashingLinks } from "../../render/markdown/clashing_links.ts";
import { holdsLines } from "../../text/markdown_lines.ts";

/**
 * `releases`, highest first, with each prerelease folded into the final after it. Those that have
 * no final yet stay only with `keepLatest`.
 */
export function withoutPrereleases(
  releases: readonly Release[],
  categories: readonly Category[],
  keepLatest: boolean,
): Release[] {
  return groupsIn(releases).filter(([first]) => keepLatest || !first.prerelease).map((group) => {
    const [final, ...prereleases] = withoutClashingLinks(group);
    const earlier = prereleases.toReversed();
    const prose = new Set(
      earlier.map(({ notes }) => notes).filter((notes) => !holdsLines(final.notes, notes)),
    );
    const closes = mergeClosedBugs([...earlier, final]);
    return {
      ...final,
      notes: [final.notes, ...prose].filter(Boolean).join("\n\n"),
      changes: mergeChanges([foldedChanges(earlier, final)], categories),
      debian: closes.length ? { ...final.debian, closes } : final.debian,
    };
  });
}

/**
 * `releases`, highest first, where no prerelease lists a change that was reverted before its final.
 * The history is read only for the finals whose own notes do not show that.
 */
export async function withoutReverted(
  git: Git,
  releases: readonly Release[],
): Promise<readonly Release[]> {
  const inDoubt = groupsIn(releases).filter(([final, ...prereleases]) =>
    prereleases.some((each) => commitsListedIn(each).length) && !hasGathered(final, prereleases)
  );
  if (inDoubt.length === 0) return releases;
  const startOf = (group: Release[]): string[] =>
    [releases[releases.indexOf(group.at(-1)!) + 1]?.commit ?? []].flat();
  const range = {
    tips: inDoubt.map(([final]) => final.commit),
    excluded: startOf(inDoubt.at(-1)!),
  };
  const history = new CommitGraph(await readCommits(git, range));
  const trimmed = new Map(inDoubt.flatMap((group) => {
    const commits = history.reach(startOf(group)).missingFrom(group[0].commit);
    const standing = new Set(withoutCancelled(commits));
    const cancelled = commits.filter((commit) => !standing.has(commit));
    const stands = ({ commits: own }: Change): boolean =>
      own.length === 0 || own.some((short) => !cancelled.some(({ id }) => id.startsWith(short)));
    return group.map((each) => [each, { ...each, changes: each.changes.filter(stands) }]);
  }));
  return releases.map((each) => trimmed.get(each) ?? each);
}

/** Each final followed by its prereleases. A prerelease that has no final yet is a group by itself. */
function groupsIn(releases: readonly Release[]): Release[][] {
  const groups: Release[][] = [];
  for (const release of releases) {
    const group = groups.at(-1);
    if (release.prerelease && group && !group[0].prerelease) group.push(release);
    else groups.push([release]);
  }
  return groups;
}

function foldedChanges(prereleases: readonly Release[], final: Release): Change[] {
  const isComplete = hasGathered(final, prereleases);
  const earlier = withoutRepeats(prereleases).filter(({ commits }) =>
    !isComplete || !commits.length
  );
  return [...earlier, ...final.changes];
}

/** A final that repeats some of its prereleases' commits left the others out on purpose, as after a revert. */
function hasGathered(final: Release, prereleases: readonly Release[]): boolean {
  const listed = new Set(commitsListedIn(final));
  return prereleases.flatMap(commitsListedIn).some((id) => listed.has(id));
}

function commitsListedIn({ changes }: Release): string[] {
  return changes.flatMap(({ commits }) => commits);
}
