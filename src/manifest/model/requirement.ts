import { attempt, UnfitVersion } from "../../errors.ts";
import { spell, type Style } from "../../version/spell/styles.ts";
import { type Scheme, Version } from "../../version/version.ts";
import type { Dependency, Module, Place } from "./module.ts";
import type { LocatedText } from "./located_text.ts";

/** How an ecosystem writes versions and ranges. */
export interface RangeDialect {
  style: Style;
  scheme: Scheme;
  /** The part of `range` that follows the version; none if the range is to stay as it is. */
  boundIn(range: string): MovingBound | undefined;
  /** Whether `range` admits `version`. It may throw if `range` is not valid. */
  holds(range: string, version: Version): boolean;
}

/** The part of a range that moves with a sibling's version, and how to write a version there. */
export type MovingBound = Pick<Place, "start" | "end" | "before" | "write">;

/** The place of a whole value. No style means the scheme's own spelling. */
export function placeOf({ path, start, text }: LocatedText, style?: Style): Place {
  return { path, start, end: start + text.length, holds: { style } };
}

/** The place in a range that follows the version, if it has one. */
export function boundPlaces(dialect: RangeDialect, range: LocatedText): Place[] {
  const bound = dialect.boundIn(range.text);
  if (!bound) return [];
  const [start, end] = [range.start + bound.start, range.start + bound.end];
  return [{ ...bound, path: range.path, start, end, holds: { style: dialect.style } }];
}

/** `range` once it has followed its sibling to `spelt`. */
export function followed(dialect: RangeDialect, range: string, spelt: string): string {
  const bound = dialect.boundIn(range);
  if (!bound) return range;
  const { start, end, before = "", write } = bound;
  return range.slice(0, start) + before + (write?.(spelt) ?? spelt) + range.slice(end);
}

/** Whether `range` is valid, and admits `spelt`. */
export function satisfies(dialect: RangeDialect, range: string, spelt: string): boolean {
  const version = Version.tryParse(spelt, dialect.scheme);
  return version !== undefined && (attempt(() => dialect.holds(range, version)) ?? false);
}

/** A dependency on `sibling` by `range`, which is written at `copies` and follows it there. */
export function needOf(
  dialect: RangeDialect,
  sibling: Pick<Module, "manifest" | "version">,
  { range, copies, isDevelopment }: {
    range: string;
    copies: LocatedText[];
    isDevelopment: boolean;
  },
): Dependency {
  const rangeAt = (spelt: string): string =>
    spelt === sibling.version ? range : followed(dialect, range, spelt);
  return {
    on: sibling.manifest,
    isDevelopment,
    range,
    places: copies.flatMap((copy) => boundPlaces(dialect, copy)),
    resolvesWith: (spelt) => !range || satisfies(dialect, followed(dialect, range, spelt), spelt),
    admits(then, now) {
      const [before, after] = [then, now].map((each) => attempt(() => spell(each, dialect.style)));
      return !range || !!before && !!after && satisfies(dialect, rangeAt(before), after);
    },
  };
}

/** Why `tool` cannot hold `version`, and what would fit. */
export function whyUnsupportedIn(
  dialect: RangeDialect,
  tool: string,
  version: Version,
): string | undefined {
  try {
    Version.parse(spell(version, dialect.style), dialect.scheme);
    return undefined;
  } catch (error) {
    if (!(error instanceof UnfitVersion)) throw error;
    const fitting = version.scheme.calendar
      ? "the format YYYY.MMDD.N or 0.YYYYMMDD.N, which allow several releases a day"
      : "X.Y.Z, or X.Y.Z with dev.N, alpha.N, beta.N or rc.N";
    return `${tool} cannot hold ${version}: ${error.reason}. What fits is ${fitting}`;
  }
}

/** Whether `range` leaves out the sibling's real version, and so is met from a registry. */
export function asksForAnother(dialect: RangeDialect, range: string, { version }: Module): boolean {
  if (version === undefined || [version, range].some((text) => /^\D*0\.0\.0(?:-|$)/.test(text))) {
    return false;
  }
  return !/^\*?$/.test(range) && !satisfies(dialect, range, version);
}

/** The numbers of `spelt`, as many as `like` has, since `~> 1.2` allows more than `~> 1.2.0`. */
export function cutLike(like: string, spelt: string): string {
  const numbersOf = (text: string): string[] =>
    /^[\d!]+(?:\.\d+)*/.exec(text)?.[0].split(".") ?? [];
  const numbers = numbersOf(spelt);
  return numbersOf(like).map((_, index) => numbers[index] ?? "0").join(".");
}
