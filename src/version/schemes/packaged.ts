import { isDev } from "../stage.ts";
import type { Parts } from "../parts.ts";
import { leadingNumbers } from "../version.ts";

/** `epoch:upstream-revision`, the shape that Debian's and RPM's versions share. */
export interface Packaged {
  parts: Parts;
  upstream: string;
  /** Debian's revision, or RPM's release. In `parts` it is the build. */
  revision: string;
}

/** What introduces a patchlevel: it must sort after a snapshot, and before a further number. */
type Mark = "+" | ".";

const PRERELEASE = String.raw`~(?:~(?=dev))?([A-Za-z\d]+(?:\.[A-Za-z\d]+)*)`;
const AFTER_NUMBERS = {
  "+": new RegExp(String.raw`^(?:${PRERELEASE}|\+p([1-9]\d{0,14}))?(.*)$`),
  ".": new RegExp(String.raw`^(?:${PRERELEASE}|\.p([1-9]\d{0,14}))?(.*)$`),
};

/** Splits a version whose characters have been checked. */
export function readPackaged(text: string, mark: Mark): Packaged | string {
  const [, epoch = "0", upstream, revision = ""] = /^(?:(\d+):)?(.*?)(?:-([^-]*))?$/.exec(text)!;
  if (!upstream) return "the upstream version is empty";
  if (text.endsWith("-")) return "there is nothing after the hyphen";
  if (Number(epoch) >= 2 ** 31) return "the epoch is too large";
  const start = leadingNumbers(upstream);
  // Any run of digits can be compared, even one that is too large to be a field.
  const { numbers, digits, rest } = typeof start === "string"
    ? { numbers: [], digits: "", rest: upstream }
    : start;
  const [, pre, patchlevel, extra] = AFTER_NUMBERS[mark].exec(rest)!;
  const parts = {
    epoch: Number(epoch),
    numbers,
    digits,
    pre: pre?.split(".") ?? [],
    patchlevel: patchlevel ? [Number(patchlevel)] : [],
    extra,
    build: revision,
  };
  return { parts, upstream, revision };
}

/** The upstream part of a version, with tildes before a prerelease so that it sorts first. */
export function writeUpstream(
  { numbers, digits, pre, patchlevel, extra = "" }: Parts,
  mark: Mark,
): string {
  return (digits ?? numbers.join(".")) +
    (pre.length ? `${isDev(pre) ? "~~" : "~"}${pre.join(".")}` : "") +
    (patchlevel.length ? `${mark}p${patchlevel.join(".")}` : "") + extra;
}

/** A whole version. */
export function writePackaged(parts: Parts, mark: Mark): string {
  return (parts.epoch ? `${parts.epoch}:` : "") + writeUpstream(parts, mark) +
    (parts.build && `-${parts.build}`);
}
