import { compareNumbers } from "../../text/order.ts";
import { asPerlReads } from "../../version/schemes/perl.ts";
import type { Place } from "../model/module.ts";
import { groupsIn, type LocatedText, withoutComments } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";

/** A version in Perl code. After `package NAME`, Perl takes only the strict forms. */
export type Declaration = LocatedText & { isStrict?: boolean };

/** A literal version, as a group of a pattern. */
export const NUMBER = String.raw`(v?\d[\d._]{0,40})`;

const ASSIGNED = new RegExp(
  String.raw`\$(?:\w{1,80}::){0,12}VERSION\s{0,80}=\s{0,80}` +
    String.raw`(?:(?:qv|version(?:::qv|->(?:declare|new|parse))) ?\( ?)?` +
    String.raw`["']?${NUMBER}["']?[ )]{0,9}[;}]`,
);
const PACKAGED = new RegExp(String.raw`\bpackage\s{1,80}[\w:]{1,200} {1,80}${NUMBER}\s{0,80}[;{]`);
const ACCEPTED = /^(?:\d+(?:\.\d+(?:_\d+)?)?|v?\d+(?:\.\d+){2,}(?:_\d+)?)$/;
const FORMS = "Perl takes only numbers, as in 1.02, 1.02_01 or 1.2.3";

/** Perl's code with its comment lines and documentation blanked, up to where its data begins. */
export function withoutPodOrComments(file: LocatedText): LocatedText {
  let isPod = false;
  const text = file.text.replace(/[^\r\n]+/g, (line) => {
    const isBlanked = isPod || /^=[a-z]/.test(line);
    isPod = isBlanked && !line.startsWith("=cut");
    return isBlanked ? " ".repeat(line.length) : line;
  });
  return withoutComments({ ...file, text: text.split(/^__(?:END|DATA)__\b/m, 1)[0] });
}

/** The literal versions that a module's file declares, from the first. */
export function versionsIn(file: LocatedText | undefined): Declaration[] {
  if (!file) return [];
  const code = withoutPodOrComments(file);
  const strict = groupsIn(code, PACKAGED).map((each) => ({ ...each, isStrict: true }));
  return [...groupsIn(code, ASSIGNED), ...strict].sort((a, b) => a.start - b.start);
}

/** Whether two declarations are of one version. */
export function isAlike(a: Declaration, b: Declaration): boolean {
  return a.text.replace(/[v_]/g, "") === b.text.replace(/[v_]/g, "");
}

/** The place of a declaration, which keeps its form. */
export function placeOfDeclaration(declared: Declaration): Place {
  return {
    ...placeOf(declared),
    write: (spelt) => inPerl(spelt, declared),
    baseOf: (value) =>
      /^(\d+\.[\d_]{0,40}?\d)_?\d{4}$/.exec(value)?.[1] ?? value.split(".", 3).join("."),
    whyUnsupported: (value) => ACCEPTED.test(value) ? undefined : FORMS,
  };
}

/** Why a module at `held` cannot go to the release `wanted`. */
export function whyOutOfOrder(held: string, wanted: string): string | undefined {
  const next = wanted.replace(/^v/, "").split("+")[0];
  if (!ACCEPTED.test(next)) return FORMS;
  const [before, after] = [held, next].map((text) =>
    text.replace(/^v/, "").split(/[._]/).map(Number)
  );
  const isStepDown = compareNumbers(after, before) > 0 &&
    compareNumbers(asPerlReads(held[0] === "v" ? `v${next}` : next), asPerlReads(held)) <= 0;
  return isStepDown
    ? `to Perl that is not above ${held}, which is a decimal; keep its count of digits`
    : undefined;
}

/** Between releases, the distance is further digits of a decimal, or a dotted version's next number. */
function inPerl(spelt: string, { text, isStrict }: Declaration): string {
  const hasV = text[0] === "v";
  // SemVer spells such a build as a prerelease of the next patch.
  const [, release, distance] = /^v?(\d[\d._]*)(?:\+(\d+)\.g.*|\+.*)?$/.exec(
    spelt.replace(/^(\d+\.\d+\.)(\d+)-0\.(?=\d+\.g)/, (_, lead, patch) => `${lead}${patch - 1}+`),
  ) ?? [];
  if (!release) return spelt;
  const fields = release.split(".");
  if (hasV || fields.length > 2) {
    const dotted = [...fields, "0", "0"].slice(0, Math.max(3, fields.length));
    return (hasV || isStrict ? "v" : "") + [...dotted, ...distance ? [distance] : []].join(".");
  }
  const digits = distance && String(Math.min(Number(distance), 9999)).padStart(4, "0");
  const decimal = digits
    ? `${fields[0]}.${fields[1] ?? 0}${release.includes("_") ? "" : "_"}${digits}`
    : release;
  return isStrict ? decimal.replace("_", "") : decimal;
}
