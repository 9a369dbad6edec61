import { MONTHS, parseIsoDate } from "../text/dates.ts";

const MONTH = `(${MONTHS.join("|")})[a-z]*\\.?`;
const DAY = "(\\d{1,2})(?:st|nd|rd|th|\\.)?";
const WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? +)?";
const FORMS: [pattern: string, order: string][] = [
  [
    "(\\d{4})[-/.年](\\d{1,2})[-/.月](\\d{1,2})日?(?:[T ]\\d\\d:[\\d:]+ ?(?:Z|UTC|[+-][\\d:]+)?)?",
    "ymd",
  ],
  [`${WEEKDAY}${DAY}[ -]+(?:of )?${MONTH}[ ,-]+(\\d{4})`, "dmy"],
  [`${WEEKDAY}${MONTH} +${DAY},? +(\\d{4})`, "mdy"],
  ["(\\d{1,2})[-/.](\\d{1,2})[-/.](\\d{4}|\\d\\d)", "??y"],
];

/** A date that was found in some text. With no `day`, it is ambiguous or impossible. */
export interface FoundDate {
  written: string;
  day: string | undefined;
}

/** The first date in `text`, in any of the ways that people write one. */
export function findDate(text: string): FoundDate | undefined {
  for (const [pattern, order] of FORMS) {
    const match = new RegExp(`(?<![\\w.])${pattern}(?!\\d)`, "i").exec(text);
    if (!match) continue;
    const readings = new Set(
      (order === "??y" ? ["dmy", "mdy"] : [order]).flatMap((each) =>
        dayOf(match.slice(1), each) ?? []
      ),
    );
    return { written: match[0], day: readings.size === 1 ? [...readings][0] : undefined };
  }
  return undefined;
}

function dayOf(fields: string[], order: string): string | undefined {
  const [year, month, day] = [..."ymd"].map((field) => fields[order.indexOf(field)]);
  const number = MONTHS.findIndex((name) => name.toLowerCase() === month.toLowerCase()) + 1 ||
    month;
  const iso = `${year}-${String(number).padStart(2, "0")}-${day.padStart(2, "0")}`;
  return parseIsoDate(iso) && iso;
}
