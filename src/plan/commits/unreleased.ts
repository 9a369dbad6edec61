import { absorbedAmong } from "../../commits/graph/absorbed.ts";
import { CherryPicks } from "../../commits/graph/cherry_picks.ts";
import { collectEntries } from "../../commits/classify/collect.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { alreadyReleased, gatherOmissions, leftOut } from "../../commits/message/omission.ts";
import { revertedIds } from "../../commits/message/reverts.ts";
import { CommitGraph } from "../../commits/graph/commit_graph.ts";
import type { Shipped } from "../../commits/graph/shipped.ts";
import type { Range } from "../../git/graph.ts";
import { findBase, readBase } from "../../release/base.ts";
import { type ReleaseTag, withStandIns } from "../../release/catalog.ts";
import { highestFirst } from "../../version/order.ts";
import { readRange } from "../../release/package_commits.ts";
import { possibleCherryPicks, treesOf } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { verifyTags, wantsVerification } from "../../release/verify.ts";
import { compareNumbers } from "../../text/order.ts";
import { settleAuthors } from "../notes/authors.ts";
import { upstreamCommits } from "./upstream_tags.ts";
import { loadCommitOptions } from "./options.ts";
import { withTouchedFiles } from "./touched.ts";
import type { Work } from "../notes/work.ts";
import { withWrittenNotes } from "../notes/written_notes.ts";

/** What has happened since the base. */
export interface Unreleased extends Work {
  base: ReleaseTag | undefined;
}

/** The work that the users of the base do not have. Its warnings are reported. */
export async function findUnreleased(project: Project): Promise<Unreleased> {
  return reported(project, await readUnreleased(project, findBase));
}

/** Like {@linkcode findUnreleased}, but it reports nothing. */
export async function readUnreleased(
  project: Project,
  baseOf: typeof findBase = readBase,
): Promise<Unreleased> {
  project.requireFullHistory("drafting a release");
  const [{ tag: base, commits }] = await Promise.all([
    baseOf(project),
    project.requirePackageFiles(),
  ]);
  if (wantsVerification(project.config)) {
    // A lower release past the base can hide its commits, so the answer rests on it too.
    const since = new Set(commits);
    const releases = withStandIns(project.catalog);
    await verifyTags(project, releases.filter(({ commit }) => since.has(commit)));
  }
  return { base, ...await readWorkSince(project, base) };
}

/** The work that the users of `base` and its patch releases do not have. */
export async function workSince(project: Project, base: ReleaseTag | undefined): Promise<Work> {
  return reported(project, await readWorkSince(project, base));
}

function reported<W extends Work>({ warn }: Project, work: W): W {
  for (const warning of work.warnings ?? []) warn(warning);
  return work;
}

/** The commits that the project's commit has and `base` lacks, under any of its names. */
export function rangeSince(project: Project, base: ReleaseTag | undefined): Required<Range> {
  const isBase = (tag: ReleaseTag): boolean => !!base && highestFirst(tag, base) === 0;
  const excluded = withStandIns(project.catalog).filter(isBase).map(({ commit }) => commit);
  return { tips: [project.commit], excluded };
}

async function readWorkSince(project: Project, base: ReleaseTag | undefined): Promise<Work> {
  const range = rangeSince(project, base);
  const patches = withStandIns(project.catalog).filter((tag) => base && isPatchOf(tag, base));
  const released = [...range.excluded, ...patches.map(({ commit }) => commit)];
  const upstreams = await upstreamCommits(project, base?.version, range);
  const work = await workIn(project, range, released, upstreams);
  return withWrittenNotes(project, work, { range, base });
}

// A fix that went out in 1.0.1 is old news after 1.0.0, but not after 1.1.0.
function isPatchOf(tag: ReleaseTag, base: ReleaseTag): boolean {
  const minorOf = ({ version }: ReleaseTag): number[] => version.parts.numbers.slice(0, 2);
  return !tag.version.prerelease && highestFirst(tag, base) < 0 &&
    compareNumbers(minorOf(tag), minorOf(base)) === 0;
}

/** The work in any range, less what the commits `released` hold as cherry-picks or squashed. The commits in `upstreams` give no entry. */
export async function workIn(
  project: Project,
  range: Range,
  released: readonly string[] = [],
  upstreams: ReadonlySet<string> = new Set(),
): Promise<Work> {
  const [{ commits: all, isOwn }, options] = await Promise.all([
    readRange(project, range),
    loadCommitOptions(project),
  ]);
  const shipped = await shippedOf(project, all, all.some(isOwn) ? released : []);
  const absorbed = await absorbedOf(project, all, shipped.history, range.excluded ?? []);
  const commits = all.filter((commit) => isOwn(commit) && !absorbed.has(commit));
  const { omitted, onOmit } = gatherOmissions();
  for (const commit of absorbed) onOmit(commit, alreadyReleased("its merge added nothing new"));
  for (const commit of commits.filter(({ id }) => upstreams.has(id))) {
    onOmit(commit, leftOut("it is upstream's, not the packager's"));
  }
  const informed = await withTouchedFiles(project, commits, options);
  const entries = collectEntries(
    commits.filter(({ id }) => !upstreams.has(id)),
    { ...informed, onOmit },
    // The packager's cherry-pick is no news once upstream's original is merged.
    { ...shipped, has: (commit) => shipped.has(commit) || upstreams.has(commit.id) },
  );
  await settleAuthors(project, entries.map(({ change }) => change));
  return { commits, entries, omitted };
}

/** Gives the test of whether a commit came before `range`. The history is walked only if a revert may name one. */
async function releasedTest(
  project: Project,
  range: readonly Commit[],
): Promise<(id: string) => boolean> {
  const ids = new Set(range.map(({ id }) => id));
  const isNeeded = range.flatMap(revertedIds).some((id) => !ids.has(id));
  const ancestors = isNeeded ? await project.ancestors() : undefined;
  return (id) => !ids.has(id) && !!ancestors?.has(id);
}

async function shippedOf(
  project: Project,
  commits: readonly Commit[],
  tips: readonly string[],
): Promise<Shipped> {
  const ids = new Set(commits.map(({ id }) => id));
  const earlier = new Set(
    (tips.length ? await possibleCherryPicks(project, commits, tips) : [])
      .filter(({ id }) => !ids.has(id)),
  );
  const history = new CommitGraph([...commits, ...earlier]);
  const isReleased = await releasedTest(project, commits);
  return { history, picks: new CherryPicks(history), has: (each) => earlier.has(each), isReleased };
}

async function absorbedOf(
  project: Project,
  commits: readonly Commit[],
  history: CommitGraph<Commit>,
  bases: readonly string[],
): Promise<Set<Commit>> {
  if (bases.length === 0 || commits.every(({ parents }) => parents.length < 2)) return new Set();
  const unread = commits.flatMap(({ parents }) => parents).filter((id) => !history.get(id));
  const trees = unread.length ? await treesOf(project, [...new Set(unread)]) : undefined;
  const releases = new Set(project.catalog.releases.map(({ commit }) => commit));
  return absorbedAmong(commits, {
    history,
    bases,
    treeOf: (id) => history.get(id)?.tree ?? trees?.get(id),
    isRelease: (id) => releases.has(id),
  });
}
