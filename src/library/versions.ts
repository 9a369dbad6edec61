import { convert } from "../version/spell/convert.ts";
import { type Fields, fromFields } from "../version/spell/from_fields.ts";
import { parseRange, type RangeOptions } from "../version/range/range.ts";
import { schemeNamed } from "../version/schemes/schemes.ts";
import { STYLES } from "../version/spell/styles.ts";
import { Version, type VersionJson } from "../version/version.ts";

/** Reads a version, or throws an error that says which part is wrong. */
export function parseVersion(text: string, scheme = "semver"): Version {
  return Version.parse(text, schemeNamed(scheme));
}

/** Like {@linkcode parseVersion}, but gives `undefined` for text that is not a version. */
export function tryParseVersion(text: string, scheme = "semver"): Version | undefined {
  return Version.tryParse(text, schemeNamed(scheme));
}

/** The version that `JSON.stringify` wrote. */
export function versionFromJson({ scheme, version }: VersionJson): Version {
  return parseVersion(version, scheme);
}

/** The version that has these fields, such as `{ major: 1, minor: 2, stage: "rc", pre: 1 }`. */
export function versionFromFields(fields: Fields, scheme = "semver"): Version {
  return fromFields(fields, schemeNamed(scheme));
}

/** `version` in a style or another scheme. It throws where meaning would be lost. */
export function convertVersion(version: Version, styleOrScheme: string): string {
  const style = STYLES.find((name) => name === styleOrScheme);
  return convert(version, style ?? schemeNamed(styleOrScheme));
}

/** Whether `version` is in a range such as `^1.2`, `~> 1.2`, `>= 1.2 && < 2` or `[1.0,2.0)`. */
export function satisfies(version: Version, range: string, options?: RangeOptions): boolean {
  return parseRange(range, version.scheme, options)(version);
}
