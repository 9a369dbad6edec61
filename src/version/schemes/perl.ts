import { compareNumbers } from "../../text/order.ts";
import { NO_PARTS, type Parts } from "../parts.ts";
import { leadingNumbers, type Scheme } from "../version.ts";

interface Perl {
  parts: Parts;
  /** A decimal's digits between the dot and any underscore. A dotted version has none. */
  fraction: string | undefined;
  /** Its digits after the underscore. */
  trial: string;
  /** The numbers that Perl compares. */
  order: number[];
  /** A final is last. */
  rank: number;
}

const FEWEST_DECIMALS = 2;

/** Perl's versions. One with a single dot is a decimal, so 0.9 is above 0.10. */
export const perl: Scheme<Perl> = {
  name: "perl",
  example: "1.09, 1.09_01, 1.10-TRIAL or 1.2.3",
  width: 3,
  hasPatchlevels: true,

  read(text: string): Perl | string {
    const start = leadingNumbers(text.replace(/^v(?=\d+\.\d+\.)/, ""));
    if (typeof start === "string") return start;
    const { numbers, digits, rest } = start;
    const tail = /^(?:_(\d{1,15}))?(?:-(TRIAL)(\d{0,15}))?$/.exec(rest);
    if (!tail) return "only _N or -TRIAL may follow the numbers";
    const [, trial = "", label, count] = tail;
    // Perl drops the underscore, which would put 1.2.3_1 above 1.2.4.
    if (trial && numbers.length !== 2) return "only a decimal may have an underscore";
    const fraction = numbers.length > 2 ? undefined : digits.split(".")[1] ?? "";
    const pre = label ? [label, ...count ? [count] : []] : [];
    const patchlevel = Number(trial) ? [Number(trial)] : [];
    return {
      parts: { ...NO_PARTS, numbers, digits, pre, patchlevel },
      fraction,
      trial,
      order: asPerlReads(digits + trial),
      rank: label ? Number(count) : Number.MAX_SAFE_INTEGER,
    };
  },

  compare: (a, b) => compareNumbers(a.order, b.order) || a.rank - b.rank,
  parts: ({ parts }) => parts,

  raise({ parts: { numbers: [major, minor = 0] }, fraction }: Perl, position: number) {
    if (fraction === undefined) return undefined;
    const width = Math.max(fraction.length, FEWEST_DECIMALS);
    const next = String(minor * 10 ** (width - fraction.length) + 1).padStart(width, "0");
    return position === 0 || next.length > width
      ? `${major + 1}.${"0".repeat(width)}`
      : `${major}.${next}`;
  },

  write({ numbers, pre, patchlevel, build }: Parts, like?: Perl): string {
    const [major, ...others] = numbers;
    const rest = others.length === 1 ? [padded(others[0], like?.fraction)] : others;
    return [major, ...rest].join(".") +
      patchlevel.map((trial) => `_${padded(trial, like?.trial || "01")}`).join("") +
      (pre.length ? `-${pre.join("")}` : "") + (build && `+${build}`);
  },
};

/** The numbers that Perl compares. Each three digits of a fraction are one: 1.02 is v1.20.0. */
export function asPerlReads(text: string): number[] {
  const fields = text.replace(/[v_]/g, "").split(".");
  if (text[0] === "v" || fields.length > 2) return fields.map(Number);
  const groups = fields[1]?.match(/\d{1,3}/g) ?? [];
  return [fields[0], ...groups.map((digits) => digits.padEnd(3, "0"))].map(Number);
}

function padded(number: number, like = ""): string {
  return String(number).padStart(like.length, "0");
}
