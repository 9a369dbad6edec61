import { refused } from "../../errors.ts";
import type { Parts } from "../parts.ts";
import { labelled } from "../stage.ts";
import type { Version } from "../version.ts";

/** The names of the last number in `1.2b3.1`, and in `2.0.1-3.1`. */
export const SECOND_FIELDS: readonly string[] = ["pre_minor", "patchlevel_minor"];

/** Those numbers by name. One that is not written is zero. */
export function secondNumbersOf({ parts }: Version): Record<string, number> {
  return {
    pre_minor: labelled(parts.pre)?.numbers[1] ?? 0,
    patchlevel_minor: parts.patchlevel[1] ?? 0,
  };
}

/** The change that gives one of them `value`. A zero is left unwritten. */
export function withSecondNumber(version: Version, field: string, value: number): Partial<Parts> {
  const { pre, patchlevel } = version.parts;
  const after = (numbers: readonly number[]): number[] =>
    value ? [numbers[0] ?? 0, value] : numbers.slice(0, 1);
  const label = labelled(pre);
  if (field === "pre_minor" && label) {
    return { pre: [label.label, ...after(label.numbers).map(String)] };
  }
  if (field === "patchlevel_minor" && !label) return { patchlevel: after(patchlevel) };
  if (!value) return {};
  throw refused(`${version} is ${label ? "a" : "not a"} prerelease, so it has no ${field}`);
}
