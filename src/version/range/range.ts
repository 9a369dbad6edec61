import { badUsage } from "../../errors.ts";
import { compareNumbers } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
import { ownClause } from "./own_clauses.ts";
import { type Bound, boundAt, compareToPoint, HOLDS, holds, type RangeTest } from "./bound.ts";
import { type Scheme, Version } from "../version.ts";

/** How a range is read. */
export interface RangeOptions {
  /** SemVer's prereleases match without being named, as other schemes' always do. */
  includePrereleases?: boolean;
}

/** One of the tests that an alternative of a range is made of. */
interface Clause {
  test: RangeTest;
  /** The version that it names, if it names a whole one. */
  named?: Version;
}

const INTERVAL = /([[(])\s*(?!\s)([^\s,[\]()]*)\s*(?:(,)\s*(?!\s)([^\s,[\]()]*)\s*)?([\])])/g;
const COMPARATOR = /^(~>|>=|<=|==|!=|[<>=^~]?)(.+)$/;
/** Clauses such as `*` or `>=0`, which to npm match every version. */
const ANYTHING = /^(?:(?:[<>]?=|[~^]|~>)?v?[x*](?:\.[x*]){0,2}|>=v?0(?:\.[0x*]){0,2})$/i;

/**
 * Reads a range: npm's, `~> 1.2`, `>= 1.2 && < 2`, intervals such as `[1.0,2.0)`, or what the
 * scheme's own ecosystem writes.
 */
export function parseRange(
  text: string,
  scheme: Scheme,
  { includePrereleases = false }: RangeOptions = {},
): RangeTest {
  const hidesPrereleases = scheme.name === "semver" && !includePrereleases;
  const invalid = (reason: string): Error =>
    badUsage(
      `cannot parse range ${quoted(text)}: ${reason}`,
      "Ranges look like ^1.2, 1.x, ~> 1.2, >= 1.2 && < 2 or [1.0,2.0).",
    );

  function boundOf(word: string): Bound {
    const version = Version.tryParse(word, scheme) ??
      Version.tryParse(word.replace(/^=?v/, ""), scheme);
    if (version && !/(?:^|\.)[x*]$/i.test(word.split(/[-+]/)[0])) return boundAt(version);
    const partial = /^v?((?:\d{1,15}(?:\.|$))*)(?:[x*](?:\.(?:[x*]|\d+))*)?$/i.exec(word);
    if (!partial || word.endsWith(".")) {
      throw invalid(`${quoted(word)} is not a ${scheme.name} version`);
    }
    const numbers = partial[1].split(".").filter(Boolean).map(Number);
    if (numbers.length > scheme.width) throw invalid(`${quoted(word)} has too many numbers`);
    return { numbers };
  }

  function intervalsOf(alternative: string): Clause[][] {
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
      return ends.filter(([, word]) => word).map(([operator, word]): Clause => {
        const bound = boundOf(word);
        return {
          test: (version) => HOLDS[operator](compareToPoint(version, bound)),
          named: bound.version,
        };
      });
    });
  }

  function wordsOf(alternative: string): string[] {
    const [, low, high] = /^(\S+)\s+-\s+(\S+)$/.exec(alternative) ?? [];
    if (low) {
      const from = scheme.name === "semver" && includePrereleases && boundOf(low).version;
      return [`>=${from && !from.prerelease ? from.with({ pre: ["0"] }) : low}`, `<=${high}`];
    }
    const words = alternative.replace(/([<>=^~])\s+/g, "$1").split(/\s*(?:&&|,)\s*|\s+/);
    // Python allows a stray comma.
    if (words.length > 1 && words.includes("") && scheme.name !== "pep440") {
      throw invalid("a part is missing");
    }
    return words.filter((word) => word && !(hidesPrereleases && ANYTHING.test(word)));
  }

  function clauseOf(word: string): Clause {
    const own = ownClause(word, scheme);
    if (typeof own === "string") throw invalid(own);
    if (own) return { test: own };
    const [, operator, rest] = COMPARATOR.exec(word)!;
    const bound = boundOf(rest);
    return {
      test: (version) => holds(version, [operator, bound], { fromFinal: hidesPrereleases }),
      named: bound.version,
    };
  }

  const sets = text.split("||").map((alternative) => alternative.trim()).flatMap((alternative) =>
    /^[[(]/.test(alternative) ? intervalsOf(alternative) : [wordsOf(alternative).map(clauseOf)]
  );
  // To npm a lone `*` stands for the whole range, whatever prereleases the other alternatives name.
  const isAnything = sets.some((set) => set.length === 0);
  // npm's rule: a prerelease matches only a range that names a prerelease of the same numbers.
  const admits = (version: Version, set: Clause[]): boolean =>
    !hidesPrereleases || !version.prerelease ||
    !isAnything &&
      set.some(({ named }) =>
        named?.prerelease && compareNumbers(named.parts.numbers, version.parts.numbers) === 0
      );
  return (version) =>
    sets.some((set) => admits(version, set) && set.every(({ test }) => test(version)));
}
