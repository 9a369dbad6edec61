import { refused } from "../errors.ts";
import { type Release, shortCommit } from "../model.ts";
import type { Changelog } from "../render/changelog.ts";
import {
  headingOf,
  renderMarkdown,
  renderMarkdownNotes,
  unreleasedLabelOf,
} from "../render/markdown/markdown.ts";
import { assignNotes, type KeptHistory } from "./assign_notes.ts";
import { type KeptBlock, textOfBlocks, without, withParents } from "./blocks.ts";
import { blocksIn, type KeptLayout, keptLayoutOf, type KeptSection } from "./layout.ts";
import { mendLinks } from "./links.ts";
import { commitsCitedBy, matchChangesToBlocks, onlyRepeats, withNotes } from "./notes.ts";
import { addedInFileOrder, firstAfter, isAboveAll, type Update, updateOf } from "./state.ts";

/** How a changelog is brought up to date. */
export interface UpdateOptions {
  /** The file's name, whose ending may tell its markup. */
  name?: string;
  /** The layout of the text, if the caller has read it already. */
  layout?: KeptLayout;
  newline?: string;
  history?: KeptHistory;
  /** Bring the unreleased section up to date too, even if there is no unreleased work. */
  unreleased?: boolean;
}

/**
 * `text`, a changelog that someone keeps, with the releases that it lacks put in, and their notes
 * moved to them from its unreleased section.
 */
export function updateMarkdown(
  text: string,
  changelog: Changelog,
  options: UpdateOptions = {},
): { text: string; added: Release[] } {
  const { name, newline = "\n", unreleased } = options;
  const { history = { texts: new Map(), messages: new Map() } } = options;
  if (!text.trim()) {
    return {
      text: text + renderMarkdown(changelog).replaceAll("\n", newline),
      added: [...changelog.releases],
    };
  }
  const layout = options.layout ?? keptLayoutOf(text, changelog, name);
  const update = updateOf(layout, changelog);
  const { added, edits } = update;
  const sections = layout.unreleased.map((section) => blocksIn(layout, [section]));
  const blocks = sections.flat();
  const newest = added.filter((release) => isAboveAll(update, release));
  const assigned = assignNotes(blocks, newest, { layout, changelog, history, name });
  const outdated = unreleased ? outdatedAmong(blocks, changelog, history) : [];
  const gone = new Set([...assigned.values(), outdated].flat());
  const newSection = rewriteUnreleased(update, sections, gone);
  if (newSection && !layout.isAscending) insertEntry(update, newSection, layout.entries[0]);
  addEntries(update, (release) => withParents(blocks, assigned.get(release) ?? []));
  if (newSection && layout.isAscending) insertEntry(update, newSection);
  dateEntries(update);
  mendLinks(update, { hasNewSection: newSection !== undefined });
  const updated = edits.text(newline);
  if (updated === text || layout.isMarkdown) return { text: updated, added };
  throw refused(
    `${name ?? "the changelog"} is not laid out as Markdown, which is all that --update can write`,
    "Add the entry by hand: annotag notes --format text prints its words. Nothing was changed.",
  );
}

/** The lines that were rendered from commits which are unreleased no more, as after a revert or a rebase. */
function outdatedAmong(
  blocks: readonly KeptBlock[],
  { unreleased }: Changelog,
  { messages }: KeptHistory,
): KeptBlock[] {
  const current = new Set(unreleased?.changes.flatMap(({ commits }) => commits.map(shortCommit)));
  return blocks.filter((block) => {
    const ids = commitsCitedBy(block);
    return ids.length > 0 && ids.every((id) => !current.has(id) && messages.has(id)) &&
      onlyRepeats(block, ids.map((id) => messages.get(id)).join("\n"));
  });
}

/**
 * Takes what is `gone` from each unreleased section, and adds the unreleased work to the first.
 * If the file has no section for that work, the result is the text of one.
 */
function rewriteUnreleased(
  update: Update,
  sections: readonly KeptBlock[][],
  gone: ReadonlySet<KeptBlock>,
): string | undefined {
  const { layout, toWrite: { unreleased: work }, presentation, definitions } = update;
  const staying = sections.map((blocks) => without(blocks, gone));
  if (work) {
    const [first = [], ...others] = staying;
    const listed = matchChangesToBlocks(work.changes, others.flat(), presentation);
    const changes = work.changes.filter((change) => !listed.has(change));
    staying[0] = withNotes(first, { ...work, changes }, presentation, definitions);
  }
  for (const [index, blocks] of sections.entries()) {
    const wanted = staying[index];
    const isSame = wanted.length === blocks.length &&
      wanted.every((each, at) => each === blocks[at]);
    if (!isSame) replaceNotes(update, layout.unreleased[index], textOfBlocks(wanted));
  }
  if (sections.length > 0 || !staying[0]?.length) return undefined;
  const marks = "#".repeat(presentation.headingLevel ?? 2);
  return `${marks} ${unreleasedLabelOf(presentation)}\n\n${textOfBlocks(staying[0])}`;
}

function replaceNotes(
  { layout: { lines }, edits }: Update,
  { notes, end }: KeptSection,
  body: string,
): void {
  for (let line = notes; line < end; line++) edits.replaced.set(line, null);
  const isTight = notes < end && lines[notes].trim();
  const runsOn = notes === end && lines[end]?.trim();
  edits.above[notes].notes = body && `${isTight ? "" : "\n"}${body}${runsOn ? "\n" : ""}`;
}

/** Puts each missing release in its place, with the hand-written notes that are its own. */
function addEntries(update: Update, keptOf: (release: Release) => KeptBlock[]): void {
  const { layout: { entries, unreleased, isAscending }, added, presentation, definitions } = update;
  const [unreleasedAtEnd] = unreleased.filter(({ line }) => isAscending && line > entries[0]?.line)
    .sort((a, b) => a.line - b.line);
  for (const release of addedInFileOrder(update)) {
    const kept = keptOf(release);
    const toWrite = update.toWrite.releases[added.indexOf(release)];
    const notes = kept.length
      ? textOfBlocks(withNotes(kept, toWrite, presentation, definitions))
      : renderMarkdownNotes(toWrite, presentation);
    const entry = `${headingFor(update, release)}\n${notes && `\n${notes}`}`;
    insertEntry(update, entry, firstAfter(update, entries, release) ?? unreleasedAtEnd);
  }
}

/** Puts `entry` above `next`, or else at the end. */
function insertEntry({ layout, edits }: Update, entry: string, next?: KeptSection): void {
  edits.above[next?.top ?? layout.end].entries += next ? `${entry}\n` : `\n${entry}`;
}

/** Underlined if the file's newest is, and with an anchor if that has one named after its version. */
function headingFor({ layout, presentation }: Update, release: Release): string {
  const heading = headingOf(release, presentation);
  const model = layout.entries.at(layout.isAscending ? -1 : 0);
  if (!model) return heading;
  const above = layout.lines.slice(model.top, model.line).map((line) => `${line}\n`).join("");
  const anchor = above.includes(model.version)
    ? above.replaceAll(model.version, release.version)
    : "";
  if (model.body === model.line + 1) return anchor + heading;
  const title = heading.replace(/^#+ /, "");
  return `${anchor}${title}\n${(model.level === 1 ? "=" : "-").repeat(title.length)}`;
}

/** Dates the sections that were headed with their versions before those were released. */
function dateEntries({ layout: { entries, lines }, changelog, edits }: Update): void {
  for (const release of changelog.releases) {
    const { undated, line } = entries.find(({ version }) => version === release.version) ?? {};
    if (!undated) continue;
    const date = `${undated.line === line ? "" : "Released "}${release.date.slice(0, 10)}`;
    edits.replaced.set(undated.line, lines[undated.line].replace(undated.words, date));
  }
}
