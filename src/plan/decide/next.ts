import type { Entry } from "../../commits/classify/classify.ts";
import { decidingEntry } from "../../commits/classify/collect.ts";
import { AnnotagError, badUsage, Exit, refused } from "../../errors.ts";
import type { Bump } from "../../model.ts";
import { counted } from "../../text/printable.ts";
import {
  calendarVersion,
  finalAfter,
  finishes,
  nextStage,
  pastUsed,
  prereleaseOf,
} from "../../version/next.ts";
import { modelFor } from "../../version/order.ts";
import { nextRevision } from "../../version/revision.ts";
import { isRebuildOf } from "../../version/rebuild.ts";
import { labelled } from "../../version/stage.ts";
import { Version } from "../../version/version.ts";
import type { PackageFacts, VersionTag } from "./facts.ts";
import { revisionAsked, revisionByFiles, statedVersion } from "./packaging.ts";
import { type Level, readStep, type VersionRequest } from "./request.ts";

/** The next release, and why it is that one. */
export interface Next {
  version: Version;
  tag: string;
  reason: string;
  /** The change that decided, if the commits did. */
  decidedBy?: Entry;
}

type Choice = Omit<Next, "tag">;

export const FIRST_RELEASE = "it is the first release";

/** Works out the next version. It fails with status 4 when there is nothing to release. */
export function nextRelease(facts: PackageFacts, request: VersionRequest = {}): Next {
  const step = request.step === undefined ? undefined : readStep(request.step, facts.naming);
  if (step instanceof Version && request.pre !== undefined) {
    throw badUsage("give either a whole version or --pre");
  }
  const chosen = step instanceof Version
    ? { version: step, reason: "it was asked for" }
    : choose(facts, step, request);
  // `release` has better advice for a version that was named.
  if (!(step instanceof Version)) requireAboveBase(facts.base, chosen.version);
  const version = request.build ? chosen.version.with({ build: request.build }) : chosen.version;
  return releaseAs(facts, { ...chosen, version });
}

/** The release of a version that was chosen, unless it is used or its tag would not count. */
export function releaseAs(facts: PackageFacts, chosen: Choice): Next {
  const { naming, releases, lightweight, base } = facts;
  const { version } = chosen;
  const tags = [...releases, ...lightweight];
  const used = tags.find((tag) => tag.version.compareAsRelease(version) === 0);
  if (used) {
    throw refused(
      `version ${version} is already used, by ${used.name}`,
      "A number is used once, on any branch. Merge that release, or name another level or version.",
    );
  }
  const isRebuild = tags.some((tag) => isRebuildOf(version, tag.version));
  if (isRebuild && base && facts.commitCount === 0 && version.compare(base.version) < 0) {
    throw refused(
      `${version} needs a commit of its own: a build of this one is ${base.version}`,
      "Make one on a branch for the rebuild: git commit --allow-empty",
    );
  }
  const final = tags.findLast((tag) => finishes(tag.version, version));
  if (final && !isRebuild) {
    throw refused(
      `${version} would be a prerelease of ${final.name}, which is already out`,
      "Merge that release, or name a higher level or version.",
    );
  }
  const tag = naming.nameFor(version, modelFor(version, releases)?.name);
  naming.requireReadable(tag, version);
  if (naming.ignores(tag)) {
    throw refused(
      `${tag} matches tags.ignore, so it would not be a release`,
      "Name another level or version, or change tags.ignore.",
    );
  }
  return { ...chosen, tag };
}

/** Refuses a version below the base, unless it is a rebuild of the base. */
export function requireAboveBase(base: VersionTag | undefined, version: Version): void {
  if (!base || version.compareAsRelease(base.version) >= 0) return;
  if (isRebuildOf(version, base.version)) return;
  throw refused(
    `the next version would be ${version}, which is below ${base.name}`,
    "Name a higher version.",
  );
}

function choose(facts: PackageFacts, level: Level | undefined, request: VersionRequest): Choice {
  const base = facts.base?.version;
  if (level === "revision") {
    if (request.pre !== undefined) throw badUsage("give either revision or --pre");
    return revisionAsked(facts.packaging, facts.base);
  }
  if (level === "stage" || level === "final") {
    if (request.pre !== undefined) throw badUsage(`give either ${level} or --pre`);
    if (!base?.prerelease) {
      throw refused(
        `${level} needs a prerelease to continue from, and the base is ${base ?? "0.0.0"}`,
        "Start one with --pre.",
      );
    }
    const version = level === "stage" ? nextStage(base) : finalAfter(base, "none");
    return { version, reason: `${level} was asked for` };
  }
  const chosen = choosePackaged(facts, level, request) ?? chooseFinal(facts, level, request);
  const modeLabel = facts.preMode?.label;
  const label = request.pre || modeLabel ||
    (level === "pre" ? request.pre ?? labelled(base?.parts.pre ?? [])?.label ?? "" : request.pre);
  if (label === undefined) return chosen;
  const version = prereleaseOf(chosen.version, label, base, label === modeLabel ? 0 : 1);
  const isSameStage = base?.prerelease &&
    labelled(version.parts.pre)?.label === labelled(base.parts.pre)?.label;
  // Pre mode releases only what has a changeset.
  const isIdle = modeLabel && request.pre === undefined
    ? base?.prerelease && !decidingEntry(facts.entries)
    : isSameStage && facts.commitCount === 0;
  if (!level && !request.because && isIdle) throw nothingToRelease(facts);
  const used = [...facts.releases, ...facts.lightweight].map(({ version }) => version);
  return { ...chosen, version: pastUsed(version, used) };
}

/** The version of a Debian or RPM package, which tags and files give. The commits decide only a native package's. */
function choosePackaged(
  facts: PackageFacts,
  level: Bump | "pre" | undefined,
  { pre, because }: VersionRequest,
): Choice | undefined {
  const { packaging, base } = facts;
  if (!packaging || level && level !== "pre") return undefined;
  const wantsPrerelease = level === "pre" || pre !== undefined;
  const stated = wantsPrerelease ? undefined : statedVersion(packaging, base?.version);
  if (stated || !base?.version.parts.build) return stated;
  if (wantsPrerelease) {
    if (base.version.prerelease) {
      return { version: finalAfter(base.version, "none"), reason: `it follows ${base.version}` };
    }
    throw refused(
      `the commits do not say which upstream version follows ${base.name}`,
      "Name a level with --pre, or a version.",
    );
  }
  const chosen = revisionByFiles(packaging, base);
  if (chosen) return chosen;
  if (because) return { version: nextRevision(base.version), reason: because };
  throw nothingToRelease(facts);
}

function chooseFinal(
  facts: PackageFacts,
  level: Bump | "pre" | undefined,
  request: VersionRequest,
): Choice {
  const { naming: { scheme }, entries, headed } = facts;
  const base = facts.untagged?.version ?? facts.base?.version;
  // The date decides, except that an explicit `patch` keeps the base's date: 2024.1.0 to 2024.1.1.
  if (scheme.calendar && !(scheme.calendar.hasPatch && base && level === "patch")) {
    const isMinor = scheme.calendar.hasPatch && level === "minor";
    if (level && level !== "pre" && !isMinor) {
      throw badUsage(`calendar versions have no ${level}; leave the level out`);
    }
    const isUnchanged = !level && base && !base.prerelease && entries.length === 0;
    if (isUnchanged && !request.because) throw nothingToRelease(facts);
    const bump = isMinor ? "minor" : decidingEntry(entries)?.bump;
    const version = calendarVersion(scheme, request.date ?? facts.now, base, bump);
    return { version, reason: isUnchanged && request.because || "the date decides" };
  }
  if (level && level !== "pre") {
    const version = finalAfter(base ?? Version.from({ numbers: [0, 0, 0] }, scheme), level);
    return pastCandidates(facts, { version, reason: `${level} was asked for` }, level);
  }
  if (headed && (!base || headed.version.compareAsRelease(base) > 0)) {
    return { version: headed.version, reason: `${headed.file} has a section headed with it` };
  }
  if (!base) return firstRelease(facts);
  return pastCandidates(
    facts,
    byChanges(facts, base, level ? "pre was asked for" : request.because),
  );
}

/** `release.first`, unless a changeset asks for more. */
function firstRelease({ naming: { scheme }, entries, firstVersion }: PackageFacts): Choice {
  const first = Version.parse(firstVersion, scheme);
  const decidedBy = decidingEntry(entries.filter(({ note }) => note?.isExact));
  const asked = decidedBy &&
    finalAfter(Version.from({ numbers: [0, 0, 0] }, scheme), decidedBy.bump);
  return asked && asked.compare(first) > 0
    ? { version: asked, reason: FIRST_RELEASE, decidedBy }
    : { version: first, reason: FIRST_RELEASE };
}

/** The final that the changes ask for. If they ask for none, `because` is a reason to take the smallest step anyway. */
function byChanges(facts: PackageFacts, base: Version, because: string | undefined): Choice {
  const decidedBy = decidingEntry(facts.entries);
  const { earlierBreak } = facts;
  if (earlierBreak && decidedBy?.bump !== "major") {
    const version = finalAfter(base, stepFor(earlierBreak, base));
    if (!finishes(version, base)) {
      const reason = `${base} holds a breaking change since the last final release`;
      return { version, reason, decidedBy: earlierBreak };
    }
  }
  if (decidedBy) {
    const step = stepFor(decidedBy, base);
    const reason = `a change under "${decidedBy.change.category}" calls for a ${step} release` +
      (step === decidedBy.bump ? "" : " on 0.x");
    return { version: finalAfter(base, step), reason, decidedBy };
  }
  if (base.prerelease) {
    return { version: finalAfter(base, "none"), reason: because ?? `it follows ${base}` };
  }
  if (because) return { version: finalAfter(base, "patch"), reason: because };
  throw nothingToRelease(facts);
}

function stepFor({ bump, note }: Entry, base: Version): Bump {
  return bump === "major" && base.parts.numbers[0] === 0 && !note?.isExact ? "minor" : bump;
}

/**
 * `chosen`, or a later version if another branch has its release candidate. The changes that the
 * candidate lacks decide how much later.
 */
function pastCandidates(facts: PackageFacts, chosen: Choice, level?: Bump): Choice {
  const isCandidate = ({ version }: VersionTag): boolean =>
    finishes(chosen.version, version) && labelled(version.parts.pre)?.stage === "rc";
  const rival = facts.rivals?.find(isCandidate);
  // With a candidate of its own, this may be the release branch.
  if (!rival || facts.base && isCandidate(facts.base)) return chosen;
  const taken = `${rival.name} is on another branch`;
  const decidedBy = decidingEntry(facts.entries.filter(({ commit }) => rival.lacks.has(commit.id)));
  const step = level ?? (decidedBy && stepFor(decidedBy, chosen.version));
  if (!step) {
    throw new AnnotagError(
      Exit.nothingToRelease,
      `nothing to release: ${taken}, and no change since raises the version`,
      [`Release ${chosen.version} from that branch, or merge it. Or name a level or a version.`],
    );
  }
  // The branch that releases 1.1.0 will release 1.1.1 too, so a fix here leads to 1.2.0.
  const ownsPatches = step === "patch" && !chosen.version.parts.numbers[2];
  const version = finalAfter(chosen.version, ownsPatches ? "minor" : step);
  return pastCandidates(facts, { version, reason: taken, decidedBy }, level);
}

function nothingToRelease({ base, commitCount, sources, naming }: PackageFacts): AnnotagError {
  const what = commitCount
    ? `nothing in the ${counted(commitCount, "commit")} since ${base?.name} raises the version`
    : `there is no commit since ${base?.name}`;
  return new AnnotagError(Exit.nothingToRelease, `nothing to release: ${what}`, [
    ...commitCount && sources && !sources.includes("commits")
      ? [`Only committed notes count, as notes.from is [${sources.join(", ")}].`]
      : [],
    `To release all the same, name ${naming.scheme.calendar ? "the" : "a level or a"} version.`,
  ]);
}
