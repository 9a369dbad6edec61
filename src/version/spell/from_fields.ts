import { refused } from "../../errors.ts";
import { quoted } from "../../text/printable.ts";
import { set } from "./fields.ts";
import { SECOND_FIELDS } from "./second_numbers.ts";
import { NUMBER_FIELDS, type Scheme, Version } from "../version.ts";

/** A version's fields by name, as `versionFields` gives them. Any may be left out. */
export type Fields = Readonly<Record<string, string | number | null | undefined>>;

/** Not every scheme has these numbers, so a zero counts as leaving one out. */
const MAY_BE_ABSENT = [...NUMBER_FIELDS, "patchlevel", ...SECOND_FIELDS];

/** The version of `scheme` that has these fields, and the others at their defaults. */
export function fromFields(fields: Fields, scheme: Scheme): Version {
  const { epoch: _, stage, pre, ...others } = fields;
  const numberOf = (name: string): number => {
    const value = String(fields[name] ?? 0);
    if (/^\d{1,15}$/.test(value)) return Number(value);
    throw refused(`${name} must be a number, not ${quoted(value)}`);
  };
  const count =
    NUMBER_FIELDS.findLastIndex((name) =>
      name === "revision" ? numberOf(name) : (fields[name] ?? null) !== null
    ) + 1;
  const numbers = NUMBER_FIELDS.slice(0, count || 1).map(numberOf);
  const epoch = numberOf("epoch");
  const start = Version.from({ epoch, numbers: numbers.slice(0, scheme.width) }, scheme);
  if (start.parts.epoch !== epoch) throw refused(`${scheme.name} versions have no epoch`);
  // The stage goes first, since `pre` may be its number. A null one leaves the stage bare.
  const bare = pre === null && stage !== "final" ? stage : pre;
  const changes = Object.entries({ stage, pre: bare, ...others }).flatMap(([name, value]) =>
    value === null || value === undefined || value === 0 && MAY_BE_ABSENT.includes(name)
      ? []
      : [[name, value]]
  );
  return set(start, Object.fromEntries(changes));
}
