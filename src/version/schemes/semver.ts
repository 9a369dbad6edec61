import { compareDigits, compareText } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
import { isDev } from "../stage.ts";
import type { Parts } from "../parts.ts";
import type { Scheme } from "../version.ts";

const NUMBER = "(0|[1-9]\\d*)";
const IDENTIFIERS = "([0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*)";
const SEMVER = new RegExp(
  `^${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-${IDENTIFIERS})?(?:\\+${IDENTIFIERS})?$`,
);
const NONE: readonly never[] = Object.freeze([]);

/** Semantic Versioning 2.0.0, strictly: no `v`, no spaces, no leading zeros. */
export const semver: Scheme<Parts> = {
  name: "semver",
  example: "1.2.3 or 1.3.0-rc.1",
  width: 3,
  hasPatchlevels: false,

  read(text: string, tersely?: boolean): Parts | string {
    const match = SEMVER.exec(text);
    if (!match) return tersely ? "it is not SemVer" : whatIsWrong(text);
    const numbers = [Number(match[1]), Number(match[2]), Number(match[3])];
    const pre = match[4]?.split(".") ?? NONE;
    if (!numbers.every(Number.isSafeInteger) || pre.some(hasLeadingZero)) return whatIsWrong(text);
    return { epoch: 0, numbers, pre, patchlevel: NONE, build: match[5] ?? "" };
  },

  compare: (a, b) => compareCores(a, b) || comparePrereleases(a.pre, b.pre),
  compareAsReleases: (a, b) =>
    compareCores(a, b) || comparePrereleases(devFirst(a.pre), devFirst(b.pre)),
  parts: (parts) => parts,
  write: (parts) => [0, 1, 2].map((index) => parts.numbers[index] ?? 0).join(".") + suffixOf(parts),
};

/** SemVer's `-prerelease+build`. */
export function suffixOf({ pre, build }: Parts): string {
  return (pre.length ? `-${pre.join(".")}` : "") + (build && `+${build}`);
}

function compareCores({ numbers: a }: Parts, { numbers: b }: Parts): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2];
}

/** Prerelease identifiers, respelt so that `dev` sorts before every other label. */
export function devFirst(pre: readonly string[]): readonly string[] {
  return isDev(pre) ? ["0", ...pre] : pre;
}

/** SemVer's order for prerelease identifiers. Having none ranks highest. */
export function comparePrereleases(a: readonly string[], b: readonly string[]): number {
  if (a.length === 0 || b.length === 0) return b.length - a.length;
  for (let index = 0; index < a.length && index < b.length; index++) {
    const [left, right] = [a[index], b[index]];
    if (left === right) continue;
    const [leftIsNumber, rightIsNumber] = [/^\d+$/.test(left), /^\d+$/.test(right)];
    if (leftIsNumber !== rightIsNumber) return leftIsNumber ? -1 : 1;
    return leftIsNumber ? compareDigits(left, right) : compareText(left, right);
  }
  return a.length - b.length;
}

function hasLeadingZero(identifier: string): boolean {
  return /^0\d+$/.test(identifier);
}

function whatIsWrong(text: string): string {
  const [, core, pre, build] = /^([^-+]*)(?:-([^+]*))?(?:\+(.*))?$/s.exec(text)!;
  if (/^v\d/i.test(core)) return `the "${core[0]}" belongs to a tag's name, not to the version`;
  const numbers = core.split(".");
  for (const [index, field] of ["major", "minor", "patch"].entries()) {
    const digits = numbers[index];
    if (!digits) return `${field} is missing`;
    if (!/^\d+$/.test(digits)) return `${field} is not a number`;
    if (hasLeadingZero(digits)) return `${field} has a leading zero`;
    if (!Number.isSafeInteger(Number(digits))) return `${field} is too large`;
  }
  if (numbers.length > 3) return `it has ${numbers.length} numbers, not 3`;
  const zeroed = pre?.split(".").find(hasLeadingZero);
  if (zeroed) return `the prerelease number ${zeroed} has a leading zero`;
  const isValid = (part: string): boolean => new RegExp(`^${IDENTIFIERS}$`).test(part);
  const [field, part] = pre !== undefined && !isValid(pre) ? ["prerelease", pre] : ["build", build];
  return `the ${field} ${quoted(part)} is not dot-separated letters, digits and hyphens`;
}
