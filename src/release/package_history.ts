import { pickedFrom } from "../commits/graph/cherry_picks.ts";
import { CommitGraph } from "../commits/graph/commit_graph.ts";
import type { Commit } from "../commits/message/commit.ts";
import type { Differences } from "../commits/graph/ownership.ts";
import { Ancestry } from "../git/ancestry.ts";
import { readChanges } from "../git/changes.ts";
import { readCommits, readTrees } from "../git/commits.ts";
import type { Git } from "../git/git.ts";
import { backTo, type Range, readCommitGraph } from "../git/graph.ts";
import { allOwners, FileOwners } from "./package_files.ts";
import type { Project } from "./project.ts";
import { shared } from "./shared.ts";

/** The commits of a range, newest first, and where they change a package's files. */
export interface PackageRange {
  commits: Commit[];
  differences: Differences;
}

/** Some commits by id, and each package's differences in them. */
interface CommitTable {
  commits: Map<string, Commit>;
  differences: Map<string, Differences>;
}

/** The history of the project's commit, walked once for all packages. */
export function ancestryOf(project: Project): Promise<Ancestry> {
  return shared(project, readAncestry);
}

function readAncestry({ git, commit }: Project): Promise<Ancestry> {
  return Ancestry.read(git, commit);
}

/** Reads a range for a package. In a loop over packages, git is asked once for them all. */
export async function readPackageRange(project: Project, range: Range): Promise<PackageRange> {
  const { git, paths } = project;
  const name = project.packageName!;
  const ids = project.readsForAll ? await idsIn(project, range) : undefined;
  if (!ids) {
    const commits = await readCommits(git, range);
    const found = paths.length
      ? await differencesIn(git, commits, new FileOwners([[name, paths]]))
      : undefined;
    return { commits, differences: found?.get(name) ?? new Map() };
  }
  const unreleased = await shared(project, readUnreleasedByAny);
  const { commits, differences } = ids.every((id) => unreleased.commits.has(id))
    ? unreleased
    : await shared(project, readAllCommits);
  return {
    commits: ids.map((id) => commits.get(id)!),
    differences: differences.get(name) ?? new Map(),
  };
}

/** The commits of a range, if the history that all packages share can tell them. */
export async function idsIn(
  project: Project,
  { tips, excluded = [] }: Range,
): Promise<readonly string[] | undefined> {
  if (tips.length !== 1 || tips[0] !== project.commit) return undefined;
  const ancestry = await ancestryOf(project);
  const reached = new Set(excluded);
  if (excluded.some((id) => !ancestry.has(id))) {
    // A release on another branch hides what is behind the place where that branch left.
    const aside = await shared(project, readOtherBranches);
    if (excluded.some((id) => !ancestry.has(id) && !aside.has(id))) return undefined;
    for (const { parents } of aside.reachedFrom(excluded)) parents.forEach((id) => reached.add(id));
  }
  return ancestry.since([...reached].filter((id) => ancestry.has(id)));
}

/** The commits that some tag has and the project's commit lacks. */
export function readOtherBranches({ git, tags, commit }: Project): Promise<CommitGraph> {
  return readCommitGraph(git, tags.map((tag) => tag.commit), [commit]);
}

/** The commit of each package's highest reachable release, for those that have one. */
export async function basesOfAll(project: Project): Promise<[name: string, commit: string][]> {
  const ancestry = await ancestryOf(project);
  return project.packages.flatMap(({ packageName, catalog }) => {
    const base = catalog.releases.find(({ commit }) => ancestry.has(commit));
    return base ? [[packageName!, base.commit]] : [];
  });
}

/** Every commit that some package has not released. */
async function readUnreleasedByAny(project: Project): Promise<CommitTable> {
  const [ancestry, bases] = [await ancestryOf(project), await basesOfAll(project)];
  if (bases.length < project.packages.length) return shared(project, readAllCommits);
  const distinct = new Set(bases.map(([, commit]) => commit));
  const tips = [...new Set(distinct.values().flatMap((base) => ancestry.since([base])))];
  const commits = tips.length ? await readCommits(project.git, { tips }, "--no-walk") : [];
  return withDifferences(project, commits);
}

async function readAllCommits(project: Project): Promise<CommitTable> {
  return withDifferences(project, await readCommits(project.git, { tips: [project.commit] }));
}

async function withDifferences(project: Project, commits: readonly Commit[]): Promise<CommitTable> {
  return {
    commits: new Map(commits.map((commit) => [commit.id, commit])),
    differences: await differencesIn(project.git, commits, shared(project, allOwners)),
  };
}

async function differencesIn(
  git: Git,
  commits: readonly Commit[],
  owners: FileOwners,
): Promise<Map<string, Differences>> {
  const byPackage = new Map<string, Differences>();
  await readChanges(git, { commits, pathspecs: owners.pathspecs }, (commit, parent, file) => {
    for (const name of owners.of(file)) {
      if (!byPackage.has(name)) byPackage.set(name, new Map());
      const differences = byPackage.get(name)!;
      differences.set(commit, (differences.get(commit) ?? 0n) | 1n << BigInt(parent));
    }
  });
  return byPackage;
}

/** In a loop over packages, the commits that any of them has not released. Otherwise none. */
export async function unreleasedByAny(project: Project): Promise<Commit[]> {
  return project.readsForAll
    ? [...(await shared(project, readUnreleasedByAny)).commits.values()]
    : [];
}

/** How far back to look for cherry-picks of `commits` and their originals: a time, or 0 for no limit. */
function earliestCherryPickTime(commits: readonly Commit[]): number {
  // Neither is older than its author date. An original that is named by its id may be of any age.
  return commits.some((commit) => pickedFrom(commit).length > 0)
    ? 0
    : commits.reduce((time, { authorTime }) => Math.min(time, authorTime), Infinity);
}

/** The commits behind the releases `tips` that may be cherry-picks or originals of the unreleased `commits`. */
export async function possibleCherryPicks(
  project: Project,
  commits: readonly Commit[],
  tips: readonly string[],
): Promise<Commit[]> {
  const horizon = earliestCherryPickTime(commits);
  if (!project.readsForAll) return readBackTo(project.git, tips, horizon);
  const recent = await shared(project, readRecentlyTagged);
  const tagged = horizon < recent.horizon ? await shared(project, readAllTagged) : recent;
  const isRecent = ({ commitTime }: Commit): boolean => commitTime >= horizon;
  return [...tagged.commits.reachedFrom(tips, (commit) => isRecent(commit) ? commit.parents : [])]
    .filter(isRecent).sort((a, b) => b.commitTime - a.commitTime);
}

/** The commits behind any tag, back to a time. */
interface Tagged {
  horizon: number;
  commits: CommitGraph<Commit>;
}

async function readRecentlyTagged(project: Project): Promise<Tagged> {
  return readTagged(project, earliestCherryPickTime(await unreleasedByAny(project)));
}

function readAllTagged(project: Project): Promise<Tagged> {
  return readTagged(project, 0);
}

async function readTagged(project: Project, horizon: number): Promise<Tagged> {
  const tips = [...new Set(project.tags.map(({ commit }) => commit))];
  return { horizon, commits: new CommitGraph(await readBackTo(project.git, tips, horizon)) };
}

function readBackTo(git: Git, tips: readonly string[], horizon: number): Promise<Commit[]> {
  return readCommits(git, { tips }, "--ignore-missing", ...horizon ? [backTo(horizon)] : []);
}

/** The trees of at least the commits `ids`, which are ancestors of the project's commit. */
export function treesOf(project: Project, ids: readonly string[]): Promise<Map<string, string>> {
  return project.readsForAll
    ? shared(project, readAllTrees)
    : readTrees(project.git, ids, "--no-walk");
}

function readAllTrees({ git, commit }: Project): Promise<Map<string, string>> {
  return readTrees(git, [commit]);
}
