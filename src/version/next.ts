import { badUsage, refused } from "../errors.ts";
import type { Bump } from "../model.ts";
import { compareNumbers } from "../text/order.ts";
import { labelled, stageNamed } from "./stage.ts";
import { type Parts, withLength } from "./parts.ts";
import { type Scheme, Version } from "./version.ts";

const POSITIONS = { major: 0, minor: 1, patch: 2 };
const DEFAULT_LABEL = "beta";

/** The parts that are reset in the version after this one. A package's revision goes back to 1. */
function afresh({ parts, scheme }: Version): Pick<Parts, "patchlevel" | "build"> {
  return { patchlevel: [], build: parts.build && scheme.buildIsRevision ? "1" : "" };
}

/** `numbers` with the one at `position` raised and those after it zero. */
export function raised(numbers: readonly number[], position: number): number[] {
  const head = [...withLength(numbers, position), (numbers[position] ?? 0) + 1];
  return withLength(head, Math.max(numbers.length, head.length));
}

/** The final release that follows `base` by `bump`. A prerelease such as 1.3.0-rc.1 may already cover it. */
export function finalAfter(base: Version, bump: Bump): Version {
  const { numbers, pre } = base.parts;
  const isCovered = bump === "none" ||
    pre.length > 0 && numbers.slice(POSITIONS[bump] + 1).every((number) => number === 0);
  const own = isCovered ? undefined : base.ownStep(POSITIONS[bump]);
  return own ?? base.with({
    numbers: isCovered ? numbers : raised(numbers, POSITIONS[bump]),
    pre: [],
    ...afresh(base),
  });
}

/**
 * The prerelease of `final` that follows `base`. An empty `label` means beta, unless that would
 * go backwards. A new label is counted from `first`.
 */
export function prereleaseOf(final: Version, label: string, base?: Version, first = 1): Version {
  const fresh = final.with({ pre: [label || DEFAULT_LABEL, String(first)] });
  if (!base?.prerelease || compareNumbers(base.parts.numbers, final.parts.numbers) !== 0) {
    return fresh;
  }
  if (fresh.compareAsRelease(base) > 0 && !hasLabel(base, label || DEFAULT_LABEL)) return fresh;
  if (!label || hasLabel(base, label)) return nextPrerelease(base);
  throw refused(
    `${fresh} would come before ${base}`,
    "Name a later label with --pre, or leave the label out.",
  );
}

/** A prerelease's stage, or else its label without the number: `beta` for `1.3.0-b2`. */
export function channelOf({ parts: { pre } }: Version): string {
  const own = labelled(pre);
  return own?.stage ?? own?.label ?? pre.filter((part) => !/^\d+$/.test(part)).join(".");
}

/** `version`, moved past any prerelease in `used` that has the same numbers and channel. */
export function pastUsed(version: Version, used: readonly Version[]): Version {
  const channel = channelOf(version);
  const [last] = used.filter((other) =>
    other.prerelease && compareNumbers(other.parts.numbers, version.parts.numbers) === 0 &&
    channelOf(other) === channel && other.compareAsRelease(version) >= 0
  ).sort((a, b) => b.compareAsRelease(a));
  return last ? nextPrerelease(last) : version;
}

/** Whether `final` is the release that `version` is a prerelease of. */
export function finishes(final: Version, version: Version): boolean {
  return version.prerelease && !final.prerelease && final.compareAsRelease(version) > 0 &&
    compareNumbers(final.parts.numbers, version.parts.numbers) === 0;
}

function hasLabel(version: Version, label: string): boolean {
  const own = labelled(version.parts.pre);
  return own !== undefined &&
    (own.label === label || own.stage !== undefined && own.stage === stageNamed(label));
}

/** `version` with its prerelease's number raised. */
export function nextPrerelease(version: Version): Version {
  const { pre } = requirePrerelease(version);
  // A stage's minor number, as in `beta 6.1`, goes when its major is raised.
  const label = version.scheme.name === "semver" ? undefined : labelled(pre);
  if (label && label.numbers.length > 1) {
    return version.with({ pre: [label.label, String(label.numbers[0] + 1)], ...afresh(version) });
  }
  const last = /^(.*\D|)(\d+)$/.exec(pre.at(-1)!);
  const raisedLast = last && last[1] + (BigInt(last[2]) + 1n);
  const withPre = (pre: string[]): Version => version.with({ pre, ...afresh(version) });
  const next = raisedLast && withPre(pre.with(-1, raisedLast));
  // SemVer compares `rc9` with `rc10` as text.
  return next && next.compareAsRelease(version) > 0 ? next : withPre([...pre, "1"]);
}

/** `version` at its next stage: dev, alpha, beta, rc, then final. */
export function nextStage(version: Version): Version {
  const current = labelled(requirePrerelease(version).pre);
  if (!current?.stage) {
    throw refused(`${version} is at no known stage`, "The stages are dev, alpha, beta and rc.");
  }
  // RubyGems sorts `pre` before `rc`; everywhere else a preview is the last step.
  const preview = version.scheme.name === "gem" ? "rc" : undefined;
  const next = { dev: "alpha", alpha: "beta", beta: "rc", rc: undefined, preview }[current.stage];
  const label = next && next !== "rc" && current.label.length === 1 ? next[0] : next;
  return version.with({ pre: label ? [label, "1"] : [], ...afresh(version) });
}

/** The parts of `version`, which must be a prerelease. */
export function requirePrerelease(version: Version): Parts {
  if (version.prerelease) return version.parts;
  throw refused(
    `${version} is not a prerelease`,
    "Start one with --pre, or with calc set VERSION pre=beta.1.",
  );
}

/** The calendar version for the moment `seconds`. The count starts at 0 each period. */
export function calendarVersion(
  scheme: Scheme,
  seconds: number,
  base?: Version,
  bump: Bump = "patch",
): Version {
  const { periodOf, hasCount, hasPatch } = scheme.calendar!;
  const period = periodOf(seconds);
  const start = Version.from({ numbers: period }, scheme);
  const order = base ? compareNumbers(period, base.parts.numbers.slice(0, period.length)) : 1;
  if (!base || order > 0) return start;
  if (order < 0) {
    throw refused(
      `the date gives ${start}, which is before ${base}`,
      "Check the clock, or pass --date.",
    );
  }
  if (base.prerelease) return finalAfter(base, "none");
  if (!hasCount) {
    throw badUsage(
      `${base} is already released, and the format allows one release in each period`,
      "Add .N to calver.format to allow more.",
    );
  }
  const isFix = hasPatch && (bump === "patch" || bump === "none");
  const position = period.length + (isFix ? 1 : 0);
  return Version.from({ numbers: raised(base.parts.numbers, position) }, scheme);
}
