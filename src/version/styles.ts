import { refused } from "../errors.ts";
import { isDev, labelled } from "./stage.ts";
import type { Parts, Version } from "./version.ts";

/** How far a build is from its base release. */
export interface Snapshot {
  distance: number;
  /** The full commit id. */
  commit: string;
  dirty: boolean;
}

/** A version that a style has no spelling for. The message says why. */
class Unspellable extends Error {}

type Speller = (version: Version, snapshot?: Snapshot) => string;

const SPELLERS = { semver, deb, rpm, pep440, gem } satisfies Record<string, Speller>;

/** An ecosystem's way to write a version. */
export type Style = keyof typeof SPELLERS;

/** Every {@linkcode Style}. */
export const STYLES = Object.keys(SPELLERS) as readonly Style[];

/** Writes a release, or with `snapshot` a build after it, as the style's ecosystem needs it. */
export function spell(version: Version, style: Style, snapshot?: Snapshot): string {
  try {
    return SPELLERS[style](version, snapshot);
  } catch (error) {
    if (!(error instanceof Unspellable)) throw error;
    throw refused(
      `${version} cannot be written in style ${style}: ${error.message}`,
      "Every style can write X.Y.Z and X.Y.Z-dev.N, -alpha.N, -beta.N or -rc.N.",
    );
  }
}

/** Why `version` may sort wrongly among its neighbours in `style`, if it may. */
export function orderWarning(
  version: Version,
  style: string = version.scheme.name,
): string | undefined {
  const { pre } = version.parts;
  if (pre.length === 0) return undefined;
  if (style === "semver" && isDev(pre)) {
    return `${version} sorts after alpha and beta under SemVer; the other styles put it first`;
  }
  const label = labelled(pre);
  const isUsual = label?.stage && label.stage !== "preview" && label.numbers.length <= 1;
  // SemVer compares `rc10` with `rc2` as text; everyone else sees the numbers.
  const isJoined = version.scheme.name === "semver" && /[a-z-]\d\d/i.test(pre[0]);
  if (isUsual && !isJoined) return undefined;
  if (style === version.scheme.name && !isJoined) return undefined;
  return `${version} may not keep its place among other prereleases in style ${style}; ` +
    "dev.N, alpha.N, beta.N and rc.N always do";
}

function semver(version: Version, snapshot?: Snapshot): string {
  const isNative = version.scheme.name === "semver";
  if (isNative && !snapshot) return version.text;
  const { numbers: [major, minor = 0, patch = 0, ...more], pre, build } = version.parts;
  if (more.some(Boolean)) throw new Unspellable("it has room for only three numbers");
  if (!snapshot) {
    return `${major}.${minor}.${patch}${prefixed("-", pre.join("."))}${prefixed("+", build)}`;
  }
  if (pre.length === 0) return `${major}.${minor}.${patch + 1}-0.${countAndHash(snapshot)}`;
  return `${major}.${minor}.${patch}-${numbered(pre).join(".")}.${countAndHash(snapshot)}`;
}

function deb(version: Version, snapshot?: Snapshot): string {
  return withTildes(version.parts) + (snapshot ? `+git${countAndHash(snapshot)}` : "");
}

function rpm(version: Version, snapshot?: Snapshot): string {
  return withTildes(version.parts) + (snapshot ? `^${countAndHash(snapshot)}` : "");
}

// Build metadata is left out: `+b1` would read as a Debian rebuild, and rank above the release.
function withTildes({ numbers, digits, pre }: Parts): string {
  return (digits ?? numbers.join(".")) +
    prefixed(isDev(pre) ? "~~" : "~", withoutHyphens(pre).join("."));
}

const PEP440_LABELS: Record<string, string> = { dev: ".dev", alpha: "a", beta: "b", rc: "rc" };

function pep440(version: Version, snapshot?: Snapshot): string {
  const { numbers, pre } = version.parts;
  let text = numbers.join(".");
  if (pre.length) {
    const label = labelled(pre);
    if (!label?.stage || !PEP440_LABELS[label.stage] || label.numbers.length > 1) {
      throw new Unspellable("its prereleases are dev, alpha, beta or rc with one number");
    }
    text += PEP440_LABELS[label.stage] + (label.numbers[0] ?? 0);
  }
  if (!snapshot) return text;
  // `.dev1.post2` is not valid, so there the count goes in the local part.
  if (isDev(pre)) return `${text}+${countAndHash(snapshot)}`;
  return `${text}.post${snapshot.distance}+${hashOf(snapshot)}`;
}

function gem(version: Version, snapshot?: Snapshot): string {
  const { numbers, pre } = version.parts;
  const identifiers = withoutHyphens(snapshot ? numbered(pre) : pre);
  const marker = isDev(pre) ? ["a"] : /^\d/.test(identifiers[0] ?? "") ? ["pre"] : [];
  const segments: (string | number)[] = [...numbers, ...marker, ...identifiers];
  // A bare `.dirty` would sort below the clean build.
  if (snapshot) segments.push(snapshot.distance, ...snapshot.dirty ? [1] : [], hashOf(snapshot));
  return segments.join(".");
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

function countAndHash(snapshot: Snapshot): string {
  return `${snapshot.distance}.${hashOf(snapshot)}`;
}

function hashOf({ commit, dirty }: Snapshot): string {
  return `g${commit.slice(0, 8)}${dirty ? ".dirty" : ""}`;
}

function prefixed(prefix: string, text: string): string {
  return text && prefix + text;
}

/** Writes a version in its scheme's own spelling, which is what no `--style` gives. */
export function spellNatively(version: Version, snapshot?: Snapshot): string {
  if (!snapshot) return version.text;
  const style = STYLES.find((name) => name === version.scheme.name);
  return style
    ? spell(version, style, snapshot)
    : `${version.with({ build: "" })}+${countAndHash(snapshot)}`;
}
