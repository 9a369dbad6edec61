import { compareNumbers } from "../text/order.ts";
import { labelled } from "./stage.ts";
import type { Parts } from "./parts.ts";
import type { Version } from "./version.ts";

/**
 * Whether `version` is one step up from `base`: one number raised by one with zeros after it, or
 * the next prerelease or the final of a prerelease. Numbers in `taken` may be stepped over.
 */
export function isSuccessor(base: Version, version: Version, taken: readonly Version[]): boolean {
  // A calendar version may skip any number of periods, but starts each at 0.
  const period = version.scheme.calendar?.periodOf(0).length ?? 0;
  const { numbers } = version.parts;
  const isLater = compareNumbers(numbers.slice(0, period), base.parts.numbers.slice(0, period)) > 0;
  if (isLater && !numbers[period]) return true;
  if (base.ownStep(1)?.compare(version) === 0) return true;
  let takenKeys: Set<string> | undefined;
  for (let parts: Parts | undefined = version.parts; parts;) {
    if (isOneStep(base.parts, parts)) return true;
    takenKeys ??= new Set(
      taken.filter((other) => other.compareAsRelease(base) > 0).map(({ parts }) => keyOf(parts)),
    );
    parts = oneStepBack(parts);
    if (parts && !takenKeys.has(keyOf(parts))) return false;
  }
  return false;
}

function isOneStep(base: Parts, next: Parts): boolean {
  const [before, after] = [labelled(base.pre), labelled(next.pre)];
  const startsAfresh = (after?.numbers[0] ?? 0) <= 1;
  if (next.epoch !== base.epoch) return next.epoch === base.epoch + 1;
  if (compareNumbers(base.numbers, next.numbers) !== 0) {
    return startsAfresh && isRaisedByOne(base.numbers, next.numbers);
  }
  if (base.pre.length === 0) {
    return compareNumbers(next.patchlevel, base.patchlevel) === 0 ||
      isRaisedByOne(base.patchlevel, next.patchlevel);
  }
  return before && after && before.label === after.label
    ? isRaisedByOne(before.numbers, after.numbers)
    : startsAfresh;
}

function isRaisedByOne(base: readonly number[], next: readonly number[]): boolean {
  const raised = next.findIndex((number, index) => number !== (base[index] ?? 0));
  return raised !== -1 && next[raised] === (base[raised] ?? 0) + 1 &&
    next.slice(raised + 1).every((number) => number === 0);
}

function oneStepBack(parts: Parts): Parts | undefined {
  const pre = labelled(parts.pre);
  if (pre && pre.numbers[0] > 1) return { ...parts, pre: [pre.label, String(pre.numbers[0] - 1)] };
  const last = parts.numbers.findLastIndex((number) => number > 0);
  return last === -1
    ? undefined
    : { ...parts, pre: [], numbers: parts.numbers.with(last, parts.numbers[last] - 1) };
}

function keyOf({ numbers, pre }: Parts): string {
  const label = labelled(pre);
  const shortest = numbers.join(".").replace(/(?<!\.0)(?:\.0)+$/, "");
  return `${shortest} ${label ? [label.label, ...label.numbers] : pre}`;
}
