import { parseRange } from "../../version/range/range.ts";
import { semver } from "../../version/schemes/semver.ts";
import type { MovingBound, RangeDialect } from "./requirement.ts";

const COMPARATOR = /(?<![^\s,])(?:(~>|[<>]=?|[=^~]) *)?v?(\d[\w.*+-]*)/dg;

/** Ranges as npm, yarn, pnpm and Deno read them. */
export const NPM_RANGES: RangeDialect = {
  style: "semver",
  scheme: semver,
  boundIn: (range) => boundIn(range, (numbers) => ["", "^", "~"][numbers]),
  holds: (range, version) => parseRange(range.replaceAll("~>", "~"), semver)(version),
};

/** Cargo's, in which a bare version means `^`. */
export const CARGO_RANGES: RangeDialect = {
  style: "semver",
  scheme: semver,
  boundIn(range) {
    const bound = boundIn(range, (numbers, isWild) => isWild && numbers === 2 ? "~" : undefined);
    // Cargo warns of build metadata in a requirement.
    return bound && { ...bound, write: (spelt) => spelt.split("+")[0] };
  },
  holds(range, version) {
    const parts = range.split(",").map((part) => part.trim().replace(/^(?=\d)(?!.*\.[*xX]$)/, "^"));
    return parseRange(parts.join(","), semver)(version);
  },
};

/** The lower end of the last alternative. A range like `1.x` gains an operator that keeps its meaning. */
function boundIn(
  range: string,
  operatorFor: (numbers: number, isWild: boolean) => string | undefined,
): MovingBound | undefined {
  const offset = range.lastIndexOf("|") + 1;
  const comparators = [...range.slice(offset).matchAll(COMPARATOR)];
  const match = comparators.find(([, operator = ""]) => !/^(?:<=?|>)$/.test(operator)) ??
    comparators.find(([, operator]) => operator === "<=" && comparators.length === 1);
  if (!match) return undefined;
  const [start, end] = match.indices![2]!.map((index) => index + offset);
  const numbers = /^\d+(?:\.\d+){0,2}/.exec(match[2])![0].split(".").length;
  const isPartial = !match[1] && numbers < 3 && !range.includes(" - ");
  const before = isPartial ? operatorFor(numbers, /[x*]/i.test(match[2])) : undefined;
  return before ? { start, end, before } : { start, end };
}
