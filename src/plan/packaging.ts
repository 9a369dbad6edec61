import { committedFolder } from "../config/folder.ts";
import { readDifferences, stepBetween } from "../git/differences.ts";
import type { SpecFields } from "../manifest/model/slot.ts";
import { readSpec } from "../manifest/other/rpm.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import type { Project } from "../release/project.ts";
import { decode } from "../text/decode.ts";
import { upstreamText } from "../version/revision.ts";
import { DISTRIBUTION } from "../version/schemes/rpm.ts";
import { Version } from "../version/version.ts";
import { mergedUpstream } from "./commits/upstream_tags.ts";
import type { PackagingFacts, VersionTag } from "./decide/facts.ts";

const PACKAGING_FILE =
  /(?:^|\/)debian\/|^(?:rpm|packaging)\/|(?:\.(?:spec|spec\.in|changes|patch)|rpmlintrc)$/;
// Settings of git, CI and annotag belong to neither side.
const HIDDEN_FILE = /^\./;
// As `gbp dch --snapshot` and `stamp` spell one.
const SNAPSHOT = /\.gbp[\da-f]+|\+git\d+\./;

/** Under `deb` and `rpm`, what the tags and files say about the next version. */
export async function readPackaging(
  project: Project,
  base: ReleaseTag | undefined,
): Promise<PackagingFacts | undefined> {
  if (!project.naming.scheme.buildIsRevision) return undefined;
  const merged = await mergedUpstream(project, base?.version);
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

/** The version at the top of `debian/changelog`, or in a spec, if `changed` has that file. */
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
  const version = versionOfSpec(readSpec(text, name).spec ?? {}, base);
  return version && { name, version };
}

/** It keeps the epoch of `base`, and a distribution such as `.el9`, which a spec leaves to a macro. */
function versionOfSpec(spec: SpecFields, base: Version): Version | undefined {
  const { version, release } = spec;
  if (!version || !release && version === upstreamText(base)) return undefined;
  const epoch = Math.max(Number(spec.epoch ?? 0), base.parts.epoch);
  const distribution = DISTRIBUTION.exec(base.parts.build)?.[0] ?? "";
  const revision = base.parts.build &&
    `-${(release ?? "1").replace(DISTRIBUTION, "")}${distribution}`;
  return Version.tryParse(`${epoch ? `${epoch}:` : ""}${version}${revision}`, base.scheme);
}
