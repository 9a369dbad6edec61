import { compareDigits, compareNumbers, compareText } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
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
  String.raw`^v?(?:(\d+)!)?(\d+(?:\.\d+)*)` +
    String.raw`(?:[-_.]?(alpha|a|beta|b|preview|pre|c|rc)[-_.]?(\d+)?)?` +
    String.raw`(?:-(\d+)|[-_.]?(post|rev|r)[-_.]?(\d+)?)?` +
    String.raw`(?:[-_.]?(dev)[-_.]?(\d+)?)?` +
    String.raw`(?:\+([a-z\d]+(?:[-_.][a-z\d]+)*))?`,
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
    const [
      ,
      epoch = "0",
      core,
      label,
      preNumber = "0",
      dashPost,
      postLabel,
      postNumber = "0",
      devLabel,
      devNumber = "0",
      local = "",
    ] = match;
    const numbers = core.split(".").map(Number);
    const stage = label
      ? "ab".includes(label[0].toLowerCase()) ? "ab".indexOf(label[0].toLowerCase()) : 2
      : undefined;
    const post = dashPost || postLabel ? Number(dashPost ?? postNumber) : undefined;
    const dev = devLabel ? Number(devNumber) : undefined;
    if (
      ![...numbers, Number(epoch), Number(preNumber), post ?? 0, dev ?? 0].every((number) =>
        number < 1e15
      )
    ) return "a number is too large";
    const isOnlyDev = dev !== undefined && stage === undefined && post === undefined;
    return {
      parts: {
        epoch: Number(epoch),
        numbers,
        pre: isOnlyDev
          ? ["dev", String(dev)]
          : stage === undefined
          ? []
          : [STAGE_NAMES[stage], String(Number(preNumber))],
        patchlevel: post ? [post] : [],
        extra: (post === 0 ? ".post0" : "") + (dev === undefined || isOnlyDev ? "" : `.dev${dev}`),
        build: local,
      },
      ranks: [
        isOnlyDev ? -1 : stage ?? STAGE_NAMES.length,
        Number(preNumber),
        post ?? -1,
        dev ?? LAST,
      ],
      local: local ? local.toLowerCase().split(/[-_.]/) : [],
    };
  },

  compare: (a, b) =>
    a.parts.epoch - b.parts.epoch || compareNumbers(a.parts.numbers, b.parts.numbers) ||
    compareNumbers(a.ranks, b.ranks) || compareLocals(a.local, b.local),
  parts: ({ parts }) => parts,

  write({ epoch, numbers, pre, patchlevel, extra = "", build }: Parts): string {
    return (epoch ? `${epoch}!` : "") + numbers.join(".") +
      (pep440Prerelease(pre) ?? `~${pre.join(".")}`) +
      (patchlevel.length ? `.post${patchlevel.join(".")}` : "") + extra + (build && `+${build}`);
  },
};

/** The normal form of one of Python's versions: `1.0-ALPHA1` is `1.0a1`. */
export function normalPep440({ parts }: Version): string {
  const local = parts.build.toLowerCase().split(/[-_.]/);
  const build = local.map((segment) =>
    /^\d+$/.test(segment) ? segment.replace(/^0+(?=.)/, "") : segment
  ).join(".");
  return pep440.write({ ...parts, build });
}

function compareLocals(a: readonly string[], b: readonly string[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const [leftIsNumber, rightIsNumber] = [/^\d+$/.test(a[index]), /^\d+$/.test(b[index])];
    if (leftIsNumber !== rightIsNumber) return leftIsNumber ? 1 : -1;
    const order = (leftIsNumber ? compareDigits : compareText)(a[index], b[index]);
    if (order) return order;
  }
  return a.length - b.length;
}
