import { compareNumbers } from "../../text/order.ts";
import { raised } from "../next.ts";
import type { Version } from "../version.ts";

export type RangeTest = (version: Version) => boolean;

/** One end of a range: a whole version, or just its first numbers, as in `1.2` or `1.x`. */
export interface Bound {
  /** Without one, the bound is about the numbers alone. */
  epoch?: number;
  numbers: readonly number[];
  version?: Version;
}

/** What each plain operator asks of a version's order against a bound. */
export const HOLDS: Readonly<Record<string, (order: number) => boolean>> = {
  "": (order) => order === 0,
  "=": (order) => order === 0,
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
};

/** The bound that is exactly `version`. */
export function boundAt(version: Version): Bound {
  return { epoch: version.parts.epoch, numbers: version.parts.numbers, version };
}

/** Zero if `version` starts with the bound's numbers, and else the side of them that it is on. */
export function compareStart({ parts }: Version, { epoch = parts.epoch, numbers }: Bound): number {
  return parts.epoch - epoch || compareNumbers(parts.numbers.slice(0, numbers.length), numbers);
}

/** The order of `version` against the one point that `bound` is with zeros after it. */
export function compareToPoint(version: Version, bound: Bound): number {
  if (bound.version) return version.compare(bound.version);
  return compareNumbers(version.parts.numbers, bound.numbers) || -version.prerelease;
}

/**
 * Whether `version` meets one comparison. With `fromFinal`, a short bound such as `1.3` begins at
 * 1.3.0, and not at the prereleases before it.
 */
export function holds(
  version: Version,
  [operator, bound]: [string, Bound],
  { fromFinal = false } = {},
): boolean {
  if (bound.numbers.length === 0 && !bound.version) return !["<", ">", "!="].includes(operator);
  if (!Object.hasOwn(HOLDS, operator)) {
    const numbers = bound.numbers.slice(0, fixedBy(operator, bound.numbers));
    return holds(version, [">=", bound], { fromFinal }) &&
      compareStart(version, { epoch: bound.epoch, numbers }) <= 0;
  }
  if (bound.version) return HOLDS[operator](version.compare(bound.version));
  const edge = operator === ">" ? raised(bound.numbers, bound.numbers.length - 1) : bound.numbers;
  const isEarly = fromFinal && version.prerelease && operator[0] !== "<" &&
    compareNumbers(version.parts.numbers, edge) === 0;
  return isEarly ? operator === "!=" : HOLDS[operator](compareStart(version, bound));
}

/** How many of a bound's numbers `^`, `~` or `~>` keeps fixed. */
function fixedBy(operator: string, numbers: readonly number[]): number {
  if (operator === "^") return numbers.findIndex(Boolean) + 1 || numbers.length;
  return operator === "~" ? 2 : Math.max(numbers.length - 1, 1);
}
