import { compareNumbers } from "../../text/order.ts";
import { comparePrereleases, devFirst, suffixOf } from "./semver.ts";
import type { Parts } from "../parts.ts";
import type { Scheme } from "../version.ts";

/** The format that `scheme: calver` has unless it is given another. */
export const DEFAULT_CALVER_FORMAT = "YYYY.0M.0D.N";

interface Token {
  field: "year" | "month" | "week" | "day" | "monthDay" | "date" | "zero" | "count";
  pattern: string;
  padded?: boolean;
}

type DateField = Exclude<Token["field"], "count">;

const UNPADDED = "0|[1-9]\\d{0,8}";
const PADDED_DAY = "(?:0[1-9]|[12]\\d|3[01])";
const TOKENS: Record<string, Token> = {
  "YYYY": { field: "year", pattern: "[1-9]\\d{3}" },
  "YY": { field: "year", pattern: "0|[1-9]\\d{0,2}" },
  "0Y": { field: "year", pattern: "\\d\\d|[1-9]\\d\\d", padded: true },
  "MM": { field: "month", pattern: "[1-9]|1[0-2]" },
  "0M": { field: "month", pattern: "0[1-9]|1[0-2]", padded: true },
  "WW": { field: "week", pattern: "[1-9]|[1-4]\\d|5[0-3]" },
  "0W": { field: "week", pattern: "0[1-9]|[1-4]\\d|5[0-3]", padded: true },
  "DD": { field: "day", pattern: "[1-9]|[12]\\d|3[01]" },
  "0D": { field: "day", pattern: "0[1-9]|[12]\\d|3[01]", padded: true },
  // Each of these is one number, so that a day's count fits in SemVer's three.
  "MMDD": { field: "monthDay", pattern: `(?:[1-9]|1[0-2])${PADDED_DAY}` },
  "YYYYMMDD": { field: "date", pattern: `[1-9]\\d{3}(?:0[1-9]|1[0-2])${PADDED_DAY}` },
  "0": { field: "zero", pattern: "0" },
  "N": { field: "count", pattern: UNPADDED },
};
const FORMAT =
  /^(?:(?:YYYY|YY|0Y)(?:(?:[._-]MM|[._-]?0M)(?:[._-]DD|[._-]?0D)?|[._-]MMDD|[._-]WW|[._-]?0W)?|0\.YYYYMMDD)(?:[._-]N)?$|^(?:YYYY|YY|0Y)\.N\.N$/;
const SUFFIX =
  "(?:-([0-9A-Za-z]+(?:\\.[0-9A-Za-z]+)*))?(?:\\+([0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*))?";

/** Whether `format` is a date and perhaps a count, or a year and two counts. */
export function isCalverFormat(format: string): boolean {
  return FORMAT.test(format);
}

/** Calendar versions in `format`, such as `YY.MM.N`, with SemVer's prereleases and build metadata. */
export function calver(format: string = DEFAULT_CALVER_FORMAT): Scheme<Parts> {
  if (!isCalverFormat(format)) {
    throw new RangeError(`Cannot use calendar format "${format}": try ${DEFAULT_CALVER_FORMAT}`);
  }
  const token = /YYYYMMDD|YYYY|YY|0[YMWD]?|MMDD|MM|WW|DD|N/g;
  const tokens = format.match(token)!.map((name) => TOKENS[name]);
  const pattern = format.replaceAll(".", "\\.").replace(
    token,
    (name) => `(${TOKENS[name].pattern})`,
  );
  const grammar = new RegExp(`^${pattern}${SUFFIX}$`);
  const dated = tokens.filter(({ field }) => field !== "count");
  const hasCount = dated.length < tokens.length;
  const hasPatch = tokens.length - dated.length === 2;
  const hasDay = format.includes("D");
  const firstYear = format.startsWith("YYYY") ? 0 : 2000;
  const spellNumbers = (numbers: readonly number[]): string => {
    let index = 0;
    return format.replace(
      token,
      () => String(numbers[index] ?? 0).padStart(tokens[index++].padded ? 2 : 1, "0"),
    );
  };
  const periodOf = (seconds: number): number[] => {
    const fields = calendarFields(seconds, dated.some(({ field }) => field === "week"));
    return dated.map(({ field }) =>
      fields[field as DateField] - (field === "year" ? firstYear : 0)
    );
  };

  return {
    name: "calver",
    id: format === DEFAULT_CALVER_FORMAT ? undefined : `calver:${format}`,
    example: spellNumbers(periodOf(Date.UTC(2024, 0, 2) / 1000)),
    width: tokens.length,
    hasPatchlevels: false,
    calendar: { periodOf, hasCount, hasPatch },
    read(text: string): Parts | string {
      const match = grammar.exec(text) ?? grammar.exec(fromPython(text, "")) ??
        (hasPatch ? grammar.exec(`${text}.0`) : null) ??
        (hasCount ? grammar.exec(fromPython(text, `${format.at(-2)}0`)) : null);
      if (!match) return `it does not fit the format ${format}`;
      const numbers = match.slice(1, tokens.length + 1).map(Number);
      const [pre, build = ""] = match.slice(tokens.length + 1);
      const year = tokens[1]?.field === "date"
        ? Math.floor(numbers[1] / 10_000)
        : numbers[0] + firstYear;
      if (hasDay) {
        const [month, day] = tokens[2]?.field === "day"
          ? numbers.slice(1)
          : [Math.floor(numbers[1] / 100) % 100, numbers[1] % 100];
        if (new Date(Date.UTC(year, month - 1, day)).getUTCDate() !== day) {
          return `month ${month} has no day ${day}`;
        }
      }
      if (pre && /(?:^|\.)0\d+(?:\.|$)/.test(pre)) return "a prerelease number has a leading zero";
      const digits = spellNumbers(numbers).replace(/[_-]/g, ".");
      return { epoch: 0, numbers, digits, pre: pre?.split(".") ?? [], patchlevel: [], build };
    },
    compare: (a, b) =>
      compareNumbers(a.numbers, b.numbers) || comparePrereleases(devFirst(a.pre), devFirst(b.pre)),
    parts: (parts) => parts,
    write: (parts) => spellNumbers(parts.numbers) + suffixOf(parts),
  };
}

/** Python's `24.1.0b2` is `24.1.0-b.2`. It may leave the `count` out, as in `24.1b2`. */
function fromPython(text: string, count: string): string {
  return text.replace(/(?<=\d)\.?(a|b|rc|dev)(\d{1,9})$/, `${count}-$1.$2`);
}

/** The UTC date. With weeks, the year is ISO 8601's, in which the week's Thursday falls. */
function calendarFields(seconds: number, byWeek: boolean): Record<DateField, number> {
  const date = new Date(seconds * 1000);
  if (byWeek) date.setUTCDate(date.getUTCDate() + 4 - (date.getUTCDay() || 7));
  const year = date.getUTCFullYear();
  const week = Math.floor((date.getTime() - Date.UTC(year, 0, 1)) / (7 * 86_400_000)) + 1;
  const [month, day] = [date.getUTCMonth() + 1, date.getUTCDate()];
  const monthDay = month * 100 + day;
  return { year, month, week, day, monthDay, date: year * 10_000 + monthDay, zero: 0 };
}
