import { normalPep440, pep440 } from "../schemes/pep440.ts";
import { boundAt, compareStart, HOLDS, holds, type RangeTest } from "./bound.ts";
import { type Scheme, Version } from "../version.ts";

/**
 * The test for a clause such as `~=1.2`, or the reason that it is wrong. It is `undefined` unless
 * the scheme's ecosystem has its own rule for the clause.
 */
export function ownClause(clause: string, scheme: Scheme): RangeTest | string | undefined {
  if (scheme.name === "pep440") return pythonClause(clause);
  if (scheme.name === "deb") return debianClause(clause, scheme);
  return scheme.name === "rpm" ? rpmClause(clause, scheme) : undefined;
}

/** PEP 440's version specifiers. */
function pythonClause(clause: string): RangeTest | string | undefined {
  const [, operator = "", word] = /^(===|[<>=!~]=|[<>=])?(.*)$/s.exec(clause)!;
  if (operator === "===" && word) return ({ text }) => text.toLowerCase() === word.toLowerCase();
  const prefix = /^(v?[\d!.]+)\.[*x]$/i.exec(word)?.[1];
  const bound = Version.tryParse(prefix ?? word, pep440);
  if (!bound) return undefined;
  if (operator === "~=") {
    return prefix || bound.parts.build || bound.parts.numbers.length < 2
      ? "~= takes two numbers or more, with no wildcard and no local part"
      : (version) => holds(version, ["~>", boundAt(bound)]);
  }
  if (prefix) return (version) => HOLDS[operator](compareStart(version, boundAt(bound)));
  if (bound.parts.build) return undefined;
  const normal = normalPep440(bound);
  if (operator === "<" && !bound.prerelease && !normal.includes("dev")) {
    // What leads up to a release is not below it.
    const first = Version.parse(`${normal}.dev0`, pep440);
    return (version) => version.compare(first) < 0;
  }
  // A local part never counts, and nor do the post-releases of a version that must be exceeded.
  const ignored = operator === ">" && !/post|dev/.test(normal) ? /\.post.*|\+.*/ : /\+.*/;
  return (version) => HOLDS[operator](-bound.compare(normalPep440(version).replace(ignored, "")));
}

/** Debian's `<<` and `>>`. */
function debianClause(clause: string, scheme: Scheme): RangeTest | undefined {
  const bound = /^(?:<<|>>)/.test(clause) && Version.tryParse(clause.slice(2), scheme);
  return bound ? (version) => HOLDS[clause[0]](version.compare(bound)) : undefined;
}

/** To rpm, a bound with no release stands for every release of that version. */
function rpmClause(clause: string, scheme: Scheme): RangeTest | undefined {
  const [, operator = "", word] = /^([<>=!]=|[<>=])?(.*)$/s.exec(clause)!;
  const bound = /^\d[^-]*$/.test(word) && !/\.x$/i.test(word) && Version.tryParse(word, scheme);
  return bound ? ({ text }) => HOLDS[operator](-bound.compare(text.split("-")[0])) : undefined;
}
