import { escapeRegExp } from "../../text/glob.ts";
import type { Parts } from "../parts.ts";
import { NUMBER_FIELDS, type Scheme } from "../version.ts";

/** A number that is introduced by something other than a dot. */
export interface Respelling {
  field: "minor" | "patch" | "revision";
  /** Such as `" SP"`. It is read in any letter case, with or without its spaces. */
  delimiter: string;
}

interface Respelt {
  inner: unknown;
  /** What introduced the field; `undefined` if it was left out. */
  delimiter: string | undefined;
}

/** `base`, with one field respelt. The usual spelling stays valid, and means the same. */
export function respeltScheme(
  name: string,
  base: Scheme,
  { field, delimiter }: Respelling,
): Scheme<Respelt> {
  const before = String.raw`^(\D*\d+(?:\.\d+){${NUMBER_FIELDS.indexOf(field) - 1}})`;
  const anySpelling = new RegExp(
    `${before}(${escapeRegExp(delimiter).replaceAll(" ", " ?")}|\\.)(?=\\d)`,
    "i",
  );
  const usualSpelling = new RegExp(String.raw`${before}\.(0+(?![.\d]))?`);
  return {
    name,
    example: base.example,
    width: base.width,
    hasPatchlevels: base.hasPatchlevels,
    hasSecondNumbers: base.hasSecondNumbers,
    buildIsOrdered: base.buildIsOrdered,
    buildIsRevision: base.buildIsRevision,
    read(text: string): Respelt | string {
      const inner = base.read(text.replace(anySpelling, "$1."));
      return typeof inner === "string" ? inner : { inner, delimiter: anySpelling.exec(text)?.[2] };
    },
    compare: (a, b) => base.compare(a.inner, b.inner),
    compareAsReleases: (a, b) => (base.compareAsReleases ?? base.compare)(a.inner, b.inner),
    parts: ({ inner }) => base.parts(inner),
    write(parts: Parts, like?: Respelt): string {
      const text = base.write(parts, like?.inner);
      if (like?.delimiter === ".") return text;
      // `2009`, rather than `2009 SP0`, where the base scheme allows it.
      const shortest = text.replace(usualSpelling, (whole, start, zero) => zero ? start : whole);
      if (shortest !== text && typeof base.read(shortest) !== "string") return shortest;
      return text.replace(
        usualSpelling,
        (_, start, zero = "") => start + (like?.delimiter ?? delimiter) + zero,
      );
    },
  };
}
