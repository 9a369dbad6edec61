import { compareKeys, versionKey } from "../version/loose_key.ts";
import { type Scheme, Version } from "../version/version.ts";

/** A function that finds which of `candidates` a heading's version is: `1.3` is `1.3.0`, unless both exist. */
export function versionFinder<T extends { version: Version }>(
  scheme: Scheme,
  candidates: readonly T[],
): (written: string) => T | undefined {
  const byText = new Map(candidates.map((each) => [each.version.text, each]));
  const byKey = Map.groupBy(candidates, (each) => versionKey(each.version.text));
  return (written) => {
    if (byText.has(written)) return byText.get(written);
    const version = Version.tryParse(written, scheme);
    const alike = byKey.get(versionKey(written));
    return version && candidates.find((each) => each.version.compare(version) === 0) ||
      (alike?.length === 1 ? alike[0] : undefined);
  };
}

/** A function that orders versions by `scheme`, or loosely where one is not in it, as an old `0.9` may not be. */
export function versionOrder(scheme: Scheme): (a: string, b: string) => number {
  const parsed = new Map<string, Version | undefined>();
  const parse = (text: string): Version | undefined =>
    (parsed.has(text) ? parsed : parsed.set(text, Version.tryParse(text, scheme))).get(text);
  return (a, b) => {
    const [left, right] = [parse(a), parse(b)];
    return left && right ? left.compareAsRelease(right) : compareKeys(versionKey(a), versionKey(b));
  };
}
