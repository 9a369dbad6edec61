import { pep440 } from "../../version/schemes/pep440.ts";
import { parseRange } from "../../version/range/range.ts";
import { cutLike, type RangeDialect, satisfies } from "../model/requirement.ts";

/** The version specifiers of PEP 440. */
export const PYTHON_RANGES: RangeDialect = {
  style: "pep440",
  scheme: pep440,
  boundIn(range) {
    const match = /(===?|~=|>=) *v?(\d[\w!+-]*(?:\.[\w+-]+)*)(\.\*)?/d.exec(range);
    if (!match) return undefined;
    const [, operator, old, wildcard] = match;
    const [start, end] = match.indices![2]!;
    function write(spelt: string): string {
      const cut = cutLike(old, spelt);
      if (wildcard || operator === "~=" && satisfies(PYTHON_RANGES, `~=${cut}`, spelt)) return cut;
      // Only a test of equality may have a local part.
      return operator[0] === "=" ? spelt : spelt.split("+")[0];
    }
    return { start, end, write };
  },
  holds: (range, version) => parseRange(range, pep440)(version),
};
