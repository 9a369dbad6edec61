import { committedFolder } from "../config/folder.ts";
import { readDifferences, stepBetween } from "../git/differences.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { otherTags } from "../release/package_tags.ts";
import type { Project } from "../release/project.ts";
import { decode } from "../text/decode.ts";
import { highestFirst } from "../version/order.ts";
import { compareUpstreams, firstRevisionOf, upstreamText } from "../version/revision.ts";
import { type Scheme, Version } from "../version/version.ts";
import type { PackagingFacts, VersionTag } from "./decide/facts.ts";

const PACKAGING_FILE =
  /(?:^|\/)debian\/|^(?:rpm|packaging)\/|(?:\.(?:spec|spec\.in|changes|patch)|rpmlintrc)$/;
// Settings of git, CI and annotag belong to neither side.
const HIDDEN_FILE = /^\./;
// As `gbp dch --snapshot` and `stamp` spell one.
const SNAPSHOT = /\.gbp[\da-f]+|\+git\d+\./;
const DEP14_PREFIX = "upstream/";

/** Under `deb` and `rpm`, what the tags and files say about the next version. */
export async function readPackaging(
  project: Project,
  base: ReleaseTag | undefined,
): Promise<PackagingFacts | undefined> {
  if (!project.naming.scheme.buildIsRevision) return undefined;
  const [merged] = await mergedUpstreams(project, base?.version);
  if (!base) return { merged, hasChanged: true };
  const step = stepBetween(base.commit, project.commit);
  const [differences] = await readDifferences(project.git, [step], project.paths);
  const paths = differences.map(({ path }) => path).filter((path) => !HIDDEN_FILE.test(path));
  return {
    merged,
    written: await writtenVersion(project, paths, base.version),
    changedSource: paths.find((path) => !PACKAGING_FILE.test(path)),
    hasChanged: paths.length > 0,
  };
}

/**
 * Upstream's tags that the ref holds, highest first: `upstream/1.2.3`, and those named like the
 * tag of the base's upstream version, such as `v1.2.3`.
 */
export async function mergedUpstreams(
  project: Project,
  base: Version | undefined,
): Promise<(VersionTag & { commit: string })[]> {
  // A native package, which has no revision, has no upstream either.
  if (base && !base.parts.build) return [];
  const { scheme } = project.naming;
  const tags = otherTags(project).flatMap(({ name, commit }) => {
    const read = readUpstreamTag(name, scheme);
    return read ? [{ name, commit, ...read }] : [];
  });
  if (tags.length === 0) return [];
  const ancestors = await project.ancestors();
  const merged = tags.filter(({ commit }) => ancestors.has(commit));
  const ofBase = merged.filter(({ version }) => base && compareUpstreams(version, base) === 0);
  const prefixes = new Set([DEP14_PREFIX, ...ofBase.map(({ prefix }) => prefix)]);
  return merged.filter(({ prefix }) => prefixes.has(prefix)).sort(highestFirst);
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

/** The version at the top of `debian/changelog`, or a spec's new `Version`, if `changed` has that file. */
async function writtenVersion(
  { git, commit, naming: { scheme } }: Project,
  changed: readonly string[],
  base: Version,
): Promise<VersionTag | undefined> {
  const isDebian = scheme.name === "deb";
  const name = changed.find((path) =>
    isDebian ? path === "debian/changelog" : /\.spec$/.test(path)
  );
  if (!name) return undefined;
  const [bytes] = await committedFolder(git, commit).read([name]);
  const text = bytes ? decode(bytes).text : "";
  if (isDebian) {
    const [, written = "", distribution] = /^\s*\S+ \((\S+)\) +([^;\s]*)/.exec(text) ?? [];
    const version = Version.tryParse(written, scheme);
    const isSnapshot = distribution === "UNRELEASED" && SNAPSHOT.test(written);
    return version && !isSnapshot ? { name, version } : undefined;
  }
  const version = Version.tryParse(/^Version:\s*(\d\S*)/im.exec(text)?.[1] ?? "", scheme);
  if (!version || upstreamText(version) === upstreamText(base)) return undefined;
  return { name, version: base.parts.build ? firstRevisionOf(version, base) : version };
}
