import { badUsage } from "../errors.ts";
import { compareNumbers } from "../text/order.ts";
import { quoted } from "../text/printable.ts";
import { raised } from "./next.ts";
import { type Scheme, Version } from "./version.ts";

/** A test of one version. */
export type Range = (version: Version) => boolean;

/** How a range is read. */
export interface RangeOptions {
  /** SemVer's prereleases match by their order alone, as other schemes' always do. */
  includePrereleases?: boolean;
}

/** One end of a range: a whole version, or just its first numbers, as in `1.2` or `1.x`. */
interface Bound {
  numbers: readonly number[];
  version?: Version;
}

const INTERVAL = /([[(])\s*(?!\s)([^\s,[\]()]*)\s*(?:(,)\s*(?!\s)([^\s,[\]()]*)\s*)?([\])])/g;
const COMPARATOR = /^(~>|>=|<=|==|!=|[<>=^~]?)(.+)$/;
const HOLDS: Record<string, (order: number) => boolean> = {
  "": (order) => order === 0,
  "=": (order) => order === 0,
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
};

/** Reads a range: npm's, `~> 1.2`, `>= 1.2 && < 2`, or intervals such as `[1.0,2.0)`. */
export function parseRange(
  text: string,
  scheme: Scheme,
  { includePrereleases = false }: RangeOptions = {},
): Range {
  const invalid = (reason: string): Error =>
    badUsage(
      `cannot parse range ${quoted(text)}: ${reason}`,
      "Ranges look like ^1.2, 1.x, ~> 1.2, >= 1.2 && < 2 or [1.0,2.0).",
    );

  function boundOf(word: string, { whole = false } = {}): Bound {
    const version = Version.tryParse(word, scheme) ??
      Version.tryParse(word.replace(/^=?v/, ""), scheme);
    if (version && !/(?:^|\.)[x*]$/i.test(word.split(/[-+]/)[0])) {
      return { numbers: version.parts.numbers, version };
    }
    const partial = /^v?((?:\d{1,15}(?:\.|$))*)(?:[x*](?:\.(?:[x*]|\d+))*)?$/i.exec(word);
    if (!partial || word.endsWith(".")) {
      throw invalid(`${quoted(word)} is not a ${scheme.name} version`);
    }
    const numbers = partial[1].split(".").filter(Boolean).map(Number);
    if (numbers.length > scheme.width) throw invalid(`${quoted(word)} has too many numbers`);
    return {
      numbers: whole
        ? Array.from({ length: scheme.width }, (_, index) => numbers[index] ?? 0)
        : numbers,
    };
  }

  function comparatorsOf(alternative: string): [operator: string, bound: Bound][][] {
    if (/^[[(]/.test(alternative)) {
      if (!/^[\s,]*$/.test(alternative.replace(INTERVAL, ""))) {
        throw invalid("an interval is not closed");
      }
      return [...alternative.matchAll(INTERVAL)].map(([, open, low, comma, high, close]) => {
        if (!comma && (!low || open + close !== "[]")) {
          throw invalid("one version goes in square brackets");
        }
        const ends = comma
          ? [[open === "[" ? ">=" : ">", low], [close === "]" ? "<=" : "<", high]]
          : [["=", low]];
        return ends.filter(([, word]) => word).map((
          [operator, word],
        ) => [operator, boundOf(word, { whole: true })]);
      });
    }
    const words = alternative.replace(/^(\S+) +- +(\S+)$/, ">=$1 <=$2").replace(
      /(~>|[<>=^~])\s+/g,
      "$1",
    ).split(/\s*(?:&&|,)\s*|\s+/);
    if (words.length > 1 && words.includes("")) throw invalid("a part is missing");
    return [
      words.filter(Boolean).map((word) => COMPARATOR.exec(word)!).map((
        [, operator, rest],
      ) => [operator, boundOf(rest)]),
    ];
  }

  const sets = text.split("||").flatMap((alternative) => comparatorsOf(alternative.trim()));
  // npm's rule: a prerelease matches only a range that names a prerelease of the same numbers.
  const admits = (version: Version, bounds: [string, Bound][]): boolean =>
    includePrereleases || scheme.name !== "semver" || !version.prerelease ||
    bounds.some(([, bound]) =>
      bound.version?.prerelease && compareNumbers(bound.numbers, version.parts.numbers) === 0
    );
  return (version) =>
    sets.some((set) =>
      admits(version, set) && set.every(([operator, bound]) => holds(version, operator, bound))
    );
}

function holds(version: Version, operator: string, bound: Bound): boolean {
  const { numbers } = version.parts;
  if (bound.numbers.length === 0 && !bound.version) return !["<", ">", "!="].includes(operator);
  if (Object.hasOwn(HOLDS, operator)) {
    if (bound.version) return HOLDS[operator](version.compare(bound.version));
    // A prerelease of 1.3.0 is neither in 1.3 nor after 1.2.
    const edge = operator === ">" ? raised(bound.numbers, bound.numbers.length - 1) : bound.numbers;
    if (version.prerelease && compareNumbers(numbers, edge) === 0 && operator[0] !== "<") {
      return operator === "!=";
    }
    return HOLDS[operator](compareNumbers(numbers.slice(0, bound.numbers.length), bound.numbers));
  }
  const last = bound.numbers.length - 1;
  const firstNonZero = bound.numbers.findIndex(Boolean);
  const fixed = operator === "^"
    ? firstNonZero === -1 ? last : firstNonZero
    : operator === "~"
    ? Math.min(last, 1)
    : Math.max(last - 1, 0);
  return holds(version, ">=", bound) && compareNumbers(numbers, raised(bound.numbers, fixed)) < 0;
}
