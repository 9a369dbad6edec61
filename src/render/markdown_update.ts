import type { Release } from "../model.ts";
import { headingsOf, versionInHeading } from "../text/release_headings.ts";
import { Version } from "../version/version.ts";
import type { Changelog } from "./changelog.ts";
import { linkDefinitionOf, renderMarkdown, renderMarkdownEntry } from "./markdown.ts";

const DEFINITION = /^\[([^\]]+)\]: /;

/** A line of the file that is about a version. */
interface Mark {
  line: number;
  version: Version;
}

/** `text`, a changelog that someone keeps, with the releases that it lacks put in. Nothing else changes. */
export function updateMarkdown(
  text: string,
  changelog: Changelog,
  newline = "\n",
): { text: string; added: Release[] } {
  if (!text.trim()) {
    return {
      text: text + renderMarkdown(changelog).replaceAll("\n", newline),
      added: [...changelog.releases],
    };
  }
  const pieces = text.split(/(?<=\n|\r(?!\n))/);
  const lines = pieces.map((piece) => piece.trimEnd());
  const markAt = (line: number, title = ""): Mark[] =>
    [Version.tryParse(versionInHeading(title)?.version ?? "", changelog.scheme) ?? []].flat().map((
      version,
    ) => ({ line, version }));
  const headings = headingsOf(lines).filter(({ line, text }) => markAt(line, text).length > 0);
  const entries = headings.flatMap(({ line, text }) => markAt(line, text));
  const definitions = lines.flatMap((line, index) => markAt(index, DEFINITION.exec(line)?.[1]));
  const bodyEnd =
    lines.findLastIndex((line) => line && !DEFINITION.test(line) && !/^<!--.*-->$/.test(line)) + 1;
  const isAscending = entries.length > 1 &&
    entries[0].version.compareAsRelease(entries.at(-1)!.version) < 0;
  const versionOf = ({ version }: Release): Version => Version.parse(version, changelog.scheme);
  const following = (marks: Mark[], release: Release): Mark | undefined =>
    marks.find(({ version }) => version.compareAsRelease(versionOf(release)) < 0 !== isAscending);

  const added = changelog.releases.filter((release) =>
    !entries.some(({ version }) => version.compare(versionOf(release)) === 0)
  );
  const presentation = { ...changelog, headingLevel: headings[0]?.level ?? changelog.headingLevel };
  const insertions = [...lines, ""].map(() => ({ entries: "", links: "" }));
  for (const release of isAscending ? added.toReversed() : added) {
    const [entry, next] = [renderMarkdownEntry(release, presentation), following(entries, release)];
    insertions[next?.line ?? bodyEnd].entries += next ? `${entry}\n` : `\n${entry}`;
    const link = linkDefinitionOf(release, changelog);
    if (!link || lines.some((line) => line.startsWith(`[${release.version}]: `))) continue;
    const at = following(definitions, release)?.line ??
      (definitions.length ? definitions.at(-1)!.line + 1 : lines.length);
    insertions[at].links += `${definitions.length || insertions[at].links ? "" : "\n"}${link}\n`;
  }
  const updated = insertions.map(({ entries, links }, line) => {
    const lacksLineEnd = line === lines.length && (entries || links) && !/[\r\n]$/.test(text);
    return `${lacksLineEnd ? "\n" : ""}${entries}${
      entries && links && !links.startsWith("\n") ? "\n" : ""
    }${links}`.replaceAll("\n", newline) + (pieces[line] ?? "");
  });
  return { text: updated.join(""), added };
}
