import { compareNumbers } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
import { labelled, stageNamed, STAGES } from "../stage.ts";
import { NO_PARTS, type Parts, withLength } from "../parts.ts";
import type { Scheme } from "../version.ts";

/** A version's meaning, and enough of its spelling to write a neighbour the same way. */
interface Loose {
  parts: Parts;
  /** The stage's place in the order; a final is last. */
  rank: number;
  stageNumbers: number[];
  prefix: string;
  digits: string[];
  stage?: { lead: string; label: string; gap: string; digits: string[] };
  patchlevel?: { lead: string; digits: string[]; letter?: string };
}

const TAIL = String.raw`\d+(?:\.\d+)?`;
const WORDS = "dev|alpha|beta|rc|preview|pre";
const STAGE =
  `(?<lead>[-_. ]?)(?:(?<numbered>${WORDS}|d|a|b)(?<gap>[-_. ]?)(?<tail>${TAIL})|(?<bare>${WORDS}))`;
const PATCHLEVEL =
  `(?<patchLead>[-_. ]?[pu]|[-_])(?<patchTail>${TAIL})|(?<letterLead>[-_. ]?)(?<letter>[a-z])`;
const CORE = String.raw`(?<prefix>v ?)?(?<core>\d+(?:\.\d+){0,3})`;
const LOOSE = new RegExp(`^${CORE}(?:${STAGE}|${PATCHLEVEL})?$`, "i");

/** Up to four numbers, then a stage or a patchlevel, spelt in any of the usual ways. */
export const loose: Scheme<Loose> = {
  name: "loose",
  example: "1.4, 1.8.5.6, 1.4a3 or 1.9.2-p6",
  width: 4,
  hasPatchlevels: true,
  hasSecondNumbers: true,

  read(text: string): Loose | string {
    const match = LOOSE.exec(text);
    if (!match) return whatIsWrong(text);
    const { prefix = "", core, lead, numbered, gap = "", tail, bare } = match.groups!;
    const { patchLead, patchTail, letterLead, letter } = match.groups!;
    const label = numbered ?? bare;
    const [digits, stageDigits, patchDigits] = [core, tail, patchTail].map((run) =>
      run?.split(".") ?? []
    );
    const [numbers, stageNumbers, patchNumbers] = [digits, stageDigits, patchDigits].map((run) =>
      run.map(Number)
    );
    if (![...numbers, ...stageNumbers, ...patchNumbers].every((number) => number < 1e15)) {
      return "a number is too large";
    }
    const pre = label ? [label.toLowerCase(), ...stageNumbers.map(String)] : [];
    const level = letter ? [Number.parseInt(letter, 36) - 9] : patchNumbers;
    const patchlevel = level.some(Boolean) ? level : [];
    return {
      parts: { ...NO_PARTS, numbers, digits: core, pre, patchlevel },
      rank: label ? STAGES.indexOf(stageNamed(label)!) : STAGES.length,
      stageNumbers,
      prefix,
      digits,
      stage: label ? { lead, label, gap, digits: stageDigits } : undefined,
      patchlevel: letter || patchLead
        ? { lead: patchLead ?? letterLead, digits: patchDigits, letter }
        : undefined,
    };
  },

  compare: (a, b) =>
    compareNumbers(a.parts.numbers, b.parts.numbers) || a.rank - b.rank ||
    compareNumbers(a.stageNumbers, b.stageNumbers) ||
    compareNumbers(a.parts.patchlevel, b.parts.patchlevel),
  parts: ({ parts }) => parts,

  write(parts: Parts, like?: Loose): string {
    const count = Math.max(
      like?.digits.length ?? parts.numbers.length,
      parts.numbers.findLastIndex(Boolean) + 1,
    );
    const numbers = withLength(parts.numbers, count);
    return (like?.prefix ?? "") + padded(numbers, like?.digits) + stageOf(parts, like) +
      patchlevelOf(parts, like) +
      (parts.build && `+${parts.build}`);
  },
};

/** Dotted numbers, each with leading zeros if its counterpart in `like` has them. */
function padded(numbers: readonly number[], like: readonly string[] = []): string {
  return numbers.map((number, index) =>
    String(number).padStart(like[index]?.[0] === "0" ? like[index].length : 1, "0")
  ).join(".");
}

function stageOf({ pre }: Parts, like: Loose | undefined): string {
  const stage = labelled(pre);
  if (!stage) return pre.length ? `-${pre.join(".")}?` : "";
  const old = like?.stage;
  const lead = old?.lead ?? (stage.label.length > 2 ? "-" : "");
  const label = old?.label.toLowerCase() === stage.label
    ? old.label
    : old && !/[a-z]/.test(old.label)
    ? stage.label.toUpperCase()
    : stage.label;
  return lead + label +
    (stage.numbers.length ? (old?.gap ?? "") + padded(stage.numbers, old?.digits) : "");
}

function patchlevelOf({ patchlevel }: Parts, like: Loose | undefined): string {
  if (!patchlevel.some(Boolean)) return "";
  const old = like?.patchlevel;
  if (!old?.letter) return (old?.lead ?? "-") + padded(patchlevel, old?.digits);
  if (patchlevel.length > 1 || patchlevel[0] > 26) return `-${patchlevel.join(".")}`;
  const letter = (patchlevel[0] + 9).toString(36);
  return old.lead + (old.letter < "a" ? letter.toUpperCase() : letter);
}

function whatIsWrong(text: string): string {
  const [, core, rest] = /^(?:v ?)?(\d+(?:\.\d+)*)?(.*)$/is.exec(text)!;
  if (!core) return "major is not a number";
  if (core.split(".").length > 4) return "it has more than 4 numbers";
  return `${quoted(rest)} is neither a stage (${STAGES.join(", ")}) nor a patchlevel`;
}
