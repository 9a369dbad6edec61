import { compareInTurn, numbersAboveWords } from "../order.ts";
import { isDev } from "../stage.ts";
import { NO_PARTS, type Parts } from "../parts.ts";
import { leadingNumbers, type Scheme } from "../version.ts";

interface Gem {
  parts: Parts;
  /** What stands between the numbers and the prerelease. */
  lead: string;
  segments: string[];
}

const GEM = /^\d+(?:\.[0-9A-Za-z]+)*(?:-[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?$/;

/** RubyGems' versions: any letter makes a prerelease. */
export const gem: Scheme<Gem> = {
  name: "gem",
  example: "1.2.3 or 1.3.0.rc.1",
  width: 4,
  hasPatchlevels: false,

  read(text: string): Gem | string {
    if (!GEM.test(text)) {
      return /^\d/.test(text)
        ? "its segments must be letters and digits between dots"
        : "major is not a number";
    }
    const start = leadingNumbers(text);
    if (typeof start === "string") return start;
    const [, lead, tail] = /^([.-]?)(.*)$/s.exec(start.rest)!;
    const identifiers = tail ? tail.split(".") : [];
    // `a.dev.1` is how a development version is put before the alphas.
    const pre = identifiers[0] === "a" && isDev(identifiers.slice(1))
      ? identifiers.slice(1)
      : identifiers;
    const later = start.rest.replaceAll("-", ".pre.").match(/\d+|[a-z]+/gi) ?? [];
    return {
      parts: { ...NO_PARTS, numbers: start.numbers, digits: start.digits, pre },
      lead,
      segments: [...withoutTrailingZeros(start.digits.split(".")), ...withoutTrailingZeros(later)],
    };
  },

  compare: (a, b) => compareInTurn(a.segments, b.segments, compareSegments),
  parts: ({ parts }) => parts,

  write({ numbers, pre, build }: Parts, like?: Gem): string {
    const identifiers = isDev(pre) ? ["a", ...pre] : pre;
    return numbers.join(".") +
      (pre.length ? (like?.parts.pre.length ? like.lead : ".") + identifiers.join(".") : "") +
      (build && `+${build}`);
  },
};

function withoutTrailingZeros(segments: readonly string[]): string[] {
  return segments.slice(0, segments.findLastIndex((segment) => !/^0+$/.test(segment)) + 1);
}

function compareSegments(a: string, b: string): number {
  return numbersAboveWords(a || "0", b || "0");
}
