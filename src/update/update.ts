import { readHeading } from "../changelog/heading.ts";
import { versionOrder } from "../changelog/versions.ts";
import { noteKey } from "../changelog/wording.ts";
import { refused } from "../errors.ts";
import { type Release, shortCommit } from "../model.ts";
import { type Changelog, type Presentation, UNRELEASED } from "../render/changelog.ts";
import { compareUrl } from "../render/forge/forge.ts";
import { inlineMarkdown } from "../render/markdown/inline.ts";
import {
  headingOf,
  linkDefinitionOf,
  renderMarkdown,
  renderMarkdownNotes,
  withLinksKeptApart,
} from "../render/markdown/markdown.ts";
import { definitionIn } from "../text/link_definitions.ts";
import { oneLine } from "../text/printable.ts";
import { assignNotes, type KeptHistory } from "./assign_notes.ts";
import { type KeptBlock, textOfBlocks, without, withParents } from "./blocks.ts";
import { blocksIn, type KeptLayout, keptLayoutOf, type KeptSection } from "./layout.ts";
import { openComparisonIn } from "./links.ts";
import { commitsCitedBy, matchChangesToBlocks, onlyRepeats, withNotes } from "./notes.ts";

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
  const edits = new Edits(layout, changelog);
  const sections = layout.unreleased.map((section) => blocksIn(layout, [section]));
  const blocks = sections.flat();
  const assigned = assignNotes(blocks, edits.newest, { layout, changelog, history, name });
  const gone = new Set([...assigned.values()].flat());
  if (unreleased) outdatedAmong(blocks, changelog, history).forEach((block) => gone.add(block));
  edits.rewriteUnreleased(sections, gone);
  edits.addEntries((release) => withParents(blocks, assigned.get(release) ?? []));
  edits.dateEntries();
  edits.mendLinks();
  const updated = edits.text(newline);
  if (updated === text || layout.isMarkdown) return { text: updated, added: edits.added };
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

/** The edits to one file, by line. */
class Edits {
  /** The releases that the file lacks, highest first, and those of them that are above all it has. */
  readonly added: Release[];
  readonly newest: Release[];
  readonly #presentation: Presentation;
  /** What is added, with no link definition that would repoint the file's links. */
  readonly #apart: Changelog;
  readonly #compare: (a: string, b: string) => number;
  /** The line of each link definition, by its label in lower case. */
  readonly #definitions = new Map<string, number>();
  readonly #insertions: { section: string; entries: string; links: string }[];
  readonly #replaced = new Map<number, string | null>();
  #unreleasedLink: string | undefined;
  /** A new unreleased section, where that comes last. */
  #closing = "";

  constructor(private readonly layout: KeptLayout, private readonly changelog: Changelog) {
    const { entries, lines, unreleased } = layout;
    this.#compare = versionOrder(changelog.scheme);
    this.added = changelog.releases.filter((release) => !this.#entryOf(release));
    this.#apart = withLinksKeptApart({ ...changelog, releases: this.added }, lines.join("\n"));
    this.newest = this.added.filter((release) => this.#isAboveAll(release));
    const headingLevel = [...entries, ...unreleased].find(({ level }) => level)?.level ??
      changelog.headingLevel;
    this.#presentation = { ...changelog, headingLevel };
    lines.forEach((line, index) => {
      const label = definitionIn(line)?.label;
      if (label && !this.#definitions.has(label)) this.#definitions.set(label, index);
    });
    this.#insertions = [...lines, ""].map(() => ({ section: "", entries: "", links: "" }));
  }

  /** Takes what is `gone` from the blocks of each unreleased section, and adds the unreleased work to the first. */
  rewriteUnreleased(sections: readonly KeptBlock[][], gone: ReadonlySet<KeptBlock>): void {
    const work = this.#apart.unreleased;
    const staying = sections.map((blocks) => without(blocks, gone));
    if (work) {
      const [first = [], ...others] = staying;
      const told = matchChangesToBlocks(work.changes, others.flat(), this.#presentation);
      const untold = { ...work, changes: work.changes.filter((change) => !told.has(change)) };
      staying[0] = withNotes(first, untold, this.#presentation, this.#definitions);
    }
    for (const [index, wanted] of staying.entries()) {
      const blocks = sections[index] ?? [];
      if (wanted.length === blocks.length && wanted.every((block, at) => block === blocks[at])) {
        continue;
      }
      const section = this.layout.unreleased[index];
      if (section) this.#replaceNotes(section, textOfBlocks(wanted));
      else this.#addUnreleased(textOfBlocks(wanted));
    }
  }

  #replaceNotes({ notes, end }: KeptSection, body: string): void {
    const { lines } = this.layout;
    for (let line = notes; line < end; line++) this.#replaced.set(line, null);
    const isTight = notes < end && lines[notes].trim();
    const runsOn = notes === end && lines[end]?.trim();
    this.#insertions[notes].section = body &&
      `${isTight ? "" : "\n"}${body}${runsOn ? "\n" : ""}`;
  }

  #addUnreleased(body: string): void {
    const {
      layout: { entries, end },
      changelog: { forge, baseTag, unreleasedLabel = UNRELEASED },
    } = this;
    const label = `[${inlineMarkdown(oneLine(unreleasedLabel))}]`;
    const text = `${"#".repeat(this.#presentation.headingLevel ?? 2)} ${label}\n\n${body}`;
    if (this.layout.isAscending) this.#closing = `\n${text}`;
    else this.#insertions[entries[0]?.top ?? end].entries = entries[0] ? `${text}\n` : `\n${text}`;
    if (forge && baseTag && !this.#definitions.has(label.slice(1, -1).toLowerCase())) {
      this.#unreleasedLink = `${label}: ${compareUrl(forge, baseTag, "HEAD")}`;
    }
  }

  /** Puts each missing release in its place, with the hand-written notes that are its own. */
  addEntries(keptOf: (release: Release) => KeptBlock[]): void {
    const { entries, unreleased, end } = this.layout;
    const [below] = unreleased.filter(({ line }) => line > entries[0]?.line).sort((a, b) =>
      a.line - b.line
    );
    for (const release of this.#inFileOrder(this.added)) {
      const kept = keptOf(release);
      const apart = this.#apart.releases[this.added.indexOf(release)];
      const notes = kept.length
        ? textOfBlocks(withNotes(kept, apart, this.#presentation, this.#definitions))
        : renderMarkdownNotes(apart, this.#presentation);
      const entry = `${this.#headingFor(release)}\n${notes && `\n${notes}`}`;
      const next = this.#following(entries, release) ??
        (this.layout.isAscending ? below : undefined);
      this.#insertions[next?.top ?? end].entries += next ? `${entry}\n` : `\n${entry}`;
    }
    this.#insertions[end].entries += this.#closing;
  }

  /** Underlined if the file's newest is, and with an anchor if that has one named after its version. */
  #headingFor(release: Release): string {
    const { lines, entries } = this.layout;
    const heading = headingOf(release, this.#presentation);
    const model = this.layout.isAscending ? entries.at(-1) : entries[0];
    if (!model) return heading;
    const above = lines.slice(model.top, model.line).map((line) => `${line}\n`).join("");
    const anchor = above.includes(model.version)
      ? above.replaceAll(model.version, release.version)
      : "";
    if (model.body === model.line + 1) return anchor + heading;
    const title = heading.replace(/^#+ /, "");
    return `${anchor}${title}\n${(model.level === 1 ? "=" : "-").repeat(title.length)}`;
  }

  /** Dates the sections that were headed with their versions before those were released. */
  dateEntries(): void {
    for (const release of this.changelog.releases) {
      const { undated, line } = this.#entryOf(release) ?? {};
      if (!undated) continue;
      const date = `${undated.line === line ? "" : "Released "}${release.date.slice(0, 10)}`;
      this.#replaced.set(
        undated.line,
        this.layout.lines[undated.line].replace(undated.words, date),
      );
    }
  }

  /** Defines the new headings' links, and starts the unreleased section's at the newest release. */
  mendLinks(): void {
    const { layout: { lines, unreleased: [unreleased] }, changelog } = this;
    const title = noteKey(unreleased?.heading ?? UNRELEASED);
    const defined = [...this.#definitions].find(([label]) => noteKey(label) === title)
      ?.[1];
    const openAt = defined ?? unreleased?.line;
    const open = openAt === undefined ? undefined : openComparisonIn(lines[openAt]);
    const [latest] = changelog.releases;
    if (open && latest && this.#isAboveAll(latest)) {
      this.#replaced.set(openAt!, open.from(latest.tag));
    }

    const marks = [...this.#definitions].flatMap(([label, line]) => {
      const { versions: [version] = [], tail, names = [] } = readHeading(label, new Set()) ?? {};
      const isRelease = tail === "none" && version.includes(".") &&
        (names.length <= 1 || label.includes("@"));
      return isRelease ? [{ line, version }] : [];
    });
    const lastLine = marks.at(-1)?.line ?? defined;
    const last = lastLine === undefined ? undefined : lastLine + 1;
    const add = (link: string, at = last): void => {
      const place = this.#insertions[at ?? lines.length];
      place.links += `${at !== undefined || place.links ? "" : "\n"}${link}\n`;
    };
    if (this.#unreleasedLink && !this.layout.isAscending) add(this.#unreleasedLink, marks[0]?.line);
    for (const release of this.#inFileOrder(this.added)) {
      const previous = changelog.previousTags?.get(release.tag);
      // The file's own address holds in a fork, and in a clone with no remote.
      const link = open && previous
        ? `[${release.version}]: ${open.between(previous, release.tag)}`
        : linkDefinitionOf(release, changelog);
      if (!link || this.#definitions.has(release.version.toLowerCase())) continue;
      add(link, this.#following(marks, release)?.line);
    }
    if (this.#unreleasedLink && this.layout.isAscending) add(this.#unreleasedLink);
  }

  /** The file with the edits made. */
  text(newline: string): string {
    const { pieces, lines } = this.layout;
    let isOpen = false;
    return this.#insertions.map(({ section, entries, links }, line) => {
      const gap = entries && links && !links.startsWith("\n") ? "\n" : "";
      const added = section + entries + gap + links;
      const before = `${isOpen && added ? "\n" : ""}${added}`.replaceAll("\n", newline);
      const own = this.#replaced.get(line);
      if (own === null || line === lines.length) {
        isOpen &&= !added;
        return before;
      }
      const lineEnd = pieces[line].slice(lines[line].length);
      isOpen = !lineEnd;
      return before + (own ?? lines[line]) + lineEnd;
    }).join("");
  }

  #entryOf(release: Release): KeptSection | undefined {
    return this.layout.entries.find(({ version }) => version === release.version);
  }

  #isAboveAll(release: Release): boolean {
    return this.layout.entries.every(({ version }) => this.#compare(version, release.version) <= 0);
  }

  #inFileOrder(releases: Release[]): Release[] {
    return this.layout.isAscending ? releases.toReversed() : releases;
  }

  /** The first of `marks` that belongs after `release`. */
  #following<T extends { version: string }>(marks: readonly T[], release: Release): T | undefined {
    return marks.find(({ version }) =>
      this.#compare(version, release.version) < 0 !== this.layout.isAscending
    );
  }
}
