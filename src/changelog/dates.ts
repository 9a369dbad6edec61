import { MONTHS, parseIsoDate } from "../text/dates.ts";

const MONTH =
  "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?(?![a-z])\\.?";
const DAY = "(\\d{1,2})(?:st|nd|rd|th|\\.)?";
const YEAR = "((?:19|20)\\d\\d)";
const WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6}[.,]? {1,3})?";
const TIME = "\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[AP]M)?";
const ZONE = "(?: ?(?:Z\\b|\\(?(?:UTC|GMT|[A-Z]{1,3}[SDE]T)\\b\\)?|[+-]\\d\\d:?\\d\\d))?";
const CLOCK = `(?:(?:T|,? {1,3})${TIME}${ZONE}(?: [A-Z]{3,10}/[\\w/]{3,30})?)?`;
const FORMS = ([
  ["(\\d{4})[-/.年](\\d{1,2})[-/.月](\\d{1,2})日?", "ymd"],
  [`${WEEKDAY}${DAY}[ /-]{0,3}(?:of )?${MONTH}[ ,/-]{0,3}${YEAR}`, "dmy"],
  [`${WEEKDAY}${MONTH}[ -]{1,3}${DAY}[ ,-]{1,3}(?:${TIME}(?: [A-Z]{2,6})? {1,3})?${YEAR}`, "mdy"],
  [`${YEAR}[ ,/-]{1,2}${MONTH}[ /-]{1,2}${DAY}`, "ymd"],
  [`(\\d{1,2})\\.(\\d{1,2})\\.${YEAR}`, "??y"],
  ["(\\d{1,2})[-/](\\d{1,2})[-/](\\d{4}|\\d\\d)", "??y"],
  [`${YEAR}(0[1-9]|1[0-2])([0-3]\\d)`, "ymd"],
  [`${DAY}[ -]${MONTH}[ -](\\d\\d)`, "dmy"],
  [`${MONTH},? {1,3}${YEAR}`, "my"],
] as const).map(([pattern, order]) => ({
  pattern: new RegExp(`(?<![\\w.])${pattern}${CLOCK}(?!\\.?\\d)`, "gi"),
  order,
}));

/** A date that was found in some text. With no `day`, it is ambiguous, partial or impossible. */
export interface FoundDate {
  written: string;
  index: number;
  day: string | undefined;
  /** The days that it could be, by whether the day or the month comes first. */
  readings?: { dmy?: string; mdy?: string };
}

/** The dates in `text`, from left to right, in any of the ways that people write one. */
export function findDates(text: string): FoundDate[] {
  const found: FoundDate[] = [];
  let rest = text;
  for (const { pattern, order } of FORMS) {
    rest = rest.replace(pattern, (written: string, ...more: (string | number)[]) => {
      const [fields, index] = [more.slice(0, -2) as string[], more.at(-2) as number];
      if (order === "??y") {
        const readings = { dmy: dayOf(fields, "dmy"), mdy: dayOf(fields, "mdy") };
        const days = new Set([readings.dmy ?? [], readings.mdy ?? []].flat());
        found.push({ written, index, day: days.size === 1 ? [...days][0] : undefined, readings });
      } else found.push({ written, index, day: order === "my" ? undefined : dayOf(fields, order) });
      return "\0".repeat(written.length);
    });
  }
  return found.sort((a, b) => a.index - b.index);
}

/** The first of {@linkcode findDates}. */
export function findDate(text: string): FoundDate | undefined {
  return findDates(text)[0];
}

/** A function that gives a date's day. Where a file's other `dates` all put the day or the month first, so does an ambiguous one. */
export function dayReader(dates: readonly FoundDate[]): (date: FoundDate) => string | undefined {
  const orders = (["dmy", "mdy"] as const).filter((order) =>
    dates.every(({ day, readings }) => !day || !readings || readings[order])
  );
  return ({ day, readings }) => day ?? (orders.length === 1 ? readings?.[orders[0]] : undefined);
}

function dayOf(fields: string[], order: string): string | undefined {
  const [year, month, day] = [..."ymd"].map((field) => fields[order.indexOf(field)]);
  const number = MONTHS.findIndex((name) => name.toLowerCase() === month.toLowerCase()) + 1 ||
    month;
  // Beside a month's name, two digits can only be the year.
  const century = year.length === 2 && number !== month ? (year < "70" ? "20" : "19") : "";
  const iso = `${century}${year}-${String(number).padStart(2, "0")}-${day.padStart(2, "0")}`;
  return parseIsoDate(iso) && iso;
}
