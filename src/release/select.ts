import { type AnnotagError, cannotAnswer, refused } from "../errors.ts";
import { describeObjects } from "../git/objects.ts";
import { TAGS } from "../git/refs.ts";
import { walkUntil } from "../git/walk.ts";
import type { Release } from "../model.ts";
import { quoted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import { didYouMean } from "../text/suggest.ts";
import { parseRange, type RangeOptions } from "../version/range/range.ts";
import { isRebuildOf } from "../version/rebuild.ts";
import { type Scheme, Version } from "../version/version.ts";
import { findBase, lightweightRemedies, refuseFlattened, releaseAtRef } from "./base.ts";
import { type ReleaseTag, withStandIns } from "./catalog.ts";
import { checkedCatalog, refuseOtherPatterns } from "./check_catalog.ts";
import type { Project } from "./project.ts";
import { readReleasesQuietly, reportWarnings } from "./read.ts";

/** The release that a tag name or a bare version stands for; without one, the current base. */
export async function findRelease(
  project: Project,
  wanted?: string,
  { orLightweight = false } = {},
): Promise<ReleaseTag> {
  if (wanted === undefined) {
    const { tag } = await findBase(project);
    if (tag) return tag;
    throw refused(
      `no release is reachable from ${project.ref}`,
      "Make the first one: annotag release",
    );
  }
  const catalog = checkedCatalog(project);
  const { naming } = project;
  const name = wanted.startsWith(TAGS) ? wanted.slice(TAGS.length) : wanted;
  const version = naming.versionOf(name) ?? Version.tryParse(name.replace(/^v/, ""), naming.scheme);
  const isWanted = (tag: ReleaseTag): boolean =>
    version !== undefined && tag.version.compare(version) === 0;
  const tag = withStandIns(catalog).find((tag) => tag.name === name) ??
    catalog.releases.find(isWanted) ??
    (orLightweight ? catalog.lightweight.find(isWanted) : undefined);
  if (!tag) throw noSuchRelease(project, name, catalog.lightweight.find(isWanted));
  if ((await onCommits(project, [tag])).length) return tag;
  throw refused(`${tag.name} is not a release: it does not point at a commit`);
}

function noSuchRelease(project: Project, name: string, lightweight?: ReleaseTag): AnnotagError {
  if (lightweight) {
    return cannotAnswer(
      `${lightweight.name} is a lightweight tag, so it has no notes`,
      ...lightweightRemedies(lightweight.name),
    );
  }
  if (project.naming.ignores(name)) {
    return refused(
      `${quoted(name)} is not a release, since tags.ignore lists it`,
      `To read its message: ${shellCommand("git", "cat-file", "-p", name)}`,
    );
  }
  project.requireFullHistory(`looking for ${quoted(name)}`);
  const hint = didYouMean(name, project.catalog.releases.map((tag) => tag.name));
  return refused(
    `there is no release ${quoted(name)}${hint}`,
    "annotag list --all-branches shows the releases here; git fetch --tags brings new ones.",
  );
}

/** Which releases are wanted. */
export interface Selection extends RangeOptions {
  /** Those of every branch, not only those reachable from the project's commit. */
  allBranches?: boolean;
  range?: string;
}

/** The test of whether a release is in the selection's range. */
export function selector(
  scheme: Scheme,
  { range, ...options }: Selection,
): (release: Pick<Release, "version">) => boolean {
  const holds = range === undefined ? undefined : parseRange(range, scheme, options);
  return ({ version }) => holds?.(Version.parse(version, scheme)) ?? true;
}

/** The releases reachable from the project's commit, or those of every branch, highest first. */
export async function listReleases(project: Project, selection?: Selection): Promise<Release[]> {
  project.requireFullHistory("a list of releases");
  checkedCatalog(project);
  const { releases, warnings } = await readReleaseList(project, selection);
  for (const warning of warnings) project.warn(warning);
  return releases;
}

/** Like {@linkcode listReleases}, but the warnings are returned, not reported. */
export async function readReleaseList(
  project: Project,
  { allBranches = false } = {},
): Promise<{ releases: Release[]; warnings: string[] }> {
  project.requireFullHistory("a list of releases");
  refuseOtherPatterns(project);
  const { releases } = project.catalog;
  const candidates = allBranches
    ? await onCommits(project, releases)
    : await candidatesAtRef(project);
  // Annotations are read while git walks the history, which takes far longer.
  const [ancestors, read] = await Promise.all([
    allBranches ? undefined : project.ancestors(),
    readReleasesQuietly(project, candidates),
  ]);
  const doubts = await refuseFlattened(project, (commit) => ancestors?.has(commit));
  const reached = read.filter(({ release }) => ancestors?.has(release.commit) ?? true);
  return {
    releases: reached.map(({ release }) => release),
    warnings: [...doubts, ...reached.flatMap(({ warnings }) => warnings)],
  };
}

/** Told of each release in turn, from the highest. It says whether that is the last one needed. */
export type Quota = (tag: ReleaseTag) => boolean;

/** The start of {@linkcode listReleases}, at least until `quota` is met. Git walks no further than that takes. */
export async function listHighestReleases(
  project: Project,
  quota: Quota,
): Promise<Release[]> {
  // A loop over packages shares one walk.
  if (project.readsForAll) return listReleases(project);
  project.requireFullHistory("a list of releases");
  checkedCatalog(project);
  const candidates = await candidatesAtRef(project);
  const seen = new Set<string>();
  let [next, isMet] = [0, false];
  // Only the end of the history shows that a release is not in it.
  const advance = (isWhole: boolean): boolean => {
    for (; !isMet && next < candidates.length; next++) {
      if (seen.has(candidates[next].commit)) isMet = quota(candidates[next]);
      else if (!isWhole) return false;
    }
    return true;
  };
  const tagged = new Set(project.tags.map(({ commit }) => commit));
  await walkUntil(project.git, [project.commit], (id) => {
    if (tagged.has(id)) seen.add(id);
    return advance(false);
  });
  advance(true);
  const tags = candidates.slice(0, next).filter(({ commit }) => seen.has(commit));
  const read = await readReleasesQuietly(project, tags);
  const doubts = await refuseFlattened(project, (commit) => seen.has(commit));
  return reportWarnings(project, read, doubts);
}

/**
 * One tag for each version that the project's commit may have, highest first. If `--ref` names a
 * release, the list starts there, or at the release that it rebuilds.
 */
export async function candidatesAtRef(project: Project): Promise<ReleaseTag[]> {
  const all = withStandIns(project.catalog);
  const named = releaseAtRef(project);
  const top = named &&
    all.find((tag) =>
      tag === named || tag.commit !== named.commit && isRebuildOf(named.version, tag.version)
    );
  const upToRef = top ? all.slice(all.indexOf(top)) : all;
  if (all === project.catalog.releases) return upToRef;
  const ancestors = await project.ancestors();
  return upToRef
    .filter(({ commit }) => ancestors.has(commit))
    .filter((tag, index, tags) => tags[index - 1]?.version.compareAsRelease(tag.version) !== 0);
}

/** Those of `tags` that lead to commits. */
export async function onCommits(
  { git }: Project,
  tags: readonly ReleaseTag[],
): Promise<ReleaseTag[]> {
  const targets = await describeObjects(git, tags.map(({ commit }) => commit));
  return tags.filter((_, index) => targets[index]?.type === "commit");
}
