import { compareNumbers } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
import { withoutPadding } from "../loose_key.ts";
import { compareInTurn, numbersAboveWords } from "../order.ts";
import { labelled } from "../stage.ts";
import type { Parts } from "../parts.ts";
import type { Scheme, Version } from "../version.ts";

interface Pep440 {
  parts: Parts;
  /** The stage and its number, the post-release and the development release, as they rank. */
  ranks: number[];
  local: string[];
}

const PEP440 = new RegExp(
  String.raw`^v?(?:(?<epoch>\d+)!)?(?<core>\d+(?:\.\d+)*)` +
    String.raw`(?:[-_.]?(?<label>alpha|a|beta|b|preview|pre|c|rc)[-_.]?(?<preNumber>\d+)?)?` +
    String.raw`(?:-(?<dashPost>\d+)|[-_.]?(?<postLabel>post|rev|r)[-_.]?(?<postNumber>\d+)?)?` +
    String.raw`(?:[-_.]?(?<devLabel>dev)[-_.]?(?<devNumber>\d+)?)?` +
    String.raw`(?:\+(?<local>[a-z\d]+(?:[-_.][a-z\d]+)*))?`,
  "i",
);
const STAGE_NAMES = ["alpha", "beta", "rc"];
const LABELS: Record<string, string> = { dev: ".dev", alpha: "a", beta: "b", rc: "rc" };
const LAST = Number.MAX_SAFE_INTEGER;

/** PEP 440's spelling of a prerelease; `undefined` where it has none. */
export function pep440Prerelease(pre: readonly string[]): string | undefined {
  if (pre.length === 0) return "";
  const label = labelled(pre);
  return label?.stage && LABELS[label.stage] && label.numbers.length <= 1
    ? LABELS[label.stage] + (label.numbers[0] ?? 0)
    : undefined;
}

/** Python's versions, in any spelling that PEP 440 allows. A changed one is written in the normal form. */
export const pep440: Scheme<Pep440> = {
  name: "pep440",
  example: "1.2.3, 1.3.0rc1 or 1.2.3.post1",
  width: 4,
  hasPatchlevels: true,
  buildIsOrdered: true,

  read(text: string): Pep440 | string {
    const match = PEP440.exec(text);
    if (!match) return "major is not a number";
    if (match[0] !== text) {
      return `${quoted(text.slice(match[0].length))} is not a pre-, post- or development release`;
    }
    const { core, label, dashPost, postLabel, devLabel, local = "", ...digits } = match.groups!;
    const numbers = core.split(".").map(Number);
    const [epoch, preNumber] = [Number(digits.epoch ?? 0), Number(digits.preNumber ?? 0)];
    const stage = label && (/^a/i.test(label) ? "alpha" : /^b/i.test(label) ? "beta" : "rc");
    const post = dashPost || postLabel ? Number(dashPost ?? digits.postNumber ?? 0) : undefined;
    const dev = devLabel ? Number(digits.devNumber ?? 0) : undefined;
    if ([...numbers, epoch, preNumber, post ?? 0, dev ?? 0].some((number) => number >= 1e15)) {
      return "a number is too large";
    }
    const isOnlyDev = dev !== undefined && !stage && post === undefined;
    const stageRank = stage ? STAGE_NAMES.indexOf(stage) : STAGE_NAMES.length;
    return {
      parts: {
        epoch,
        numbers,
        pre: isOnlyDev ? ["dev", String(dev)] : stage ? [stage, String(preNumber)] : [],
        patchlevel: post ? [post] : [],
        extra: (post === 0 ? ".post0" : "") + (dev === undefined || isOnlyDev ? "" : `.dev${dev}`),
        build: local,
      },
      ranks: [isOnlyDev ? -1 : stageRank, preNumber, post ?? -1, dev ?? LAST],
      local: local ? local.toLowerCase().split(/[-_.]/) : [],
    };
  },

  compare: (a, b) =>
    a.parts.epoch - b.parts.epoch || compareNumbers(a.parts.numbers, b.parts.numbers) ||
    compareNumbers(a.ranks, b.ranks) || compareInTurn(a.local, b.local, numbersAboveWords),
  parts: ({ parts }) => parts,

  write({ epoch, numbers, pre, patchlevel, extra = "", build }: Parts): string {
    return (epoch ? `${epoch}!` : "") + numbers.join(".") +
      (pep440Prerelease(pre) ?? `~${pre.join(".")}`) +
      (patchlevel.length ? `.post${patchlevel.join(".")}` : "") + extra + (build && `+${build}`);
  },
};

/** The normal form of one of Python's versions: `1.0-ALPHA1` is `1.0a1`. */
export function normalPep440({ parts }: Version): string {
  const build = parts.build.toLowerCase().split(/[-_.]/)
    .map((segment) => /^\d+$/.test(segment) ? withoutPadding(segment) : segment).join(".");
  return pep440.write({ ...parts, build });
}
