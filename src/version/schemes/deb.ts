import { compareDigits } from "../../text/order.ts";
import { compareInTurn } from "../order.ts";
import { type Packaged, readPackaged, writePackaged } from "./packaged.ts";
import type { Scheme } from "../version.ts";

/** Debian's versions, in dpkg's order. In a tag's name they are spelt as DEP-14 says. */
export const deb: Scheme<Packaged> = {
  name: "deb",
  example: "1.2.3-1 or 1:1.3.0~rc.1",
  width: 4,
  hasPatchlevels: false,
  buildIsOrdered: true,
  buildIsRevision: true,
  tagSpelling: {
    toTag: (text) =>
      text.replaceAll(":", "%").replaceAll("~", "_").replace(/\.(?=\.|$|lock$)/g, ".#"),
    fromTag: (text) => text.replaceAll("%", ":").replaceAll("_", "~").replaceAll("#", ""),
  },

  read(text: string): Packaged | string {
    const stray = /[^A-Za-z0-9.+~:-]/.exec(text);
    if (stray) return `it may not have "${stray[0]}" in it`;
    if (text.includes(":") && !/^\d+:/.test(text)) return "the epoch is not a number";
    const version = readPackaged(text, "+");
    if (typeof version === "string") return version;
    if (version.revision.includes(":")) return "the revision may not have a colon in it";
    return /^\d/.test(version.upstream)
      ? version
      : "the upstream version does not start with a digit";
  },

  compare: (a, b) =>
    a.parts.epoch - b.parts.epoch || compareRuns(a.upstream, b.upstream) ||
    compareRuns(a.revision, b.revision),
  parts: ({ parts }) => parts,
  write: (parts) => writePackaged(parts, "+"),
};

/** Compares alternating runs of other characters and of digits. */
function compareRuns(a: string, b: string): number {
  if (a === b) return 0;
  const compareRun = (left: string, right: string, index: number): number =>
    index % 2 ? compareDigits(left, right) : compareInTurn(left, right, compareCharacters);
  return compareInTurn(a.split(/(\d+)/), b.split(/(\d+)/), compareRun);
}

// A tilde comes first, then the end of the run, then letters, then all else.
function compareCharacters(a: string, b: string): number {
  const weightOf = (character: string): number => {
    if (character === "~") return -1;
    return character ? character.charCodeAt(0) + (/[a-z]/i.test(character) ? 0 : 256) : 0;
  };
  return weightOf(a) - weightOf(b);
}
