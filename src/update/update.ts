import { type Release, shortCommit } from "../model.ts";
import { oneLine } from "../text/printable.ts";
import { Version } from "../version/version.ts";
import { type Changelog, type Presentation, UNRELEASED } from "../render/changelog.ts";
import { compareUrl } from "../render/forge/forge.ts";
import {
  DEFINITION,
  type KeptBlock,
  textOfBlocks,
  without,
  withParents,
  wordsOf,
} from "./blocks.ts";
import { claimsOf, type KeptHistory } from "./assign_notes.ts";
import {
  blocksIn,
  type KeptEntry,
  type KeptLayout,
  keptLayoutOf,
  NO_DATE,
  versionNamed,
} from "./layout.ts";
import { openComparisonIn } from "./links.ts";
import { commitsCitedBy, onlyRepeats, withNotes } from "./notes.ts";
import {
  headingOf,
  linkDefinitionOf,
  renderMarkdown,
  renderMarkdownNotes,
  withLinksKeptApart,
} from "../render/markdown/markdown.ts";
import { inlineMarkdown } from "../render/markdown/inline.ts";

/** How a changelog is brought up to date. */
export interface UpdateOptions {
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
  { newline = "\n", history = { texts: new Map(), messages: new Map() }, unreleased }:
    UpdateOptions = {},
): { text: string; added: Release[] } {
  if (!text.trim()) {
    return {
      text: text + renderMarkdown(changelog).replaceAll("\n", newline),
      added: [...changelog.releases],
    };
  }
  const layout = keptLayoutOf(text, changelog);
  const update = new Update(layout, changelog);
  const blocks = blocksIn(layout, layout.unreleased);
  const claims = claimsOf(blocks, update.newest, { layout, changelog, history });
  const gone = new Set([...claims.values()].flat());
  if (unreleased) outdatedAmong(blocks, changelog, history).forEach((block) => gone.add(block));
  update.rewriteUnreleased(blocks, without(blocks, gone));
  update.addEntries((release) => withParents(blocks, claims.get(release) ?? []));
  update.dateEntries();
  update.mendLinks();
  return { text: update.text(newline), added: update.added };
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
class Update {
  /** The releases that the file lacks, highest first, and those of them that are above all it has. */
  readonly added: Release[];
  readonly newest: Release[];
  readonly #presentation: Presentation;
  /** What is added, with no link definition that would repoint the file's links. */
  readonly #apart: Changelog;
  readonly #isAscending: boolean;
  /** The line of each link definition, by its label in lower case. */
  readonly #definitions = new Map<string, number>();
  readonly #insertions: { section: string; entries: string; links: string }[];
  readonly #replaced = new Map<number, string | null>();
  #unreleasedLink: string | undefined;
  /** A new unreleased section, where that comes last. */
  #closing = "";

  constructor(private readonly layout: KeptLayout, private readonly changelog: Changelog) {
    const { entries, lines, unreleased } = layout;
    this.added = changelog.releases.filter((release) => !this.#entryOf(release));
    this.#apart = withLinksKeptApart({ ...changelog, releases: this.added }, lines.join("\n"));
    this.newest = this.added.filter((release) => this.#isAboveAll(release));
    this.#isAscending = entries.length > 1
      ? entries[0].version.compareAsRelease(entries.at(-1)!.version) < 0
      : !!unreleased && entries[0]?.line < unreleased.line;
    const headingLevel = (entries[0] ?? unreleased)?.level ?? changelog.headingLevel;
    this.#presentation = { ...changelog, headingLevel };
    lines.forEach((line, index) => {
      const label = DEFINITION.exec(line)?.[1].toLowerCase();
      if (label && !this.#definitions.has(label)) this.#definitions.set(label, index);
    });
    this.#insertions = [...lines, ""].map(() => ({ section: "", entries: "", links: "" }));
  }

  /** Leaves `staying` of the unreleased section's `blocks`, and adds the unreleased work. */
  rewriteUnreleased(blocks: readonly KeptBlock[], staying: readonly KeptBlock[]): void {
    const { unreleased: section, lines } = this.layout;
    const work = this.#apart.unreleased;
    const wanted = work ? withNotes(staying, work, this.#presentation, this.#definitions) : staying;
    if (
      wanted.length === blocks.length && wanted.every((block, index) => block === blocks[index])
    ) return;
    const body = textOfBlocks(wanted);
    if (!section) return this.#addUnreleased(body);
    for (let line = section.next; line < section.end; line++) this.#replaced.set(line, null);
    const isTight = section.next < section.end && lines[section.next].trim();
    const runsOn = section.next === section.end && lines[section.end]?.trim();
    this.#insertions[section.next].section = body &&
      `${isTight ? "" : "\n"}${body}${runsOn ? "\n" : ""}`;
  }

  #addUnreleased(body: string): void {
    const {
      layout: { entries, end },
      changelog: { forge, baseTag, unreleasedLabel = UNRELEASED },
    } = this;
    const label = `[${inlineMarkdown(oneLine(unreleasedLabel))}]`;
    const text = `${"#".repeat(this.#presentation.headingLevel ?? 2)} ${label}\n\n${body}`;
    if (this.#isAscending) this.#closing = `\n${text}`;
    else this.#insertions[entries[0]?.top ?? end].entries = entries[0] ? `${text}\n` : `\n${text}`;
    if (forge && baseTag && !this.#definitions.has(label.slice(1, -1).toLowerCase())) {
      this.#unreleasedLink = `${label}: ${compareUrl(forge, baseTag, "HEAD")}`;
    }
  }

  /** Puts each missing release in its place, with the hand-written notes that are its own. */
  addEntries(keptOf: (release: Release) => KeptBlock[]): void {
    const { entries, unreleased, end } = this.layout;
    for (const release of this.#inFileOrder(this.added)) {
      const kept = keptOf(release);
      const apart = this.#apart.releases[this.added.indexOf(release)];
      const notes = kept.length
        ? textOfBlocks(withNotes(kept, apart, this.#presentation, this.#definitions))
        : renderMarkdownNotes(apart, this.#presentation);
      const entry = `${this.#headingFor(release)}\n${notes && `\n${notes}`}`;
      const next = this.#following(entries, release) ??
        (this.#isAscending && unreleased && unreleased.line > entries[0].line
          ? unreleased
          : undefined);
      this.#insertions[next?.top ?? end].entries += next ? `${entry}\n` : `\n${entry}`;
    }
    this.#insertions[end].entries += this.#closing;
  }

  /** Underlined if the file's newest is, and with an anchor if that has one named after its version. */
  #headingFor(release: Release): string {
    const { lines, entries } = this.layout;
    const heading = headingOf(release, this.#presentation);
    const model = this.#isAscending ? entries.at(-1) : entries[0];
    if (!model) return heading;
    const above = lines.slice(model.top, model.line).map((line) => `${line}\n`).join("");
    const { text } = model.version;
    const anchor = above.includes(text) ? above.replaceAll(text, release.version) : "";
    if (model.next === model.line + 1) return anchor + heading;
    const title = heading.replace(/^#+ /, "");
    return `${anchor}${title}\n${(model.level === 1 ? "=" : "-").repeat(title.length)}`;
  }

  /** Dates the sections that were headed with their versions before those were released. */
  dateEntries(): void {
    for (const release of this.changelog.releases) {
      const { undated, line } = this.#entryOf(release) ?? {};
      if (undated === undefined) continue;
      const date = `${undated === line ? "" : "Released "}${release.date.slice(0, 10)}`;
      this.#replaced.set(undated, this.layout.lines[undated].replace(NO_DATE, date));
    }
  }

  /** Defines the new headings' links, and starts the unreleased section's at the newest release. */
  mendLinks(): void {
    const { layout: { lines, unreleased }, changelog } = this;
    const title = wordsOf(unreleased?.text ?? UNRELEASED).join(" ");
    const defined = [...this.#definitions].find(([label]) => wordsOf(label).join(" ") === title)
      ?.[1];
    const openAt = defined ?? unreleased?.line;
    const open = openAt === undefined ? undefined : openComparisonIn(lines[openAt]);
    const [latest] = changelog.releases;
    if (open && latest && this.#isAboveAll(latest)) {
      this.#replaced.set(openAt!, open.from(latest.tag));
    }

    const marks = [...this.#definitions].flatMap(([label, line]) => {
      const version = versionNamed(label, changelog);
      return version ? [{ line, version }] : [];
    });
    const last = marks.length
      ? marks.at(-1)!.line + 1
      : defined === undefined
      ? undefined
      : defined + 1;
    const add = (link: string, at = last): void => {
      const place = this.#insertions[at ?? lines.length];
      place.links += `${at !== undefined || place.links ? "" : "\n"}${link}\n`;
    };
    if (this.#unreleasedLink && !this.#isAscending) add(this.#unreleasedLink, marks[0]?.line);
    for (const release of this.#inFileOrder(this.added)) {
      const previous = changelog.previousTags?.get(release.tag);
      // The file's own address holds in a fork, and in a clone with no remote.
      const link = open && previous
        ? `[${release.version}]: ${open.between(previous, release.tag)}`
        : linkDefinitionOf(release, changelog);
      if (!link || this.#definitions.has(release.version.toLowerCase())) continue;
      add(link, this.#following(marks, release)?.line);
    }
    if (this.#unreleasedLink && this.#isAscending) add(this.#unreleasedLink);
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

  #versionOf({ version }: Release): Version {
    return Version.parse(version, this.changelog.scheme);
  }

  #entryOf(release: Release): KeptEntry | undefined {
    const own = this.#versionOf(release);
    return this.layout.entries.find(({ version }) => version.compare(own) === 0);
  }

  #isAboveAll(release: Release): boolean {
    const own = this.#versionOf(release);
    return this.layout.entries.every(({ version }) => version.compareAsRelease(own) <= 0);
  }

  #inFileOrder(releases: Release[]): Release[] {
    return this.#isAscending ? releases.toReversed() : releases;
  }

  /** The first of `marks` that belongs after `release`. */
  #following<T extends { version: Version }>(marks: readonly T[], release: Release): T | undefined {
    const own = this.#versionOf(release);
    return marks.find(({ version }) => version.compareAsRelease(own) < 0 !== this.#isAscending);
  }
}
