import { refused } from "../../errors.ts";
import { isRebuildOf } from "../../version/rebuild.ts";
import { compareUpstreams, firstRevisionOf, nextRevision } from "../../version/revision.ts";
import type { Version } from "../../version/version.ts";
import type { PackagingFacts, VersionTag } from "./facts.ts";

interface Choice {
  version: Version;
  reason: string;
}

/** The version that a merged upstream tag or the packaging's own files give, if it is a new one. */
export function statedVersion(
  { merged, written }: PackagingFacts,
  base: Version | undefined,
): Choice | undefined {
  const isNew = (upstream?: VersionTag): upstream is VersionTag =>
    !!upstream && (!base || compareUpstreams(upstream.version, base) > 0);
  // An entry that was begun before the merge still has the old upstream version.
  if (isNew(merged) && (!written || compareUpstreams(merged.version, written.version) > 0)) {
    return { version: firstRevisionOf(merged.version, base), reason: `${merged.name} was merged` };
  }
  return written &&
      (!base || written.version.compare(base) > 0 || isRebuildOf(written.version, base))
    ? { version: written.version, reason: `${written.name} has it` }
    : undefined;
}

/** The next revision, if only the packaging changed; nothing, if not even that did. */
export function revisionByFiles(
  { changedSource, hasChanged }: PackagingFacts,
  base: VersionTag,
): Choice | undefined {
  if (changedSource !== undefined) {
    throw refused(
      `${changedSource} has changed since ${base.name}, but no newer upstream tag was merged`,
      "Fetch or merge upstream's tag, or name the version or a level.",
      "If the upstream version is the same, the level is revision.",
    );
  }
  return hasChanged
    ? { version: nextRevision(base.version), reason: "only the packaging changed" }
    : undefined;
}

/** What the level `revision` gives. */
export function revisionAsked(facts: PackagingFacts | undefined, base?: VersionTag): Choice {
  if (!facts || !base?.version.parts.build) {
    throw refused(
      `revision needs a base such as 1.2.3-1, under the scheme deb or rpm`,
      `The base is ${base?.name ?? "none"}. Name a version or another level.`,
    );
  }
  const stated = statedVersion(facts, base.version);
  if (stated && compareUpstreams(stated.version, base.version) > 0) {
    throw refused(
      `the upstream version is newer than that of ${base.name}: ${stated.reason}`,
      `Leave the level out to release ${stated.version}, or name a version.`,
    );
  }
  return { version: nextRevision(base.version), reason: "revision was asked for" };
}
