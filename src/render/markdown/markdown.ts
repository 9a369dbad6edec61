import { type Change, type Notes, type Release, shortCommit } from "../../model.ts";
import { parsePerson } from "../../text/person.ts";
import { oneLine, printable } from "../../text/printable.ts";
import {
  type Changelog,
  extraRefs,
  inDisplayOrder,
  type Presentation,
  scopeGroupsOf,
  sectionsOf,
  summaryOf,
  UNRELEASED,
} from "../changelog.ts";
import { definesLabel, withoutClashingLinks } from "./clashing_links.ts";
import { commitUrl, compareUrl } from "../forge/forge.ts";
import { mergeMarkdown } from "../legacy.ts";
import { reindented } from "./indent.ts";
import { inlineMarkdown, linkReference, literalStart } from "./inline.ts";
import { proseMarkdown } from "./prose.ts";

/** A whole changelog in the layout of Keep a Changelog. */
export function renderMarkdown(changelog: Changelog): string {
  const { headingLevel = 2 } = changelog;
  const { releases, unreleased } = withLinksKeptApart(changelog, changelog.legacy?.markdown);
  const entryOf = (heading: string, notes: Notes): string =>
    `${heading}\n\n${renderMarkdownNotes(notes, changelog)}`.trimEnd();
  const entries = mergeMarkdown(
    releases.map((release) => entryOf(headingOf(release, changelog), release)),
    changelog.legacy?.markdown,
    { releases, scheme: changelog.scheme, level: headingLevel },
  );
  const links = releases.flatMap((release) => linkDefinitionOf(release, changelog) ?? []);
  if (unreleased) {
    entries.unshift(
      entryOf(`${"#".repeat(headingLevel)} ${unreleasedLabelOf(changelog)}`, unreleased),
    );
    const link = unreleasedLinkOf(changelog);
    if (link) links.unshift(link);
  }
  const title = headingLevel > 1 ? `${"#".repeat(headingLevel - 1)} Changelog` : "";
  const definitions = inDisplayOrder(links, changelog).join("\n");
  return joinParts([title, ...inDisplayOrder(entries, changelog), definitions]);
}

/** `changelog` for one document with the text `around`, where no notes may repoint the links of others. */
export function withLinksKeptApart(changelog: Changelog, around = ""): Changelog {
  const { releases, unreleased, unreleasedLabel = UNRELEASED } = changelog;
  const headings = [unreleasedLabel, ...releases.map(({ version }) => version)];
  const shown = unreleased ? [...releases, unreleased] : releases;
  const all = withoutClashingLinks(shown, { around, headings });
  return {
    ...changelog,
    releases: all.slice(0, releases.length) as Release[],
    unreleased: all[releases.length],
  };
}

/** The line that opens a release. */
export function headingOf(
  { version, date, yanked }: Release,
  { headingLevel = 2 }: Presentation,
): string {
  const mark = yanked === null ? "" : " [YANKED]";
  return `${"#".repeat(headingLevel)} [${version}] - ${date.slice(0, 10)}${mark}`;
}

/** The line that makes a release's heading a link, where the forge is known. */
export function linkDefinitionOf(
  release: Release,
  { forge, previousTags }: Changelog,
): string | undefined {
  const { version, tag } = release;
  if (definesLabel(release, version)) return undefined;
  return forge && `[${version}]: ${compareUrl(forge, previousTags?.get(tag), tag)}`;
}

/** The text of the unreleased section's heading, in the brackets of a link. */
export function unreleasedLabelOf({ unreleasedLabel = UNRELEASED }: Presentation): string {
  return `[${inlineMarkdown(oneLine(unreleasedLabel))}]`;
}

/** The line that makes that heading a link, where the forge is known. */
export function unreleasedLinkOf(changelog: Changelog): string | undefined {
  const { forge, baseTag } = changelog;
  return forge && baseTag &&
    `${unreleasedLabelOf(changelog)}: ${compareUrl(forge, baseTag, "HEAD")}`;
}

/** One release's notes, without a heading of their own: the body of a forge's release page. */
export function renderMarkdownNotes(notes: Notes, presentation: Presentation): string {
  const { headingLevel = 2, indent = 2 } = presentation;
  const text = joinParts([
    introductionOf(notes, presentation),
    ...sectionsOf(notes, presentation).flatMap(({ category, changes }) => [
      `${"#".repeat(headingLevel + 1)} ${inlineMarkdown(oneLine(category.title), presentation)}`,
      listOf(changes, presentation),
    ]),
  ]);
  return indent === 2 ? text : reindented(text, indent);
}

/** All that comes before a release's changes. */
export function introductionOf(notes: Notes, presentation: Presentation): string {
  const { headingLevel = 2 } = presentation;
  const inline = (text: string): string => inlineMarkdown(oneLine(text), presentation);
  return joinParts([
    notes.yanked === null ? "" : `**Yanked:** ${inline(notes.yanked)}`,
    literalStart(inline(summaryOf(notes))),
    notes.notes && proseMarkdown(notes.notes, { topLevel: headingLevel + 1, links: presentation }),
  ]).trimEnd();
}

/** The changes of one category as a list. */
export function listOf(changes: readonly Change[], presentation: Presentation): string {
  return scopeGroupsOf(changes, presentation).map(({ scope, changes }) => {
    const items = changes.map((change) => itemOf(change, presentation)).join("\n");
    return scope === undefined
      ? items
      : `- **${inlineMarkdown(oneLine(scope))}**\n${items.replace(/^(?=.)/gm, "  ")}`;
  }).join("\n");
}

function itemOf(change: Change, presentation: Presentation): string {
  const { forge, headingLevel = 2, showAuthors } = presentation;
  const scope = change.scope ? `**${inlineMarkdown(oneLine(change.scope))}:** ` : "";
  const links = extraRefs(change).map((ref) => linkReference(oneLine(ref), presentation));
  for (const id of change.commits) {
    links.push(forge ? `[${shortCommit(id)}](${commitUrl(forge, id)})` : shortCommit(id));
  }
  const authors = showAuthors
    ? change.authors.map((author) => authorOf(oneLine(author), presentation)).join(", ")
    : "";
  const suffix = (links.length ? ` (${links.join(", ")})` : "") + (authors && ` by ${authors}`);
  const text = printable(change.text).trim();
  if (!text.includes("\n")) {
    const line = inlineMarkdown(text, presentation) + suffix;
    return `- ${scope ? scope + line : literalStart(line)}`;
  }
  // The added word keeps the first line from being read as anything but a paragraph.
  const source = `x${text}`.replace(/\n(?= {0,3}[=-]+ *(?:\n|$))/, "\n\n");
  const lines = proseMarkdown(source, {
    topLevel: Math.min(headingLevel + 2, 6),
    links: presentation,
    inList: true,
  }).slice(1).split("\n");
  const paragraphEnd = lines.findIndex((line, index) =>
    index > 0 && !/^ *[^\s`~#*+>|-]/.test(line)
  );
  lines[(paragraphEnd === -1 ? lines.length : paragraphEnd) - 1] += suffix;
  const below = lines.slice(1).map((line) => line && `  ${line}`);
  return [`- ${literalStart(scope + lines[0])}`, ...below].join("\n");
}

function authorOf(author: string, { forge }: Presentation): string {
  const person = parsePerson(author);
  if (!person || !/^[\w.+-]+@[\w.-]+$/.test(person.email)) {
    return linkReference(person?.name ?? author, author[0] === "@" ? { forge } : {});
  }
  return `[${person.name.replace(/[\\`[\]]/g, "\\$&")}](mailto:${person.email})`;
}

function joinParts(parts: readonly string[]): string {
  const text = parts.filter(Boolean).join("\n\n");
  return text && `${text}\n`;
}
