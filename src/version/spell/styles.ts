import { UnfitVersion } from "../../errors.ts";
import { countAndHash, type Snapshot } from "../snapshot.ts";
import {
  apk,
  arch,
  deb,
  describe,
  gem,
  go,
  maven,
  nuget,
  pep440,
  rpm,
  semver,
  Unspellable,
  windows,
} from "./spellers.ts";
import { isDev, labelled } from "../stage.ts";
import type { Version } from "../version.ts";

const SPELLERS = {
  semver,
  deb,
  rpm,
  pep440,
  gem,
  docker,
  maven,
  nuget,
  windows,
  go,
  describe,
  arch,
  apk,
};

/** An ecosystem's way to write a version. */
export type Style = keyof typeof SPELLERS;

export const STYLES: readonly Style[] = Object.keys(SPELLERS) as Style[];

/** Writes a release, or with `snapshot` a build after it, as the style's ecosystem needs it. */
export function spell(version: Version, style: Style, snapshot?: Snapshot): string {
  return explained(version, style, () => SPELLERS[style](version, snapshot));
}

/** Writes a version in its scheme's own spelling, which is what no `--style` gives. */
export function spellNatively(version: Version, snapshot?: Snapshot): string {
  if (!snapshot) return version.text;
  const style = STYLES.find((name) => name === version.scheme.name);
  return style
    ? spell(version, style, snapshot)
    : `${version.text.split("+")[0]}+${countAndHash(snapshot)}`;
}

/** Like {@linkcode spell}, for an index that refuses a local part such as `+g1a2b3c4d`. */
export function spellWithoutLocal(
  version: Version,
  style: Style | undefined,
  snapshot?: Snapshot,
): string {
  const name = style ?? version.scheme.name;
  return explained(version, name, () => {
    if (name === "pep440") return pep440(version, snapshot, { local: false });
    const [text, local] =
      (style ? spell(version, style, snapshot) : spellNatively(version, snapshot)).split("+");
    if (local !== undefined && (snapshot || name === "deb")) {
      throw new Unspellable(`without its "+" it would be another version`);
    }
    return text;
  });
}

function explained(version: Version, style: string, write: () => string): string {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof Unspellable)) throw error;
    throw new UnfitVersion(
      `${version} cannot be written in style ${style}`,
      error.message,
      "Every style can write X.Y.Z and X.Y.Z-dev.N, -alpha.N, -beta.N or -rc.N.",
    );
  }
}

/** An image's tag, which may hold only letters, digits and `_ . -`. */
function docker(version: Version, snapshot?: Snapshot): string {
  const tag = spellNatively(version, snapshot).replaceAll("+", "_").replace(/[^\w.-]/g, "-");
  if (!/^\w.{0,127}$/.test(tag)) {
    throw new Unspellable("a tag has at most 128 characters, and starts with a letter or digit");
  }
  return tag;
}

/** Why `version` may sort wrongly among its neighbours in `style`, if it may. */
export function orderWarning(
  version: Version,
  style: string = version.scheme.name,
): string | undefined {
  const { pre, build } = version.parts;
  const isOwn = style === version.scheme.name;
  if (style === "docker" || style === "describe") return undefined;
  if (build && version.scheme.buildIsOrdered && !isOwn) {
    return `style ${style} leaves "${build}" out of ${version}`;
  }
  if (pre.length === 0) return undefined;
  if (style === "windows") {
    return `style windows has no prereleases, so ${version} does not sort before its final release`;
  }
  if (isDev(pre) && (style === "go" || style === "semver" && isOwn)) {
    return `${version} sorts after alpha and beta under SemVer; the other styles put it first`;
  }
  if (isDev(pre) && style === "maven") {
    return `Maven has no stage below alpha, so ${version} sorts before alpha.1 but after alpha.0 and a bare alpha`;
  }
  const label = labelled(pre);
  const isUsual = label?.stage && label.stage !== "preview" && label.numbers.length <= 1;
  // SemVer compares `rc10` with `rc2` as text; everyone else sees the numbers.
  const isJoined = version.scheme.name === "semver" && /[a-z-]\d\d/i.test(pre[0]);
  if (!isJoined && (isUsual || isOwn)) return undefined;
  return `${version} may not keep its place among other prereleases in style ${style}; dev.N, alpha.N, beta.N and rc.N always do`;
}
