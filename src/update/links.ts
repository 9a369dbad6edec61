import { readHeading } from "../changelog/heading.ts";
import { noteKey } from "../changelog/wording.ts";
import { UNRELEASED } from "../render/changelog.ts";
import { linkDefinitionOf, unreleasedLinkOf } from "../render/markdown/markdown.ts";
import { definitionIn } from "../text/link_definitions.ts";
import { addedInFileOrder, firstAfter, isAboveAll, type Update } from "./state.ts";

/** A comparison whose far end is a branch. Bitbucket writes that end first. */
const TO_BRANCH = /(\/compare\/)([^\s()<>]{1,200}?)(\.{2,3}|%0D)([^\s()<>#?]{1,200})/;

/** An address that compares the last release with the unreleased work, as a file has it. */
interface OpenComparison {
  /** The text that holds it, starting at another tag. */
  from(tag: string): string;
  /** The address of the same kind between two tags. */
  between(from: string, to: string): string;
}

/** Defines the new headings' links, and starts the unreleased section's at the newest release. */
export function mendLinks(update: Update, { hasNewSection }: { hasNewSection: boolean }): void {
  const { layout, changelog, definitions, edits } = update;
  const { lines, isAscending, unreleased: [unreleased] } = layout;
  const title = noteKey(unreleased?.heading ?? UNRELEASED);
  const definedAt = [...definitions].find(([label]) => noteKey(label) === title)?.[1];
  const openAt = definedAt ?? unreleased?.line;
  const open = openAt === undefined ? undefined : openComparisonIn(lines[openAt]);
  const [latest] = changelog.releases;
  if (open && latest && isAboveAll(update, latest)) {
    edits.replaced.set(openAt!, open.from(latest.tag));
  }

  const releaseLinks = releaseLinksAmong(definitions);
  const last = releaseLinks.at(-1)?.line ?? definedAt;
  const define = (link: string | undefined, line = last === undefined ? last : last + 1): void => {
    if (!link || definitions.has(definitionIn(link)?.label ?? "")) return;
    const place = edits.above[line ?? lines.length];
    // A file's first definition is set off from its text.
    place.links += `${line !== undefined || place.links ? "" : "\n"}${link}\n`;
  };
  if (hasNewSection && !isAscending) define(unreleasedLinkOf(changelog), releaseLinks[0]?.line);
  for (const release of addedInFileOrder(update)) {
    const previous = changelog.previousTags?.get(release.tag);
    // The file's own address holds in a fork, and in a clone with no remote.
    const link = open && previous
      ? `[${release.version}]: ${open.between(previous, release.tag)}`
      : linkDefinitionOf(release, changelog);
    define(link, firstAfter(update, releaseLinks, release)?.line);
  }
  if (hasNewSection && isAscending) define(unreleasedLinkOf(changelog));
}

/** The definitions whose labels name releases. */
function releaseLinksAmong(
  definitions: Update["definitions"],
): { line: number; version: string }[] {
  return [...definitions].flatMap(([label, line]) => {
    const { versions: [version] = [], tail, names = [] } = readHeading(label, new Set()) ?? {};
    const isRelease = tail === "none" && version.includes(".") &&
      (names.length <= 1 || label.includes("@"));
    return isRelease ? [{ line, version }] : [];
  });
}

/** The comparison in `line`, if it has one that starts at a release. */
function openComparisonIn(line: string): OpenComparison | undefined {
  const match = TO_BRANCH.exec(line);
  if (!match) return undefined;
  const [whole, route, left, dots, right] = match;
  const isBackwards = dots === "%0D" || !/\d/.test(left);
  const [start, branch] = isBackwards ? [right, left] : [left, right];
  if (!/\d/.test(start)) return undefined;
  const [before, after] = [line.slice(0, match.index), line.slice(match.index + whole.length)];
  const encoded = (tag: string): string => tag.split("/").map(encodeURIComponent).join("/");
  const span = (from: string, to: string): string =>
    route + (isBackwards ? [to, from] : [from, to]).join(dots);
  return {
    from: (tag) => before + span(encoded(tag), branch) + after,
    between: (from, to) => before.split(/[\s(<]/).at(-1) + span(encoded(from), encoded(to)),
  };
}
