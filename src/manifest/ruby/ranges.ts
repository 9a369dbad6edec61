import { gem } from "../../version/schemes/gem.ts";
import { parseRange } from "../../version/range/range.ts";
import { cutLike, type RangeDialect, satisfies } from "../model/requirement.ts";

/** RubyGems' requirements. Several may be in one text, with the quotes that were between them. */
export const RUBY_RANGES: RangeDialect = {
  style: "gem",
  scheme: gem,
  boundIn(range) {
    const clauses = [...range.matchAll(/(?:(~>|[<>!]=|[<>=]) *)?(\d[\w.]*)/dg)];
    // A lock file has them in another order, so the choice goes by operator. `>= 0` is any version.
    const match =
      ["=", "~>", ">="].flatMap((wanted) =>
        clauses.filter(([, operator = "=", old]) => operator === wanted && operator + old !== ">=0")
      )[0];
    if (!match) return undefined;
    const [start, end] = match.indices![2]!;
    if (match[1] !== "~>") return { start, end };
    function write(spelt: string): string {
      const cut = cutLike(match[2], spelt);
      return satisfies(RUBY_RANGES, `~> ${cut}`, spelt) ? cut : spelt;
    }
    return { start, end, write };
  },
  holds: (range, version) => parseRange(range.replace(/["']/g, ""), gem)(version),
};
