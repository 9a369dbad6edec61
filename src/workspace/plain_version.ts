import { badUsage } from "../errors.ts";
import type { Slot } from "../manifest/model/slot.ts";
import { abridged, printable } from "../text/printable.ts";
import type { Style } from "../version/spell/styles.ts";
import { isPlaceholder } from "./held_version.ts";

const DOTTED = /(?<![\w.-])(v?)(\d{1,20}\.\d(?:[\w.+~^-]{0,100}\w)?)/g;
const NAMES_VERSION = /version/i;
const REACH = 80;

/** Something that looks like a version, with the text beside it on its line. */
interface Candidate {
  start: number;
  value: string;
  lead: string;
  trail: string;
}

/** The one version in a file that has no pattern. It is found by its shape, so stamping does not hide it. */
export function plainSlot(path: string, text: string, style = styleOfSource(path)): Slot {
  const all = candidatesIn(text, style === "go" || style === "describe");
  const likely = all.filter(({ lead, value }) => NAMES_VERSION.test(lead) || isPlaceholder(value));
  const found = likely.length ? likely : all;
  if (found.length !== 1) throw noSingleVersion(path, found);
  const [{ start, value }] = found;
  return { start, end: start + value.length, holds: { style } };
}

/** The spelling that a source file's language needs. */
export function styleOfSource(path: string): Style | undefined {
  return path.endsWith(".py") ? "pep440" : path.endsWith(".rb") ? "gem" : undefined;
}

function candidatesIn(text: string, takesV: boolean): Candidate[] {
  return text.matchAll(DOTTED).map(({ 0: whole, 2: bare, index }): Candidate => {
    const [value, end] = [takesV ? whole : bare, index + whole.length];
    const start = end - value.length;
    const lead = text.slice(Math.max(0, start - REACH), start).split(/[\r\n]/).at(-1)!.trimStart();
    return { start, value, lead, trail: text.slice(end, end + REACH).split(/[\r\n]/)[0].trimEnd() };
  }).filter(isVersion).take(100).toArray();
}

/** Two numbers may be a fraction or a licence's version, so they count only as a whole value. */
function isVersion({ value, lead, trail }: Candidate): boolean {
  if (/^v?\d+\.\d+\.\d/.test(value)) return true;
  if (/["']v?$/.test(lead)) return /^["']/.test(trail) && !lead.startsWith("<?xml");
  return /^v?$|version\w*\s*[=:>]\s*v?$|_VERSION\s+v?$/i.test(lead) && /^(?:$|[;,<#])/.test(trail);
}

function noSingleVersion(path: string, found: readonly Candidate[]): Error {
  const best = found.find(({ value }) => isPlaceholder(value)) ?? found[0];
  const pattern = best
    ? `${best.lead}{version}${best.trail.slice(0, best.lead ? 1 : REACH)}`
    : 'version = "{version}"';
  const quote = (text: string): string => `'${printable(text).replaceAll("'", "''")}'`;
  return badUsage(
    best
      ? `${path} has several versions, and annotag cannot tell which to stamp`
      : `found no version in ${path}`,
    ...abridged(found.map(({ lead, value, trail }) => printable(`  ${lead}${value}${trail}`)), 5),
    `${
      best ? "Give" : "Put a placeholder such as 0.0.0 there, or give"
    } it a pattern under stamp.files:`,
    `  { path: ${quote(path)}, pattern: ${quote(pattern)} }`,
  );
}
