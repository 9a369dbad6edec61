import { attempt } from "../../errors.ts";
import type { Release } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { spell } from "../../version/spell/styles.ts";
import { Version } from "../../version/version.ts";
import { type Block, blocksOf, paragraphOf, withPlainLinks } from "../plain/blocks.ts";
import { type Changelog, sectionsOf, summaryOf } from "../changelog.ts";
import { compareUrl } from "../forge/forge.ts";
import { changesAsBlocks } from "../plain/outline.ts";
import { withInlineLinks } from "../markdown/reference_links.ts";
import { escapeXml } from "../xml.ts";

/** The `<releases>` element of an AppStream metainfo file. It is always newest first. */
export function renderAppStream(changelog: Changelog): string {
  return `<releases>\n${
    changelog.releases.map((release) => releaseOf(withInlineLinks(release), changelog)).join("")
  }</releases>\n`;
}

function releaseOf(release: Release, changelog: Changelog): string {
  const { forge, scheme } = changelog;
  // AppStream compares as Debian does, so a prerelease needs its tilde.
  const version = attempt(() => spell(Version.parse(release.version, scheme), "deb")) ??
    release.version;
  const blocks = [
    ...paragraphOf(release.yanked === null ? "" : `Yanked: ${release.yanked}`),
    ...paragraphOf(summaryOf(release)),
    ...blocksOf(release.notes),
    ...sectionsOf(release, changelog).flatMap((
      { category, changes },
    ) => [...paragraphOf(`${category.title}:`), ...changesAsBlocks(changes, changelog)]),
  ].filter(({ text }) => oneLine(text));
  return [
    `  <release version="${escapeXml(version)}" date="${release.date.slice(0, 10)}" type="${
      release.prerelease ? "development" : "stable"
    }">`,
    ...forge ? [`    <url>${escapeXml(compareUrl(forge, undefined, release.tag))}</url>`] : [],
    ...blocks.length
      ? [
        "    <description>",
        ...descriptionOf(blocks).map((line) => `      ${line}`),
        "    </description>",
      ]
      : [],
    "  </release>\n",
  ].join("\n");
}

// A description has only paragraphs and flat lists.
function descriptionOf(blocks: readonly Block[]): string[] {
  const isItem = (block?: Block): boolean =>
    block !== undefined && (block.kind === "bullet" || block.depth > 0);
  return blocks.flatMap((block, index) => {
    // The validator refuses a description that spells out a web address.
    const escaped = escapeXml(
      withPlainLinks(oneLine(block.text)).replace(/(?:https?|ftp):\/\//gi, ""),
    );
    const text = block.kind === "code"
      ? `<code>${escaped}</code>`
      : escaped.replace(/`([^`]+)`/g, "<code>$1</code>");
    if (!isItem(block)) return `<p>${text}</p>`;
    return [
      ...isItem(blocks[index - 1]) ? [] : ["<ul>"],
      `  <li>${text}</li>`,
      ...isItem(blocks[index + 1]) ? [] : ["</ul>"],
    ];
  });
}
