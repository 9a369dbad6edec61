import { compareNumbers } from "../text/order.ts";

const STAGES = new Map([["a", "alpha"], ["b", "beta"], ["c", "rc"]]);
const IS_STAGE = /^(?:alpha|beta|dev|pre|preview|rc)\b/;

/** What the spellings of one version have in common, in any scheme: `1.2rc1` and `v1.2.0-RC.1` have the same key. */
export function looseKey(version: string, { lettersCountPatches = false } = {}): string {
  const [, digits, suffix] = /^v?([\d.]*)(.*)/s.exec(version.toLowerCase())!;
  // Zeros pad a date, but 1.01 is not 1.1.
  const numbers = (/^\d{4}/.test(digits) ? withoutPadding(digits) : digits).match(/\d+/g) ?? [];
  while (numbers.length > 1 && numbers.at(-1) === "0") numbers.pop();
  const words = suffix.match(/[a-z]+|\d+|[*+]/g) ?? [];
  const isPatchLetter = lettersCountPatches && words.length === 1;
  const named = isPatchLetter ? words : words.map((word) => STAGES.get(word) ?? word);
  return [numbers.join("."), ...named].join(" ");
}

/** The loose key of a version as people write it in a changelog: `1.3 final`, `1_3` or `2024-01-02`. */
export function versionKey(version: string): string {
  return looseKey(
    version.toLowerCase()
      .replace(/^(\d{4})-(\d\d)-(\d\d)/, "$1.$2.$3")
      .replace(/^v?\d+(?:[._]\d+)*/, (numbers) => numbers.replaceAll("_", "."))
      .replace("release candidate", "rc")
      .replace(/\+|(?<![a-z])(?:final|stable|release)(?![a-z])/g, " "),
    // As in 3.3a, which comes after 3.3.
    { lettersCountPatches: true },
  );
}

/** `version` without the zeros that lead its numbers. */
export function withoutPadding(version: string): string {
  return version.replace(/(?<!\d)0+(?=\d)/g, "");
}

/** The order of two keys, near enough to tell whether a heading stands in its place. */
export function compareKeys(a: string, b: string): number {
  const [[numbersA, restA], [numbersB, restB]] = [a, b].map((key) => {
    const [numbers, ...rest] = key.split(" ");
    const sign = IS_STAGE.test(rest[0] ?? "") ? "-" : "=";
    const padded = rest.map((word) => /^\d/.test(word) ? word.padStart(9, "0") : word);
    return [numbers.split(".").map(Number), sign + padded.join(" ")] as const;
  });
  return compareNumbers(numbersA, numbersB) || Number(restA > restB) - Number(restA < restB);
}

export function isPrereleaseKey(key: string): boolean {
  return IS_STAGE.test(key.split(" ")[1] ?? "");
}
