import { attempt, badUsage, refused } from "../../errors.ts";
import { quoted } from "../../text/printable.ts";
import { suggestOrList } from "../../text/suggest.ts";
import { nextPrerelease, nextStage, raised, requirePrerelease } from "../next.ts";
import { SECOND_FIELDS, secondNumbersOf, withSecondNumber } from "./second_numbers.ts";
import { labelled } from "../stage.ts";
import { type Parts, withLength } from "../parts.ts";
import { type FieldChange, NUMBER_FIELDS, Version } from "../version.ts";

const FIELDS: readonly string[] = [...NUMBER_FIELDS, "stage", "pre", "patchlevel", "build"];
/** Clears all that comes after the numbers. */
const BARE = { pre: [], patchlevel: [], build: "" };

/** A version's fields by name. One that it lacks is null. */
export function fieldsOf(version: Version): Record<string, string | number | null> {
  const { epoch, numbers, pre, patchlevel, build } = version.parts;
  const label = labelled(pre);
  return {
    epoch,
    ...Object.fromEntries(NUMBER_FIELDS.map((name, index) => [name, numbers[index] ?? 0])),
    stage: pre.length ? label?.stage ?? label?.label ?? null : "final",
    pre: (hasFreePrerelease(version) || !label ? pre : label.numbers).join(".") || null,
    patchlevel: patchlevel.length > 1 ? patchlevel.join(".") : patchlevel[0] ?? 0,
    build: build || null,
    ...version.scheme.hasSecondNumbers && secondNumbersOf(version),
    ...version.ownFields,
  };
}

// To SemVer the prerelease is one field. Elsewhere `pre` is the number that follows the stage.
function hasFreePrerelease({ scheme }: Version): boolean {
  return scheme.name === "semver" || scheme.calendar !== undefined;
}

/** `version` with `field` raised and all after it reset. The result is greater, or it is refused. */
export function bump(version: Version, field: string): Version {
  const next = version.withOwnField(field, "bump") ?? bumped(version, field);
  if (field === "build" || next.compareAsRelease(version) > 0) return next;
  throw refused(
    `the next ${field} of ${version} would be ${next}, which ${version.scheme.name} does not put after it`,
  );
}

function bumped(version: Version, field: string): Version {
  const { numbers, patchlevel, build } = version.parts;
  switch (checked(version, field, "bump")) {
    case "last":
      return withLastDigitsRaised(version) ?? bump(version, lastFieldOf(version));
    case "pre_minor":
    case "patchlevel_minor":
      return version.with(withSecondNumber(version, field, secondNumbersOf(version)[field] + 1));
    case "stage":
      return nextStage(version);
    case "pre":
      return nextPrerelease(version);
    case "final":
      return version.with({ numbers: requirePrerelease(version).numbers, ...BARE });
    case "patchlevel":
      return version.with({ patchlevel: [(patchlevel[0] ?? 0) + 1], build: "" });
    case "build":
      return version.with({ build: withEndRaised(build) ?? (build ? `${build}.1` : "1") });
    default:
      return version.ownStep(FIELDS.indexOf(field)) ??
        version.with({ numbers: raised(numbers, FIELDS.indexOf(field)), ...BARE });
  }
}

/** `text` with the number that it ends in raised by one, if it ends in one. */
function withEndRaised(text: string, { keepZeros = false } = {}): string | undefined {
  const digits = /(?<!\d)\d+$/.exec(text)?.[0];
  if (!digits) return undefined;
  const next = String(BigInt(digits) + 1n).padStart(keepZeros ? digits.length : 0, "0");
  return text.slice(0, -digits.length) + next;
}

/** `version` with the number that it ends in raised, if that makes a greater version. */
function withLastDigitsRaised(version: Version): Version | undefined {
  const { scheme, text, parts: { build } } = version;
  const ordered = build && !scheme.buildIsOrdered ? text.slice(0, -build.length - 1) : text;
  const next = Version.tryParse(withEndRaised(ordered, { keepZeros: true }) ?? ordered, scheme);
  return next && next.compareAsRelease(version) > 0 ? next : undefined;
}

/** The last field that `version` has written and that bears on its order. */
function lastFieldOf(version: Version): string {
  const { scheme, parts: { numbers, pre, patchlevel, build } } = version;
  const own = scheme.fields?.names.findLast((name) =>
    attempt(() => reset(version, name))?.compare(version) !== 0
  );
  if (own) return own;
  if (build && scheme.buildIsOrdered) return "build";
  if (patchlevel.length) return "patchlevel";
  return pre.length ? "pre" : NUMBER_FIELDS.slice(0, numbers.length).at(-1) ?? "major";
}

/** `version` with some fields set, and the others as they were. */
export function set(version: Version, values: Readonly<Record<string, string | number>>): Version {
  return Object.entries(values).reduce((current, [field, given]) => {
    const value = String(given);
    return current.withOwnField(field, { value }) ??
      current.with({ extra: current.parts.extra, ...assigned(current, field, value) });
  }, version);
}

function assigned(version: Version, field: string, value: string): Partial<Parts> {
  const { numbers, pre } = version.parts;
  const label = labelled(pre);
  const isNumeric = /^\d{1,15}(?:\.\d{1,15})?$/.test(value);
  switch (checked(version, field, { value })) {
    case "stage":
      return {
        pre: /^(?:final)?$/.test(value)
          ? []
          : [value, ...(label?.numbers.length ? label.numbers : [1]).map(String)],
      };
    case "pre":
      if (isNumeric && !label && !hasFreePrerelease(version)) requirePrerelease(version);
      return {
        pre: value ? [...isNumeric && label ? [label.label] : [], ...value.split(".")] : [],
      };
    case "build":
      return { build: value };
  }
  if (!isNumeric || field !== "patchlevel" && value.includes(".")) {
    throw refused(`${field} must be a number, not ${quoted(value)}`);
  }
  if (SECOND_FIELDS.includes(field)) return withSecondNumber(version, field, Number(value));
  if (field === "patchlevel") {
    return { patchlevel: value === "0" ? [] : value.split(".").map(Number) };
  }
  const position = FIELDS.indexOf(field);
  const length = Math.max(numbers.length, position + 1);
  return { numbers: withLength(numbers, length).with(position, Number(value)) };
}

/** `version` with `field` and all after it at their defaults. */
export function reset(version: Version, field: string): Version {
  const own = version.withOwnField(field, "reset");
  if (own) return own;
  const position = FIELDS.indexOf(checked(version, field, "reset"));
  const { numbers, pre, patchlevel, extra } = version.parts;
  const label = labelled(pre);
  if (SECOND_FIELDS.includes(field)) return version.with(withSecondNumber(version, field, 0));
  if (field === "build") return version.with({ patchlevel, extra, build: "" });
  if (field === "patchlevel") return version.with({ ...BARE, pre });
  if (field === "pre" && label && !hasFreePrerelease(version)) {
    return version.with({ ...BARE, pre: [label.label, "1"] });
  }
  return version.with({ ...BARE, numbers: withLength(numbers.slice(0, position), numbers.length) });
}

function checked({ scheme }: Version, field: string, change: FieldChange): string {
  const known = [
    ...scheme.fields?.names ?? [],
    ...FIELDS,
    ...SECOND_FIELDS,
    ...change === "bump" ? ["final", "last"] : [],
  ];
  if (!known.includes(field)) {
    throw badUsage(`unknown field ${quoted(field)}${suggestOrList(field, known)}`);
  }
  const isMissing = field === "patchlevel"
    ? !scheme.hasPatchlevels
    : SECOND_FIELDS.includes(field)
    ? !scheme.hasSecondNumbers
    : (NUMBER_FIELDS as readonly string[]).indexOf(field) >= scheme.width;
  if (isMissing) throw refused(`${scheme.name} versions have no ${field}`);
  return field;
}
