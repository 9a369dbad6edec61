import { Version } from "./version.ts";

/** A package's version without its epoch and its revision. */
export function upstreamText({ text, parts: { build } }: Version): string {
  return (build ? text.slice(0, -build.length - 1) : text).replace(/^\d+:/, "");
}

/** The order of two packages' upstream versions. */
export function compareUpstreams(a: Version, b: Version): number {
  return firstRevisionOf(a).compare(firstRevisionOf(b));
}

/** Revision 1 of the upstream part of `version`, in the epoch of `base`. */
export function firstRevisionOf(version: Version, base?: Version): Version {
  const epoch = base?.parts.epoch ? `${base.parts.epoch}:` : "";
  return Version.parse(`${epoch}${upstreamText(version)}-1`, version.scheme);
}

/** `version` with only its revision raised: `1ubuntu1` to `1ubuntu2`, but RPM's `1.el9` to `2.el9`. */
export function nextRevision({ text, scheme, parts: { build } }: Version): Version {
  // The maintainer's upload after the NMU `1.1` is `2`.
  const from = scheme.name === "deb" ? build.replace(/^(\d+)\.\d+$/, "$1") : build;
  const counter = scheme.name === "deb" ? /\d+$/ : /(?<=^(?:\d+\.)*)\d+(?!\d|\.\d)/;
  const raised = counter.test(from)
    ? from.replace(counter, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, "0"))
    : `${from}1`;
  return Version.parse(text.slice(0, -build.length) + raised, scheme);
}
