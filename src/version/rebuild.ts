import type { Version } from "./version.ts";

// Without a revision, a tilde usually starts a prerelease, so only the well-known suffixes count.
const NATIVE_SUFFIX = /^~(?:bpo|ppa|ubuntu|deb)\d/;

/**
 * Whether `version` is spelt as a rebuild of `original`: `1.2-3~bpo12+1` of `1.2-3`. A backport or a
 * PPA build sorts below its original on purpose, though it is made later.
 */
export function isRebuildOf(version: Version, original: Version): boolean {
  if (!version.scheme.buildIsRevision || !version.text.startsWith(`${original}~`)) return false;
  return original.parts.build !== "" ||
    NATIVE_SUFFIX.test(version.text.slice(original.text.length));
}

/** Whether two rebuilds differ only in their last number, as two uploads to one suite do. */
export function isSameSeries(a: Version, b: Version): boolean {
  const seriesOf = ({ text }: Version): string => text.replace(/(?<!\d)\d+$/, "");
  return seriesOf(a) === seriesOf(b);
}
