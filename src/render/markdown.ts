import type { Change, Notes, Release } from "../model.ts";
import { oneLine, printable } from "../text/printable.ts";
import {
  type Changelog,
  extraRefs,
  type Presentation,
  sectionsOf,
  shortCommit,
  summaryOf,
} from "./changelog.ts";
import { commitUrl, compareUrl } from "./forge.ts";
import { inlineMarkdown, linkReference, literalStart } from "./markdown_inline.ts";
import { proseMarkdown } from "./markdown_prose.ts";

const RELEASE_LEVEL = 2;

/** A whole changelog in the layout of Keep a Changelog. */
export function renderMarkdown(changelog: Changelog): string {
  const { releases, forge } = changelog;
  const entries = releases.map((release) =>
    `${headingOf(release)}\n\n${renderMarkdownNotes(release, changelog)}`.trimEnd()
  );
  const links = forge
    ? releases.map(({ version, tag }) =>
      `[${version}]: ${compareUrl(forge, changelog.previousTags?.get(tag), tag)}`
    )
    : [];
  if (changelog.unreleased) {
    entries.unshift(
      `${"#".repeat(RELEASE_LEVEL)} [Unreleased]\n\n${
        renderMarkdownNotes(changelog.unreleased, changelog)
      }`.trimEnd(),
    );
    if (forge && changelog.baseTag) {
      links.unshift(`[Unreleased]: ${compareUrl(forge, changelog.baseTag, "HEAD")}`);
    }
  }
  return joinParts(["# Changelog", ...entries, links.join("\n")]);
}

function headingOf({ version, date, yanked }: Release): string {
  return `${"#".repeat(RELEASE_LEVEL)} [${version}] - ${date.slice(0, 10)}${
    yanked === null ? "" : " [YANKED]"
  }`;
}

/** One release's notes, without a heading of their own: the body of a forge's release page. */
export function renderMarkdownNotes(notes: Notes, presentation: Presentation): string {
  const { forge } = presentation;
  const level = RELEASE_LEVEL + 1;
  const inline = (text: string): string => inlineMarkdown(oneLine(text), forge);
  return joinParts([
    notes.yanked === null ? "" : `**Yanked:** ${inline(notes.yanked)}`,
    literalStart(inline(summaryOf(notes))),
    proseMarkdown(notes.notes, { topLevel: level, forge }),
    ...sectionsOf(notes, presentation).flatMap(({ category, changes }) => [
      `${"#".repeat(level)} ${inline(category.title)}`,
      changes.map((change) => itemOf(change, presentation)).join("\n"),
    ]),
  ]);
}

function itemOf(change: Change, { forge }: Presentation): string {
  const scope = change.scope ? `**${inlineMarkdown(oneLine(change.scope))}:** ` : "";
  const links = [
    ...extraRefs(change).map((ref) => linkReference(oneLine(ref), forge)),
    ...change.commits.map((id) =>
      forge ? `[${shortCommit(id)}](${commitUrl(forge, id)})` : shortCommit(id)
    ),
  ].join(", ");
  const suffix = links && ` (${links})`;
  const text = printable(change.text).trim();
  if (!text.includes("\n")) {
    return `- ${literalStart(scope + inlineMarkdown(text, forge) + suffix)}`;
  }
  // The added word keeps the first line from being read as anything but a paragraph.
  const lines = proseMarkdown(`x${text}`.replace(/\n(?= {0,3}[=-]+ *(?:\n|$))/, "\n\n"), {
    topLevel: RELEASE_LEVEL + 2,
    forge,
    inList: true,
  })
    .slice(1).split("\n");
  const paragraphEnd = lines.findIndex((line, index) =>
    index > 0 && !/^ *[^\s`~#*+>|-]/.test(line)
  );
  lines[(paragraphEnd === -1 ? lines.length : paragraphEnd) - 1] += suffix;
  return `- ${literalStart(scope + lines[0])}${
    lines.slice(1).map((line) => `\n${line && "  "}${line}`).join("")
  }`;
}

function joinParts(parts: readonly string[]): string {
  const text = parts.filter(Boolean).join("\n\n");
  return text && `${text}\n`;
}
