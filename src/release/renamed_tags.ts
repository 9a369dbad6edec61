import { isAnnotated } from "../git/refs.ts";
import { counted } from "../text/printable.ts";
import { loose } from "../version/schemes/loose.ts";
import { isSuccessor } from "../version/successor.ts";
import { Version } from "../version/version.ts";
import type { Base, ReleaseTag } from "./catalog.ts";
import { highestFirst } from "../version/order.ts";
import { groupByPattern, isMarker, splitVersionTag, type TagGroup } from "./other_patterns.ts";
import type { Project } from "./project.ts";

const YEAR = 365 * 86_400;

/** Tags named by another pattern, some of which are final releases since the base. */
interface NewerGroup {
  group: TagGroup;
  /** Those releases, highest first. */
  newer: ReleaseTag[];
}

/**
 * With no config, a warning if the project seems to have renamed its tags. Newer tags with another
 * pattern are not enough to tell, since they may be a package's.
 */
export async function renamedTagWarnings(project: Project, base: Base): Promise<string[]> {
  const { config, naming, packageName } = project;
  if (config.file || naming.explicit || packageName !== undefined) return [];
  const groups = newerGroups(project, base);
  const successor = groups.find((each) => continuesNumbering(each, base)) ??
    await findOutliving(project, groups, base);
  if (!successor) return [];
  const { group: { flags }, newer } = successor;
  return [
    `${newer[0].name} is newer than the base, ${base.tag?.name ?? "0.0.0"}, but was ignored: ` +
    `it is not named ${naming.pattern}. To count the tags named like it (${
      counted(newer.length, "tag")
    } ` +
    `since the base), pass ${isAnnotated(newer[0]) ? "" : "--lightweight "}${flags}, ` +
    "or run annotag init",
  ];
}

/** The groups that have releases since the base. The one with the most comes first. */
function newerGroups({ catalog, naming }: Project, { commits }: Base): NewerGroup[] {
  if (commits.length === 0 || catalog.others.length === 0) return [];
  const since = new Set(commits);
  if (!catalog.others.some(({ commit }) => since.has(commit))) return [];
  // Misspelt versions have a warning of their own.
  const tags = catalog.others.filter(({ name }) =>
    !isMarker(name) && !naming.misspeltVersionIn(name)
  );
  return groupByPattern(tags, naming.scheme).map((group) => ({
    group,
    newer: group.tags.filter(({ commit }) => since.has(commit)).flatMap((tag) => {
      const version = Version.tryParse(splitVersionTag(tag.name)!.text, loose);
      return version && !version.prerelease ? [{ ...tag, version }] : [];
    }).sort(highestFirst),
  })).filter(({ newer }) => newer.length > 0).sort((a, b) => b.newer.length - a.newer.length);
}

/** Whether the group began after the base, with a version that follows the base's. */
function continuesNumbering({ group, newer }: NewerGroup, { tag, commits }: Base): boolean {
  if (!tag) return true;
  const since = new Set([tag.commit, ...commits]);
  const from = Version.tryParse(tag.version.parts.numbers.join("."), loose);
  const first = newer.at(-1)!.version;
  return !!from && group.tags.every(({ commit }) => since.has(commit)) &&
    (isSuccessor(from, first, []) || newer.length > 2 && first.compare(from) >= 0);
}

/** The group that still had a release over a year after the base. */
async function findOutliving(
  { git }: Project,
  groups: readonly NewerGroup[],
  { tag }: Base,
): Promise<NewerGroup | undefined> {
  if (!tag || groups.length === 0) return undefined;
  const commits = [tag.commit, ...groups.map(({ newer }) => newer[0].commit)];
  const lines = await git.lines(["rev-list", "--no-walk", "--timestamp", "--stdin", "--"], {
    input: `${commits.join("\n")}\n`,
  });
  const dates = new Map(lines.map((line) => line.split(" ")).map(([date, id]) => [id, +date]));
  return groups.find(({ newer }) => dates.get(newer[0].commit)! - dates.get(tag.commit)! > YEAR);
}
