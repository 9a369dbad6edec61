import { compareNumbers } from "../text/order.ts";
import { labelled, STAGES } from "./stage.ts";

/** What a version means, whatever its spelling. Styles are written from this. */
export interface Parts {
  epoch: number;
  /** Major, minor, patch and so on: as many as were written. */
  numbers: readonly number[];
  /** The numbers as written, joined by dots, where that differs: `2024.01`. */
  digits?: string;
  /** The prerelease's identifiers, such as `["rc", "1"]`; none for a final release. */
  pre: readonly string[];
  /** Numbers that rank a version after its final release, as in `1.9.2-p6`. */
  patchlevel: readonly number[];
  /** What is left over, and has no counterpart in other schemes: Debian's `+dfsg1`. */
  extra?: string;
  /** Build metadata, Python's local part, or a package's revision. */
  build: string;
}

export const NO_PARTS: Parts = { epoch: 0, numbers: [], pre: [], patchlevel: [], build: "" };

/** `numbers`, cut or filled with zeros to `length`. */
export function withLength(numbers: readonly number[], length: number): number[] {
  return Array.from({ length }, (_, index) => numbers[index] ?? 0);
}

/**
 * The order of two versions of different schemes, with `dev` before `alpha`. It is `undefined` if it
 * depends on a part that only one of the schemes has.
 */
export function compareParts(a: Parts, b: Parts): number | undefined {
  if (a.numbers.length === 0 || b.numbers.length === 0) return undefined;
  const order = a.epoch - b.epoch || compareNumbers(a.numbers, b.numbers);
  if (order) return order;
  const [left, right] = [stageRanks(a), stageRanks(b)];
  const isSamePrerelease = a.pre.join(".") === b.pre.join(".");
  const byLabel = isSamePrerelease ? 0 : Number(!a.pre.length) - Number(!b.pre.length) || undefined;
  const byStage = left && right ? compareNumbers(left, right) : byLabel;
  if (byStage !== 0) return byStage;
  return a.extra || b.extra ? undefined : compareNumbers(a.patchlevel, b.patchlevel);
}

function stageRanks({ pre }: Parts): number[] | undefined {
  const label = labelled(pre);
  // The schemes disagree on where a preview goes.
  return label?.stage && label.stage !== "preview"
    ? [STAGES.indexOf(label.stage), ...label.numbers]
    : undefined;
}
