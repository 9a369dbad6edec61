import type { Entry } from "../commits/classify/classify.ts";
import { decidingEntry } from "../commits/classify/collect.ts";
import { AnnotagError, badUsage, Exit, messageOf, refused } from "../errors.ts";
import type { Bump } from "../model.ts";
import { counted, quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import {
  calendarVersion,
  finalAfter,
  finishes,
  nextStage,
  pastUsed,
  prereleaseOf,
} from "../version/next.ts";
import { labelled } from "../version/stage.ts";
import { Version } from "../version/version.ts";
import { type Catalog, modelFor, type ReleaseTag } from "../release/catalog.ts";
import type { Project } from "../release/project.ts";
import type { Unreleased } from "./commits/unreleased.ts";

/** The steps that can be asked for by name. */
export const LEVELS = ["major", "minor", "patch", "pre", "stage", "final"] as const;
type Level = typeof LEVELS[number];

/** What was asked of the next version. With nothing asked, the commits decide. */
export interface VersionRequest {
  /** A level, a unique prefix of one, or a version. */
  step?: string;
  /** Make a prerelease with this label; empty for the default. */
  pre?: string;
  build?: string;
  /** The moment for a calendar version, in seconds. The default is now. */
  date?: number;
  /** A reason for the smallest step, should the commits ask for none. */
  because?: string;
}

/** The next release, and why it is that one. */
export interface Next {
  version: Version;
  tag: string;
  reason: string;
  /** The change that decided, if the commits did. */
  decidedBy?: Entry;
}

/** Works out the next version. It fails with status 4 when there is nothing to release. */
export function nextRelease(
  project: Project,
  unreleased: Unreleased,
  wish: VersionRequest = {},
): Next {
  const step = wish.step === undefined ? undefined : readStep(wish.step, project);
  if (step instanceof Version && wish.pre !== undefined) {
    throw badUsage("give either a whole version or --pre");
  }
  const chosen = step instanceof Version
    ? { version: step, reason: "it was asked for" }
    : choose(project, unreleased, step, wish);
  const version = wish.build ? chosen.version.with({ build: wish.build }) : chosen.version;
  return releaseAs(project, { ...chosen, version });
}

/** The release of a version that was chosen, unless it is used or its tag would not count. */
export function releaseAs({ naming, catalog }: Project, chosen: Omit<Next, "tag">): Next {
  const { version } = chosen;
  const tags = numberedTags(catalog);
  const used = tags.find((tag) => tag.version.compareAsRelease(version) === 0);
  if (used) {
    throw refused(
      `version ${version} is already used, by ${used.name}`,
      "A number is used once, on any branch. Merge that release, or name another level or version.",
    );
  }
  const out = tags.findLast((tag) => finishes(tag.version, version));
  if (out) {
    throw refused(
      `${version} would be a prerelease of ${out.name}, which is already out`,
      "Merge that release, or name a higher level or version.",
    );
  }
  const tag = naming.nameFor(version, modelFor(version, catalog.releases)?.name);
  naming.requireReadable(tag, version);
  if (naming.ignores(tag)) {
    throw refused(
      `${tag} matches tags.ignore, so it would not be a release`,
      "Name another level or version, or change tags.ignore.",
    );
  }
  return { ...chosen, tag };
}

/** The tags that use up a number. */
function numberedTags({ releases, lightweight }: Catalog): ReleaseTag[] {
  return [...releases, ...lightweight];
}

/** Whether `word` is a level or a version, rather than the value of a flag before it. */
export function isStep(word: string): boolean {
  return (LEVELS as readonly string[]).includes(word) || /^v?\d+\.\d[^:]*$/.test(word);
}

/** The level that `word` stands for, if it is one. */
export function levelOf(word: string | undefined): Level | undefined {
  const levels = word === undefined ? [] : levelsStartingWith(word);
  return levels.length === 1 ? levels[0] : undefined;
}

function levelsStartingWith(word: string): Level[] {
  return LEVELS.filter((level) => level.startsWith(word.toLowerCase()));
}

function readStep(word: string, { naming }: Project): Level | Version {
  const levels = levelsStartingWith(word);
  if (levels.length === 1) return levels[0];
  if (levels.length > 1) throw badUsage(`${quoted(word)} could be ${levels.join(" or ")}`);
  if (!/\d/.test(word)) {
    throw badUsage(`unknown level ${quoted(word)}${suggestOrList(word, LEVELS)}`);
  }
  try {
    return naming.versionOf(word) ?? Version.parse(word.replace(/^v/, ""), naming.scheme);
  } catch (error) {
    throw badUsage(messageOf(error), ...(error as AnnotagError).details);
  }
}

function choose(
  project: Project,
  unreleased: Unreleased,
  level: Level | undefined,
  wish: VersionRequest,
): Omit<Next, "tag"> {
  const base = unreleased.base?.version;
  if (level === "stage" || level === "final") {
    if (wish.pre !== undefined) throw badUsage(`give either ${level} or --pre`);
    if (!base?.prerelease) {
      throw refused(
        `${level} needs a prerelease to go on from, and the base is ${base ?? "0.0.0"}`,
        "Start one with --pre.",
      );
    }
    return {
      version: level === "stage" ? nextStage(base) : finalAfter(base, "none"),
      reason: `${level} was asked for`,
    };
  }
  const chosen = chooseFinal(project, unreleased, level, wish);
  const label = wish.pre ??
    (level === "pre" ? labelled(base?.parts.pre ?? [])?.label ?? "" : undefined);
  if (label === undefined) return chosen;
  const version = prereleaseOf(chosen.version, label, base);
  const isSameStage = base?.prerelease &&
    labelled(version.parts.pre)?.label === labelled(base.parts.pre)?.label;
  if (!level && !wish.because && isSameStage && unreleased.commits.length === 0) {
    throw nothingToRelease(unreleased);
  }
  const used = numberedTags(project.catalog).map(({ version }) => version);
  return { ...chosen, version: pastUsed(version, used) };
}

function chooseFinal(
  { naming: { scheme }, config }: Project,
  unreleased: Unreleased,
  level: Bump | "pre" | undefined,
  wish: VersionRequest,
): Omit<Next, "tag"> {
  const base = unreleased.untagged?.version ?? unreleased.base?.version;
  // A fix that is asked for by name stays in its base's year.
  if (scheme.calendar && !(scheme.calendar.hasPatch && base && level === "patch")) {
    const isAsked = scheme.calendar.hasPatch && level === "minor";
    if (level && level !== "pre" && !isAsked) {
      throw badUsage(`calendar versions have no ${level}; leave the level out`);
    }
    const isIdle = !level && base && !base.prerelease && unreleased.entries.length === 0;
    if (isIdle && !wish.because) throw nothingToRelease(unreleased);
    const bump = isAsked ? "minor" : decidingEntry(unreleased.entries)?.bump;
    return {
      version: calendarVersion(scheme, wish.date ?? Date.now() / 1000, base, bump),
      reason: isIdle && wish.because || "the date decides",
    };
  }
  if (level && level !== "pre") {
    return {
      version: finalAfter(base ?? Version.from({ numbers: [0, 0, 0] }, scheme), level),
      reason: `${level} was asked for`,
    };
  }
  const { headed } = unreleased;
  if (headed && (!base || headed.version.compareAsRelease(base) > 0)) {
    return { version: headed.version, reason: `${headed.file} has a section headed with it` };
  }
  if (!base) {
    return {
      version: Version.parse(config.settings["release.first"], scheme),
      reason: "it is the first release",
    };
  }
  const decidedBy = decidingEntry(unreleased.entries);
  if (decidedBy) {
    const staysAtZero = decidedBy.bump === "major" && base.parts.numbers[0] === 0 &&
      !decidedBy.note?.isExact;
    const reason = `${decidedBy.change.category} asks for a ${decidedBy.bump} step${
      staysAtZero ? ", which on 0.x is a minor one" : ""
    }`;
    return { version: finalAfter(base, staysAtZero ? "minor" : decidedBy.bump), reason, decidedBy };
  }
  if (base.prerelease) {
    return { version: finalAfter(base, "none"), reason: wish.because ?? `it follows ${base}` };
  }
  if (level) return { version: finalAfter(base, "patch"), reason: "pre was asked for" };
  if (wish.because) return { version: finalAfter(base, "patch"), reason: wish.because };
  throw nothingToRelease(unreleased);
}

function nothingToRelease({ base, commits, sources = ["commits"] }: Unreleased): AnnotagError {
  const what = commits.length
    ? `nothing in the ${counted(commits.length, "commit")} since ${base?.name} raises the version`
    : `there is no commit since ${base?.name}`;
  return new AnnotagError(Exit.nothingToRelease, `nothing to release: ${what}`, [
    ...commits.length && !sources.includes("commits")
      ? [`Only committed notes count, as notes.from is [${sources.join(", ")}].`]
      : [],
    "To release all the same, name a level or a version.",
  ]);
}
