import { type Range, revList } from "../../git/graph.ts";
import { otherTags } from "../../release/package_tags.ts";
import type { Project } from "../../release/project.ts";
import { highestFirst } from "../../version/order.ts";
import { compareUpstreams } from "../../version/revision.ts";
import { type Scheme, Version } from "../../version/version.ts";
import type { VersionTag } from "../decide/facts.ts";

const DEP14_PREFIX = "upstream/";

interface UpstreamTag extends VersionTag {
  commit: string;
  /** What its name has before the version. */
  prefix: string;
}

/** The highest of upstream's tags in the commit's history. */
export async function mergedUpstream(
  project: Project,
  base: Version | undefined,
): Promise<VersionTag | undefined> {
  return withKnownPrefix(await mergedVersionTags(project), base)[0];
}

/** Under `deb` and `rpm`, the commits of `range` that came with one of upstream's tags. */
export async function upstreamCommits(
  project: Project,
  base: Version | undefined,
  { excluded }: Range,
): Promise<Set<string>> {
  if (!project.naming.scheme.buildIsRevision) return new Set();
  const merged = await mergedVersionTags(project);
  // Before the first upload, no base shows how upstream names its tags.
  const tips = (base ? withKnownPrefix(merged, base) : merged).map(({ commit }) => commit);
  return new Set(tips.length ? await revList(project.git, { tips, excluded }) : []);
}

/** The tags in the commit's history that name a version but are not releases, highest first. */
async function mergedVersionTags(project: Project): Promise<UpstreamTag[]> {
  const tags = otherTags(project).flatMap(({ name, commit }) => {
    const read = readUpstreamTag(name, project.naming.scheme);
    return read ? [{ name, commit, ...read }] : [];
  });
  if (tags.length === 0) return [];
  const ancestors = await project.ancestors();
  return tags.filter(({ commit }) => ancestors.has(commit)).sort(highestFirst);
}

/** The tags named like `upstream/1.2.3`, or like the tag of the base's upstream version. */
function withKnownPrefix(tags: UpstreamTag[], base: Version | undefined): UpstreamTag[] {
  // A native package, which has no revision, has no upstream either.
  if (base && !base.parts.build) return [];
  const ofBase = tags.filter(({ version }) => base && compareUpstreams(version, base) === 0);
  const prefixes = new Set([DEP14_PREFIX, ...ofBase.map(({ prefix }) => prefix)]);
  return tags.filter(({ prefix }) => prefixes.has(prefix));
}

function readUpstreamTag(
  name: string,
  scheme: Scheme,
): { prefix: string; version: Version } | undefined {
  const [, prefix, spelt] = /^((?:.*\/)?(?:[^/]*?-)??v?)(\d[^/]*)$/.exec(name) ?? [];
  if (!spelt) return undefined;
  const text = scheme.tagSpelling?.fromTag(spelt) ?? spelt;
  // Upstream's own `1.3.0-rc1` must sort before 1.3.0. A packager's tag is already spelt so.
  const upstream = prefix === DEP14_PREFIX
    ? text
    : text.replace(/(?<=\d)[-.]?(?=(?:dev|alpha|beta|rc|pre|[ab]\d))/i, "~");
  if (prefix !== DEP14_PREFIX && !/^[\d.]+(?:~[a-z]+\.?\d*)?$/i.test(upstream)) return undefined;
  const version = Version.tryParse(`${upstream}-1`, scheme);
  return version && { prefix, version };
}
