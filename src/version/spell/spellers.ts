import { shortCommit } from "../../model.ts";
import { writeUpstream } from "../schemes/packaged.ts";
import { normalPep440, pep440Prerelease } from "../schemes/pep440.ts";
import { devFirst } from "../schemes/semver.ts";
import { countAndHash, hashOf, type Snapshot } from "../snapshot.ts";
import { isDev, labelled, type Stage } from "../stage.ts";
import { type Parts, withLength } from "../parts.ts";
import type { Version } from "../version.ts";

/** A version that a style has no spelling for. The message says why. */
export class Unspellable extends Error {}

/** The parts of `version`, with `b3` as `beta.3`. An epoch or patchlevel is refused unless `supported`. */
function partsOf(version: Version, ...supported: ("epoch" | "patchlevel")[]): Parts {
  const { parts, scheme } = version;
  if (parts.extra) throw new Unspellable(`"${parts.extra}" means nothing there`);
  if (parts.epoch && !supported.includes("epoch")) throw new Unspellable("it has no epochs");
  if (parts.patchlevel.length && !supported.includes("patchlevel")) {
    throw new Unspellable("it has no patchlevels");
  }
  const label = scheme.name === "semver" ? undefined : labelled(parts.pre);
  const pre = label?.stage && label.label.length === 1
    ? [label.stage, ...label.numbers.map(String)]
    : parts.pre;
  return { ...parts, pre, build: scheme.buildIsOrdered ? "" : parts.build };
}

/** A date that is written as one number, such as 20240131, stays one where a tool allows that. */
function asWritten({ numbers, digits }: Parts): readonly number[] {
  return digits?.split(".").map(Number) ?? numbers;
}

function padded(numbers: readonly number[], length: number): number[] {
  if (numbers.slice(length).some(Boolean)) {
    throw new Unspellable(`it has room for only ${length} numbers`);
  }
  return withLength(numbers, length);
}

/** Gives a bare `rc` the number 0, so that its snapshots stay below `rc.1`. */
function numbered(pre: readonly string[]): readonly string[] {
  return pre.length === 0 || /\d$/.test(pre.at(-1)!) ? pre : [...pre, "0"];
}

function withoutHyphens(pre: readonly string[]): string[] {
  const identifiers = pre.flatMap((identifier) => identifier.split("-")).filter(Boolean);
  if (pre.length && !identifiers.length) throw new Unspellable("its prerelease is only hyphens");
  return identifiers;
}

function prefixed(prefix: string, text: string): string {
  return text && prefix + text;
}

/** SemVer's form. After a final, a snapshot is the lowest prerelease of the next version. */
function withHyphen(
  numbers: readonly number[],
  pre: readonly string[],
  snapshotPart?: string,
): string {
  if (snapshotPart === undefined) return numbers.join(".") + prefixed("-", pre.join("."));
  if (pre.length) return `${numbers.join(".")}-${numbered(pre).join(".")}.${snapshotPart}`;
  return `${numbers.with(-1, numbers.at(-1)! + 1).join(".")}-0.${snapshotPart}`;
}

/** SemVer. A SemVer tag keeps its own spelling, even of `dev`. */
export function semver(version: Version, snapshot?: Snapshot): string {
  const { numbers, pre, build } = partsOf(version);
  const identifiers = version.scheme.name === "semver" ? pre : devFirst(pre);
  return withHyphen(padded(numbers, 3), identifiers, snapshot && countAndHash(snapshot)) +
    (snapshot ? "" : prefixed("+", build));
}

// Build metadata is left out: `+b1` would read as a Debian rebuild, and rank above the release.
function packaged(version: Version, style: string, mark: "+" | "."): string {
  if (version.scheme.name === style) return version.text;
  const parts = partsOf(version, "epoch", "patchlevel");
  return (parts.epoch ? `${parts.epoch}:` : "") +
    writeUpstream({ ...parts, pre: withoutHyphens(parts.pre) }, mark);
}

/** Debian. `+git` sorts above a binary rebuild's `+b1`. */
export function deb(version: Version, snapshot?: Snapshot): string {
  return packaged(version, "deb", "+") + (snapshot ? `+git${countAndHash(snapshot)}` : "");
}

export function rpm(version: Version, snapshot?: Snapshot): string {
  return packaged(version, "rpm", ".") + (snapshot ? `^${countAndHash(snapshot)}` : "");
}

/** The stage of a prerelease, and its numbers or 0, where stages are sorted by their names. */
function stageOf(pre: readonly string[]): { stage: Stage; numbers: number[] } | undefined {
  if (pre.length === 0) return undefined;
  const label = labelled(pre);
  if (!label?.stage || label.stage === "preview") {
    throw new Unspellable("its prereleases are dev, alpha, beta and rc");
  }
  return { stage: label.stage, numbers: label.numbers.length ? label.numbers : [0] };
}

/** Arch Linux. To pacman, letters joined to a number come before it, and after a dot, after it. */
export function arch(version: Version, snapshot?: Snapshot): string {
  const { epoch, numbers, digits, pre, patchlevel } = partsOf(version, "epoch", "patchlevel");
  const label = stageOf(pre);
  // A bare `.r3` would overtake `.p1`.
  const level = patchlevel.join(".") || (snapshot && version.scheme.hasPatchlevels ? "0" : "");
  return (epoch ? `${epoch}:` : "") + (digits ?? numbers.join(".")) +
    (label ? (label.stage === "dev" ? "a.dev" : label.stage) + label.numbers.join(".") : "") +
    prefixed(".p", level) + (snapshot ? `.r${countAndHash(snapshot)}` : "");
}

/** Alpine Linux. apk knows only a few suffixes, and compares numbers with leading zeros as text. */
export function apk(version: Version, snapshot?: Snapshot): string {
  const parts = partsOf(version, "patchlevel");
  const label = stageOf(parts.pre);
  if (parts.patchlevel.length > 1 || label && label.numbers.length > 1) {
    throw new Unspellable("a suffix has one number");
  }
  return asWritten(parts).join(".") +
    (label ? `_${label.stage === "dev" ? "alpha0_pre" : label.stage}${label.numbers[0]}` : "") +
    prefixed("_p", parts.patchlevel.join("")) +
    (snapshot ? `_git${snapshot.distance}${snapshot.dirty ? "_p1" : ""}` : "");
}

/** Python. `local` is false for an index that refuses `+…`. */
export function pep440(version: Version, snapshot?: Snapshot, { local = true } = {}): string {
  const { patchlevel, pre, extra } = version.parts;
  const whole = version.scheme.name === "pep440"
    ? normalPep440(version)
    : asPep440({ ...partsOf(version, "epoch", "patchlevel"), numbers: asWritten(version.parts) });
  const [text] = whole.split("+");
  if (!snapshot) return local ? whole : text;
  const canBePost = !isDev(pre) && patchlevel.length === 0 && !extra;
  if (!local && !canBePost) {
    throw new Unspellable("only a local part could tell this build from the release");
  }
  if (!local) return `${text}.post${snapshot.distance}`;
  // Where post-releases are real ones, a snapshot must not overtake them.
  return canBePost && !version.scheme.hasPatchlevels
    ? `${text}.post${snapshot.distance}+${hashOf(snapshot)}`
    : `${text}+${countAndHash(snapshot)}`;
}

function asPep440({ epoch, numbers, pre, patchlevel }: Parts): string {
  const prerelease = pep440Prerelease(pre);
  if (prerelease === undefined) {
    throw new Unspellable("its prereleases are dev, alpha, beta or rc with one number");
  }
  if (patchlevel.length > 1) throw new Unspellable("a post-release has one number");
  return (epoch ? `${epoch}!` : "") + numbers.join(".") + prerelease +
    prefixed(".post", patchlevel.join(""));
}

export function gem(version: Version, snapshot?: Snapshot): string {
  const { scheme, parts: { pre } } = version;
  if (scheme.name === "gem" && !snapshot) return version.text;
  const { numbers, patchlevel } = partsOf(version, "patchlevel");
  const identifiers = withoutHyphens(snapshot ? numbered(pre) : pre);
  const marker = isDev(pre) ? ["a"] : /^\d/.test(identifiers[0] ?? "") ? ["pre"] : [];
  // What follows a final must come after every number that a later release could raise.
  const isFollowed = pre.length === 0 && (snapshot !== undefined || patchlevel.length > 0);
  const after = isFollowed && scheme.hasPatchlevels
    ? [patchlevel[0] ?? 0, ...patchlevel.slice(1)]
    : [];
  const segments = [
    ...isFollowed ? padded(numbers, Math.max(scheme.width, numbers.length)) : numbers,
    ...after,
    ...marker,
    ...identifiers,
  ];
  // A bare `.dirty` would sort below the clean build.
  if (snapshot) segments.push(snapshot.distance, ...snapshot.dirty ? [1] : [], hashOf(snapshot));
  return segments.join(".");
}

/** Maven. `-SNAPSHOT` would sort after the next release's candidates, so a snapshot is a build number. */
export function maven(version: Version, snapshot?: Snapshot): string {
  const { pre } = partsOf(version);
  const numbers = asWritten(version.parts);
  // Maven puts a qualifier that it does not know after the release.
  const label = labelled(pre);
  if (pre.length && (!label?.stage || label.stage === "preview")) {
    throw new Unspellable("it would sort after its final release");
  }
  const stage = label?.stage === "dev" ? ["alpha", 0, "dev"] : [label?.stage];
  const qualifier = label ? [...stage, ...label.numbers.length ? label.numbers : [0]] : [];
  return [numbers.join("."), ...qualifier, ...snapshot ? countAndHash(snapshot).split(".") : []]
    .join("-");
}

/** NuGet: SemVer, with room for a fourth number. */
export function nuget(version: Version, snapshot?: Snapshot): string {
  const { numbers, pre } = partsOf(version);
  if (numbers.some((number) => number >= 2 ** 31)) {
    throw new Unspellable("its numbers stop at 2147483647");
  }
  const length = numbers[3] || snapshot && !pre.length && version.scheme.width > 3 ? 4 : 3;
  return withHyphen(padded(numbers, length), devFirst(pre), snapshot && countAndHash(snapshot));
}

/** A Windows file version: four numbers, the last of them the distance. */
export function windows(version: Version, snapshot?: Snapshot): string {
  const { numbers } = partsOf(version);
  const all = snapshot ? [...padded(numbers, 3), snapshot.distance] : padded(numbers, 4);
  if (all.some((number) => number > 65535)) throw new Unspellable("its numbers stop at 65535");
  return all.join(".");
}

/** A Go module's version, or between releases its pseudo-version. */
export function go(version: Version, snapshot?: Snapshot): string {
  const { numbers, pre, build } = partsOf(version);
  const core = padded(numbers, 3);
  // Go drops all other build metadata.
  const marks = [build === "incompatible" && !snapshot?.major && build, snapshot?.dirty && "dirty"];
  const suffix = prefixed("+", marks.filter(Boolean).join("."));
  if (!snapshot?.distance) return `v${withHyphen(core, pre)}${suffix}`;
  if (snapshot.time === undefined) throw new Unspellable("it needs the commit's time");
  const time = new Date(snapshot.time * 1000).toISOString().replace(/\D/g, "").slice(0, 14);
  const stamp = `${time}-${snapshot.commit.slice(0, 12)}${suffix}`;
  if (!snapshot.tag || snapshot.major) return `v${snapshot.major ?? 0}.0.0-${stamp}`;
  return pre.length ? `v${withHyphen(core, pre)}.0.${stamp}` : `v${withHyphen(core, pre, stamp)}`;
}

/** What `git describe --always --dirty --abbrev=8` prints when it picks the same tag. */
export function describe(version: Version, snapshot?: Snapshot): string {
  if (!snapshot) return version.text.replace(/^v?/, "v");
  const { tag, distance, commit, dirty } = snapshot;
  const hash = shortCommit(commit);
  const name = tag && distance ? `${tag}-${distance}-g${hash}` : tag || hash;
  return dirty ? `${name}-dirty` : name;
}
