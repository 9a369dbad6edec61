import { AnnotagError, badUsage } from "../../errors.ts";
import { quoted } from "../../text/printable.ts";
import { suggestOrList } from "../../text/suggest.ts";
import { Version } from "../../version/version.ts";
import type { PackageFacts } from "./facts.ts";

/** The steps that can be asked for by name. */
export const LEVELS = ["major", "minor", "patch", "pre", "stage", "final", "revision"] as const;
export type Level = typeof LEVELS[number];

/** The labels that can stand for a level: `beta` is `--pre beta`. */
export const LABELS = ["alpha", "beta", "rc"];

/** What was asked of the next version. With nothing asked, the commits decide. */
export interface VersionRequest {
  /** A level, a unique prefix of one, or a version. */
  step?: string;
  /** Make a prerelease with this label; empty for the default. */
  pre?: string;
  build?: string;
  /** The moment for a calendar version, in seconds. The default is now. */
  date?: number;
  /** Take the smallest step for this reason, if the commits ask for none. */
  because?: string;
}

/** Whether `word` is a level or a version, rather than the value of a flag before it. */
export function isStep(word: string): boolean {
  return (LEVELS as readonly string[]).includes(word) || /^v?\d+\.\d[^:]*$/.test(word);
}

function levelsStartingWith(word: string | undefined): Level[] {
  const start = word?.toLowerCase();
  if (start === undefined) return [];
  // `revision` is spelt out, since `r` could as well be meant for `rc`.
  return LEVELS.filter((level) => level === "revision" ? level === start : level.startsWith(start));
}

/** The level or version that `word` names. */
export function readStep(word: string, naming: PackageFacts["naming"]): Level | Version {
  const levels = levelsStartingWith(word);
  if (levels.length === 1) return levels[0];
  if (levels.length > 1) throw badUsage(`${quoted(word)} could be ${levels.join(" or ")}`);
  if (!/\d/.test(word)) {
    throw badUsage(`unknown level ${quoted(word)}${suggestOrList(word, [...LEVELS, ...LABELS])}`);
  }
  try {
    return naming.versionOf(word) ?? Version.parse(word.replace(/^v/, ""), naming.scheme);
  } catch (error) {
    throw error instanceof AnnotagError ? badUsage(error.message, ...error.details) : error;
  }
}

/** What `release --all` asks of one package; nothing, if it has no commits and no prerelease to continue from. */
export function requestAmongAll(
  { base, commitCount, naming }: PackageFacts,
  request: VersionRequest,
  areAllCalendars: boolean,
): VersionRequest | undefined {
  const levels = levelsStartingWith(request.step);
  const level = levels.length === 1 ? levels[0] : "";
  if (base?.version.prerelease && (level === "stage" || level === "final")) return request;
  if (commitCount === 0) return undefined;
  const isMeantForOthers = level === "final" ||
    !areAllCalendars && naming.scheme.calendar && ["major", "minor", "patch"].includes(level);
  return isMeantForOthers ? { ...request, step: undefined } : request;
}

/** Whether `request` may be the one that made the unpushed `version`, so that this is a retry. */
export function isRetry(
  { step, pre }: VersionRequest,
  version: Version,
  { naming, hasRemoteAnswered }: Pick<PackageFacts, "naming"> & { hasRemoteAnswered: boolean },
): boolean {
  if (step !== undefined && /\d/.test(step)) {
    const asked = naming.versionOf(step) ?? Version.tryParse(step.replace(/^v/, ""), naming.scheme);
    return asked?.compareAsRelease(version) === 0;
  }
  const levels: string[] = levelsStartingWith(step || undefined);
  // `stage` can lead to any version, so it is a retry only if the remote is known to lack this one.
  if (levels.includes("stage")) return hasRemoteAnswered;
  const isRevision = version.scheme.buildIsRevision && !["", "1"].includes(version.parts.build);
  if (levels.includes("revision")) return !!isRevision;
  if (isRevision) return step === undefined && pre === undefined;
  // Upstream's tag can make a package a prerelease unasked.
  if (version.scheme.buildIsRevision && step === undefined && pre === undefined) return true;
  if (version.prerelease !== (pre !== undefined || levels.includes("pre"))) return false;
  if (pre && !version.text.includes(pre)) return false;
  const [, minor = 0, patch = 0] = version.parts.numbers;
  const level = patch ? "patch" : minor ? "minor" : "major";
  return step === undefined || [level, "pre", "final"].some((each) => levels.includes(each));
}
