import type { PassedOver } from "./section.ts";
import { readHeading, type ReleaseHeading } from "./heading.ts";
import type { MarkedLine } from "./marks.ts";
import { compareKeys, isPrereleaseKey, versionKey } from "../version/loose_key.ts";

/** A line that starts an entry. */
export interface Start extends MarkedLine {
  heading: ReleaseHeading;
  /** Empty for what has not been released. */
  version: string;
}

interface Candidate extends Start {
  key: string;
  isKnown: boolean;
  /** The same for headings that are written alike. */
  layout: string;
  /** Whether its layout comes again and again, with versions in order. */
  isRecurring?: boolean;
}

/** The {@linkcode evidenceFor} that a heading needs in the file's main layout, and in any other. */
const ENOUGH = { main: 2, other: 4 };

/**
 * Decides which lines start entries. The layout with the most evidence is the file's own, and its
 * lines are headings whether tagged or not. A line in another layout needs more evidence, and a
 * version that belongs between its neighbours. The `trend` is positive where versions go up.
 */
export function findStarts(
  marked: readonly MarkedLine[],
  versions: readonly string[],
): { starts: Start[]; trend: number; passedOver: PassedOver[] } {
  const known = new Map(versions.map((version) => [versionKey(version), version]));
  const candidates = candidatesAmong(marked, new Set(known.keys()));
  const layouts = Map.groupBy(candidates.filter(isPlausible), ({ layout }) => layout);
  const main = mainLayout([...layouts.values()]);
  const all = [...main, ...headingsInOtherLayouts(candidates, main, layouts)];
  const starts = resolveSince(all.sort((a, b) => a.line - b.line), known);
  const trend = trendOf(starts.filter(({ version }) => /^\d/.test(version)));
  return { starts, trend, passedOver: passedOver(candidates, starts) };
}

/** The headings of tagged releases that were taken for part of another release's text. */
function passedOver(candidates: readonly Candidate[], starts: readonly Start[]): PassedOver[] {
  const keyAt = new Map(starts.map(({ line, version }) => [line, versionKey(version)]));
  const keys = new Set(keyAt.values());
  let current: string | undefined;
  return candidates.filter(({ isKnown, key, line, rank, heading: { names, tail, isSince } }) => {
    current = keyAt.get(line) ?? current;
    if (!isKnown || keyAt.has(line) || key === current) return false;
    const isBare = names.length === 0 && tail !== "prose";
    // Where the release has an entry elsewhere, most such lines only refer to it.
    return keys.has(key)
      ? rank === "heading" && isBare && !isSince
      : rank === "heading" || isBare || rank === "margin" && names.length === 0;
  }).map(({ textLine, version, text }) => ({ line: textLine + 1, version, text }));
}

function candidatesAmong(marked: readonly MarkedLine[], known: ReadonlySet<string>): Candidate[] {
  const read = marked.flatMap((line) => {
    const heading = readHeading(line.text, known);
    // A link within the page belongs to a table of contents.
    const isContents = line.rank !== "heading" && heading?.link?.startsWith("#");
    return heading && !isContents ? { ...line, heading } : [];
  });
  // Of versions that are released together, a package's own is always in the same place.
  const hits: number[] = [];
  for (const { heading } of read.filter(({ rank }) => rank !== "inner")) {
    heading.versions.forEach((version, place) => {
      hits[place] = (hits[place] ?? 0) + Number(known.has(versionKey(version)));
    });
  }
  const best = hits.indexOf(Math.max(...hits));
  const place = hits[best] > 1 ? best : 0;
  const candidates = read.map((line): Candidate => {
    const { versions, lead } = line.heading;
    const version = versions[place] ?? versions[0];
    const key = versionKey(version);
    const layout = [line.mark, /[._]/.test(version) || known.has(key), ...lead].join(" ");
    return { ...line, version, key, isKnown: known.has(key), layout };
  }).filter((each, index, all) =>
    !isSubtitle(each, all[index - 1]) && !isSeries(each, all[index + 1])
  );
  const byLayout = Map.groupBy(candidates, ({ layout }) => layout);
  const recurring = new Set([...byLayout.values()].filter(isRecurring).flat());
  return candidates.map((each) => ({ ...each, isRecurring: recurring.has(each) }));
}

/** Whether a line is `Changes since 1.1` right below the heading of 1.2. */
function isSubtitle({ heading, line, key }: Candidate, above?: Candidate): boolean {
  return heading.isSince && above !== undefined && !above.heading.isSince && isPlausible(above) &&
    line - above.next < 2 && compareKeys(above.key, key) > 0;
}

/** Whether a line is `2.x` right above the heading of a release. */
function isSeries({ version, next }: Candidate, below?: Candidate): boolean {
  return /\.[x*]$/.test(version) && below?.rank === "heading" && below.heading.names.length <= 1 &&
    below.line - next < 2;
}

/** Whether the lines of a layout are headings by their number and order, whatever their words. */
function isRecurring(members: readonly Candidate[]): boolean {
  const [{ isItem, heading, version }] = members;
  return !isItem && heading.lead.length > 0 && /[._]/.test(version) && members.length >= 5 &&
    Math.abs(trendOf(members)) >= 0.6 * members.length;
}

/** How many more steps go to a higher version than to a lower one. */
function trendOf(members: readonly Candidate[]): number {
  return members.slice(1).reduce(
    (sum, { key }, index) => sum + Math.sign(compareKeys(key, members[index].key)),
    0,
  );
}

/** How much a line looks like a release's heading, taken alone. */
function evidenceFor({ rank, heading, isKnown, isRecurring, version }: Candidate): number {
  const { lead, names, date, tail, previous } = heading;
  const isWholeNumber = !/[._]/.test(version) && !isKnown;
  const evidence = { heading: 2, margin: 1, inner: 0 }[rank] + (date || previous ? 1 : 0) +
    (isKnown ? 1 : 0) + (isWholeNumber ? -1 : 0) +
    (lead.length > names.length && names.length < 3 ? 1 : 0) +
    (names.length === 0 ? 0 : names.length > 3 || rank === "inner" ? -2 : -1) +
    { none: 1, title: 0, prose: date || rank === "heading" ? 0 : -2 }[tail];
  return isRecurring ? Math.max(evidence, ENOUGH.main) : evidence;
}

function isPlausible(candidate: Candidate): boolean {
  const { isHidden, rank, heading } = candidate;
  // A name or a title counts less against a line that otherwise has a heading's form.
  const hasForm = rank !== "inner" && heading.names.length <= 3 &&
    (rank === "heading" || heading.tail === "none" ||
      heading.tail === "title" && (!heading.names[0] || heading.date));
  return !isHidden && evidenceFor(candidate) + (hasForm ? 1 : 0) >= ENOUGH.main;
}

function mainLayout(layouts: readonly Candidate[][]): Candidate[] {
  const scored = layouts.map((members) => {
    // Lines with nothing between them are a list, and a version counts once.
    const apart = members.filter(({ next }, index) => members[index + 1]?.line !== next);
    const evidence = new Map(apart.map((each) => [each.key, evidenceFor(each)]));
    const tagged = members.filter(({ isKnown }) => isKnown).length / members.length;
    const weight = { heading: 3, margin: 2, inner: 1 }[members[0].rank] * (1 + 3 * tagged);
    return { members, sum: [...evidence.values()].reduce((a, b) => a + b, 0), weight };
  }).filter(({ sum }) => sum >= ENOUGH.main);
  return scored.sort((a, b) => b.sum * b.weight - a.sum * a.weight)[0]?.members ?? [];
}

/** The headings that are not in the `main` layout. */
function headingsInOtherLayouts(
  candidates: readonly Candidate[],
  main: readonly Candidate[],
  layouts: ReadonlyMap<string, readonly Candidate[]>,
): Candidate[] {
  if (main.length === 0) return [];
  const [model] = main;
  const direction = trendOf(main) > 0 ? 1 : -1;
  const taken = new Set(main.filter(({ heading }) => !heading.isSince).map(({ key }) => key));
  const between = candidates.filter(({ line }) => line > model.line && line < main.at(-1)!.line);
  const amid = new Set(between.map(({ layout }) => layout));
  const found: Candidate[] = [];
  let following = 0;
  for (const each of candidates) {
    if (each === main[following]) {
      following++;
      continue;
    }
    const { heading, key } = each;
    const [above, below] = [main[following - 1], main[following]];
    const place: Place = {
      isInOrder: (!above || compareKeys(key, above.key) * direction > 0) &&
        (!below || compareKeys(below.key, key) * direction > 0),
      isBetween: above !== undefined && below !== undefined,
      isNew: !taken.has(key),
      isCommon: (layouts.get(each.layout)?.length ?? 0) >= 3,
    };
    // A former name comes before or after the present one; another package's comes in between.
    const mayBeOwn = !isNamedOtherwise(each, model) ||
      (model.heading.names.length > 0 ? !amid.has(each.layout) : place.isInOrder);
    if (mayBeOwn && isHeadingInOtherLayout(each, model, place)) {
      found.push(each);
      if (!heading.isSince) taken.add(key);
    } else if (isNamedOtherwise(each, model)) {
      found.push({ ...each, version: `${heading.names.join("-")} ${each.version}` });
    }
  }
  return found;
}

/** How a line stands to the headings of the main layout. */
interface Place {
  isInOrder: boolean;
  /** Whether there are some both above and below it. */
  isBetween: boolean;
  /** Whether none of them has its version. */
  isNew: boolean;
  /** Whether other lines have its layout. */
  isCommon: boolean;
}

function isHeadingInOtherLayout(
  each: Candidate,
  model: Candidate,
  place: Place,
): boolean {
  const { isInOrder, isBetween, isNew, isCommon } = place;
  const { heading, rank, isKnown } = each;
  const isFamiliar = heading.names.every((name) => model.heading.names.includes(name));
  const isPeer = each.mark === model.mark;
  const fitsIn = each.layout === model.layout && isNew && isInOrder;
  // A fence that was never closed must not take the releases below it.
  if (each.isHidden) return fitsIn && isKnown;
  if (!/[._]/.test(each.version) && /[._]/.test(model.version) && !isKnown) {
    if (!isPeer || heading.tail === "prose" || !isInOrder) return false;
  }
  // Among proper headings, a sentence or a remark in brackets is text.
  if (
    rank !== "heading" && each.layout !== model.layout &&
    (heading.names.length > 2 || each.text.startsWith("("))
  ) return false;
  if (heading.isSince) return isPeer && isFamiliar && isPlausible(each) && heading.tail === "none";
  if (fitsIn && !each.continues && !each.isItem) return true;
  if (isPeer && rank === "heading") {
    if (isFamiliar) return isNew || heading.tail !== "prose";
    if (heading.date && isNew) return true;
  }
  const isWordedAlike = heading.lead.length > 0 &&
    heading.lead.join() === model.heading.lead.join();
  const evidence = evidenceFor(each) + Number(isPeer || isWordedAlike && rank !== "inner") +
    Number(isCommon) + Number(isFamiliar) + evidenceOfPlace(each, model, place);
  return isNew && evidence >= ENOUGH.other + (isInOrder ? 0 : 2) &&
    (isFamiliar || isPeer || heading.date !== undefined || isCommon && !isBetween);
}

/** Files change their layout over the years, so another layout is likelier at either end than in between. */
function evidenceOfPlace(
  each: Candidate,
  model: Candidate,
  { isBetween, isCommon }: Place,
): number {
  if (!isBetween) return Number(isCommon);
  if (each.mark === model.mark) return 0;
  const isWithinText = each.rank === "inner" || each.isItem;
  return (isWithinText ? -2 : 0) - Number(model.rank === "heading" && each.rank !== "heading");
}

/** Whether a heading of the same rank as the `model` has only a version, a date and a name that is not the project's. */
function isNamedOtherwise(
  { heading, version, mark, rank, isHidden }: Candidate,
  model: Candidate,
): boolean {
  const { lead, names, tail } = heading;
  return mark === model.mark && rank === "heading" && !isHidden && tail === "none" &&
    names.length > 0 && names.length === lead.length && version.includes(".") &&
    names.join() !== model.heading.names.join();
}

/** Gives each `Changes since X` to the release after X: the one that the heading above goes on from, or else the next tag. */
function resolveSince(
  starts: readonly Candidate[],
  known: ReadonlyMap<string, string>,
): Candidate[] {
  const finals = [...known.keys()].filter((key) => !isPrereleaseKey(key)).sort(compareKeys);
  return starts.map((start, index) => {
    if (!start.heading.isSince) return start;
    const above = starts[index - 1];
    const next = above?.heading.isSince ? above.version : above?.heading.previous;
    const version = next && compareKeys(versionKey(next), start.key) > 0
      ? next
      : known.get(finals.find((key) => compareKeys(key, start.key) > 0) ?? "");
    return { ...start, version: version ?? (above ? `after ${start.version}` : "") };
  });
}
