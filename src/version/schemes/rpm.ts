import { compareInTurn, numbersAboveWords } from "../order.ts";
import { type Packaged, readPackaged, writePackaged } from "./packaged.ts";
import type { Scheme } from "../version.ts";

/** What `%{?dist}` adds to a release, such as `.el9`. */
export const DISTRIBUTION = /\.(?:fc|el)\d.*/;

/** RPM's versions, in rpm's order. A tag's name cannot hold `~`, `^` or `:`, so it has `%7E`, `%5E` and `%3A`. */
export const rpm: Scheme<Packaged> = {
  name: "rpm",
  example: "1.2.3-1 or 1.3.0~rc.1",
  width: 4,
  hasPatchlevels: false,
  buildIsOrdered: true,
  buildIsRevision: true,
  tagSpelling: {
    toTag: (text) => text.replaceAll("~", "%7E").replaceAll("^", "%5E").replaceAll(":", "%3A"),
    // To rpm any word is a version, but a tag called `nightly` is not a release.
    fromTag: (text) => /^\d/.test(text) ? text.replace(/%(?:7E|5E|3A)/g, decodeURIComponent) : "",
  },

  read(text: string): Packaged | string {
    const stray = /[^\w.+~^-]|\.\.|-(?=.*-)/.exec(text.replace(/^\d+:/, ""));
    return stray
      ? `it may not have ${stray[0] === "-" ? "a second hyphen" : `"${stray[0]}"`} in it`
      : readPackaged(text, ".");
  },

  compare: (a, b) =>
    a.parts.epoch - b.parts.epoch || compareSegments(a.upstream, b.upstream) ||
    Number(a.revision !== "") - Number(b.revision !== "") ||
    compareSegments(a.revision, b.revision),
  parts: ({ parts }) => parts,
  write: (parts) => writePackaged(parts, "."),
};

function compareSegments(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => text.match(/\d+|[a-z]+|[~^]/gi) ?? []);
  return compareInTurn(left, right, (x, y) => rankOf(x) - rankOf(y) || numbersAboveWords(x, y));
}

// A tilde comes first, then the end, a caret, and last letters and digits. All else only separates.
function rankOf(segment: string): number {
  return ["~", "", "^", segment].indexOf(segment);
}
