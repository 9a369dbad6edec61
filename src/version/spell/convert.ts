import { attempt, refused } from "../../errors.ts";
import { compareNumbers } from "../../text/order.ts";
import { labelled } from "../stage.ts";
import { spell, type Style } from "./styles.ts";
import type { Parts } from "../parts.ts";
import { type Scheme, Version } from "../version.ts";

/** `version` in a style or another scheme. It is refused where meaning would be lost. */
export function convert(version: Version, target: Style | Scheme): string {
  const name = typeof target === "string" ? target : target.name;
  if (name === version.scheme.name) {
    return typeof target === "string" ? spell(version, target) : version.text;
  }
  const { parts } = version;
  const lost = (what: string): Error =>
    refused(`${version} cannot be converted to ${name}: ${what}`);
  if (parts.build && version.scheme.buildIsOrdered) {
    throw lost(`"${parts.build}" affects how it sorts, and would be lost`);
  }
  if (target === "windows" && version.prerelease) throw lost("it would no longer be a prerelease");
  if (typeof target === "string") return spell(version, target);
  const converted = attempt(() => Version.from({ ...parts, digits: undefined, build: "" }, target));
  if (!converted || !meansTheSame(parts, converted.parts)) {
    throw lost("it has no spelling there with the same meaning");
  }
  return converted.text;
}

function meansTheSame(a: Parts, b: Parts): boolean {
  const stageOf = ({ pre }: Parts): string => {
    const label = labelled(pre);
    return label ? `${label.stage ?? label.label} ${label.numbers}` : pre.join(".");
  };
  return a.epoch === b.epoch && compareNumbers(a.numbers, b.numbers) === 0 &&
    stageOf(a) === stageOf(b) &&
    compareNumbers(a.patchlevel, b.patchlevel) === 0 && !a.extra && !b.extra;
}
