/** A point in time, with the offset of the clock that recorded it. */
export interface Moment {
  /** Since 1970, in UTC. */
  seconds: number;
  /** Minutes east of UTC. */
  offset: number;
}

/** English month names as Debian and RPM write them. */
export const MONTHS: readonly string[] = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(
  " ",
);
const LAST_SECOND = Date.UTC(9999, 11, 30) / 1000;

/** Reads git's `1704189600 +0100`. Gives nothing for a time or zone that no clock shows. */
export function momentFromGit(text: string): Moment | undefined {
  const match = /^(\d+) ([+-]\d{4})$/.exec(text);
  const offset = match ? parseOffset(match[2]) : undefined;
  if (!match || offset === undefined || Number(match[1]) > LAST_SECOND) return undefined;
  return { seconds: Number(match[1]), offset };
}

/** Reads an ISO 8601 date with an optional time and offset. A missing offset means UTC. */
export function parseIsoDate(text: string): Moment | undefined {
  const match =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i
      .exec(text);
  if (!match) return undefined;
  const [, day, minute = "00:00", second = ":00", zone = "Z"] = match;
  const wallClock = Date.parse(`${day}T${minute}${second}Z`);
  const offset = zone.toUpperCase() === "Z" ? 0 : parseOffset(zone);
  if (Number.isNaN(wallClock) || offset === undefined) return undefined;
  // Date.parse rolls 30 February over into March.
  if (!new Date(wallClock).toISOString().startsWith(day)) return undefined;
  const seconds = wallClock / 1000 - offset * 60;
  return seconds >= -86400 && seconds <= LAST_SECOND + 86400 ? { seconds, offset } : undefined;
}

/** Reads a date that annotag itself wrote with {@linkcode isoDate}. */
export function momentOf(date: string): Moment {
  const moment = parseIsoDate(date);
  if (!moment) throw new RangeError(`Cannot read date "${date}": it is not ISO 8601`);
  return moment;
}

function parseOffset(zone: string): number | undefined {
  const digits = zone.slice(1).replace(":", "");
  const [hours, minutes] = [Number(digits.slice(0, 2)), Number(digits.slice(2))];
  if (hours > 23 || minutes > 59) return undefined;
  return (zone[0] === "-" ? -1 : 1) * (hours * 60 + minutes) || 0;
}

/** `2024-01-02T10:00:00+01:00`. */
export function isoDate(moment: Moment): string {
  return wallClockOf(moment).toISOString().slice(0, 19) + zoneOf(moment, ":");
}

/** `Tue, 02 Jan 2024 10:00:00 +0100`. */
export function debianDate(moment: Moment): string {
  return wallClockOf(moment).toUTCString().replace("GMT", zoneOf(moment, ""));
}

/** `Tue Jan 02 2024`, in UTC. */
export function rpmDate(seconds: number): string {
  const [weekday, day, month, year] = new Date(seconds * 1000).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${year}`;
}

function wallClockOf({ seconds, offset }: Moment): Date {
  return new Date((seconds + offset * 60) * 1000);
}

function zoneOf({ offset }: Moment, separator: string): string {
  const minutes = Math.abs(offset);
  const sign = offset < 0 ? "-" : "+";
  return sign + twoDigits(Math.floor(minutes / 60)) + separator + twoDigits(minutes % 60);
}

function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}
