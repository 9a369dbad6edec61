import { assignmentTests, taggedPackages } from "../commits/message/assignment.ts";
import type { Commit } from "../commits/message/commit.ts";
import { type Ownership, ownershipOf } from "../commits/graph/ownership.ts";
import { readCommits } from "../git/commits.ts";
import type { Range } from "../git/graph.ts";
import { readPackageRange } from "./package_history.ts";
import type { Project } from "./project.ts";
import { shared } from "./shared.ts";

/** Whether a package owns only some commits: it has paths, or a `Tag:` footer names a package with none. */
export async function isSelective(project: Project): Promise<boolean> {
  const { packageName, paths, config } = project;
  if (packageName === undefined) return false;
  if (paths.length) return true;
  const tagged = await shared(project, namesInFooters);
  const pathless = Object.entries(config.settings.packages)
    .flatMap(([name, { paths }]) => paths?.length ? [] : name);
  return [packageName, ...pathless].some((name) => tagged.has(name.toLowerCase()));
}

async function namesInFooters({ git, commit }: Project): Promise<Set<string>> {
  const commits = await readCommits(
    git,
    { tips: [commit] },
    "--regexp-ignore-case",
    "--grep=^Tag:",
  );
  return new Set(commits.flatMap(taggedPackages));
}

/** The commits of a range, and a selective package's share of them. */
export async function readOwnership(
  project: Project,
  range: Range,
): Promise<Ownership & { commits: Commit[] }> {
  const name = project.packageName!;
  const { commits, differences } = await readPackageRange(project, range);
  const assignmentTo = shared(project, assignmentTests);
  const isAssigned = assignmentTo(name, project.config.settings.packages[name]?.scopes ?? [name]);
  return {
    commits,
    ...ownershipOf(commits, { differences, isAssigned, base: range.excluded?.[0] }),
  };
}

/** The commits of a range, and the test for those that are the package's. Outside a monorepo all are. */
export async function readRange(
  project: Project,
  range: Range,
): Promise<{ commits: Commit[]; isOwn(commit: Commit): boolean }> {
  if (project.packageName === undefined) {
    return { commits: await readCommits(project.git, range), isOwn: () => true };
  }
  if (!await isSelective(project)) {
    return { commits: (await readPackageRange(project, range)).commits, isOwn: () => true };
  }
  const { commits, counted, carriers } = await readOwnership(project, range);
  return { commits, isOwn: (commit) => counted.has(commit) || carriers.has(commit) };
}
