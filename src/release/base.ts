import { cannotAnswer } from "../errors.ts";
import { commitsSince } from "../git/graph.ts";
import { shellCommand } from "../text/shell.ts";
import { type Base, type ReleaseTag, withStandIns } from "./catalog.ts";
import { highestFirst } from "../version/order.ts";
import { checkedCatalog, refuseOtherPatterns } from "./check_catalog.ts";
import { renamedTagWarnings } from "./renamed_tags.ts";
import { ancestryOf } from "./package_history.ts";
import type { Project } from "./project.ts";
import { rebuiltBase } from "./rebuilds.ts";
import { verifyTags } from "./verify.ts";

/** A base, and the warnings about it. */
type FoundBase = Base & { warnings: string[] };

/** Finds the project's {@linkcode Base}, and reports the warnings about it and about the tags. */
export function findBase(project: Project): Promise<Base> {
  return project.once(reportedBase);
}

/** Like {@linkcode findBase}, but the warnings are returned, not reported. */
export function readBase(project: Project): Promise<FoundBase> {
  return project.once(verifiedBase);
}

async function reportedBase(project: Project): Promise<Base> {
  checkedCatalog(project);
  for (const warning of (await project.once(locateBase)).warnings) project.warn(warning);
  return readBase(project);
}

async function verifiedBase(project: Project): Promise<FoundBase> {
  const base = await project.once(locateBase);
  if (base.tag) await verifyTags(project, [base.tag]);
  return base;
}

/** The release whose tag `--ref` names. It is the base, whatever else its commit holds. */
export function releaseAtRef(project: Project): ReleaseTag | undefined {
  if (project.ref === "HEAD") return undefined;
  const names = [project.ref, project.ref.replace(/^(?:refs\/)?tags\//, "")];
  const isNamed = ({ name, commit }: ReleaseTag): boolean =>
    names.includes(name) && commit === project.commit;
  const { releases, duplicates } = project.catalog;
  const duplicate = duplicates.find(({ tag, kept }) =>
    tag.generation !== kept.generation && isNamed(tag)
  );
  if (!duplicate) return releases.find(isNamed);
  return duplicate.kept.commit === duplicate.tag.commit ? duplicate.kept : duplicate.tag;
}

async function locateBase(project: Project): Promise<FoundBase> {
  const named = releaseAtRef(project);
  if (named) return { tag: named, commits: [], warnings: [] };
  const { commit } = project;
  refuseOtherPatterns(project);
  const { lightweight } = project.catalog;
  const releases = withStandIns(project.catalog);
  const candidates = lightweight.length
    ? [...releases, ...lightweight].sort(highestFirst)
    : releases;
  const highest = await highestReachable(project, candidates);
  const base = await rebuiltBase(project, highest, candidates) ?? highest;
  if (base.tag?.commit !== commit) project.requireFullHistory("a commit that is not a release");
  if (base.tag && lightweight.includes(base.tag)) throw flattened(base.tag);
  const warnings = [
    ...await renamedTagWarnings(project, base),
    ...doubledBaseWarnings(project, base),
    ...misspellingWarnings(project, base),
  ];
  return { ...base, warnings };
}

async function highestReachable(
  project: Project,
  candidates: readonly ReleaseTag[],
): Promise<Base> {
  const { git, commit } = project;
  if (project.readsForAll) {
    const ancestry = await ancestryOf(project);
    const tag = candidates.find((candidate) => ancestry.has(candidate.commit));
    return { tag, commits: ancestry.since(tag ? [tag.commit] : []) };
  }
  // The highest of all is usually the answer, and a short walk proves it.
  const commits = candidates[0] && await commitsSince(git, candidates[0].commit, commit);
  if (commits) return { tag: candidates[0], commits };
  const ancestors = await project.ancestors();
  const tag = candidates.find((candidate) => ancestors.has(candidate.commit));
  if (!tag) return { tag, commits: [...ancestors] };
  return { tag, commits: await git.lines(["rev-list", commit, `^${tag.commit}`, "--"]) };
}

/**
 * Fails if the highest reachable release tag is lightweight. If `isReachable` shows a higher
 * release, no walk is needed. Otherwise the base is found, and the warnings about it are returned.
 */
export async function refuseFlattened(
  project: Project,
  isReachable: (commit: string) => boolean | undefined,
): Promise<string[]> {
  const { releases, lightweight: [suspect] } = project.catalog;
  const higher = suspect &&
    releases.find((tag) => highestFirst(tag, suspect) < 0 && isReachable(tag.commit));
  return suspect && !higher ? (await readBase(project)).warnings : [];
}

function flattened({ name }: ReleaseTag): Error {
  return cannotAnswer(
    `the highest reachable release tag, ${name}, is lightweight`,
    ...lightweightRemedies(name),
  );
}

/** What to do about a release tag that is lightweight. */
export function lightweightRemedies(name: string): string[] {
  return [
    "If the checkout flattened an annotated tag, as some CI systems do, restore it:",
    `  ${shellCommand("git", "fetch", "--force", "--tags")}`,
    "If the release was made on a forge's web page, give it notes:",
    `  ${shellCommand("annotag", "amend", name, "--push")}`,
    "If this project's tags are lightweight, pass --lightweight or set tags.lightweight.",
  ];
}

// Two tags for an older version are harmless. For the base, the choice between them changes the answer.
function doubledBaseWarnings({ catalog }: Project, { tag: base }: Base): string[] {
  return catalog.duplicates.filter(({ tag, kept }) =>
    kept === base && tag.generation !== kept.generation && tag.commit !== kept.commit
  ).map(({ tag, kept }) =>
    `${tag.name} and ${kept.name} are the same version on two commits; using ${kept.name}`
  );
}

// A `v1.3` past the base was probably meant as a release, so the answer may not be the wanted one.
function misspellingWarnings({ catalog, naming }: Project, { commits }: Base): string[] {
  if (commits.length === 0 || catalog.others.length === 0) return [];
  const alike = catalog.others.filter(({ name }) => naming.startsLike(name));
  const since = new Set(alike.length ? commits : []);
  const misspelt = alike.findLast((tag) =>
    since.has(tag.commit) && naming.misspeltVersionIn(tag.name)?.includes(".")
  );
  if (!misspelt) return [];
  return [
    `${misspelt.name} is newer than the base, but was ignored: it is not a ${naming.scheme.name} version`,
  ];
}
