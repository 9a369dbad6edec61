import { attempt } from "../../errors.ts";
import type { Release } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { spell } from "../../version/spell/styles.ts";
import { Version } from "../../version/version.ts";
import { type Block, paragraphOf, withPlainLinks } from "../plain/blocks.ts";
import type { Changelog } from "../changelog.ts";
import { compareUrl } from "../forge/forge.ts";
import { plainPartsOf } from "../plain/outline.ts";
import { escapeXml } from "../xml.ts";

/** The `<releases>` element of an AppStream metainfo file. It is always newest first. */
export function renderAppStream(changelog: Changelog): string {
  const releases = changelog.releases.map((release) => releaseOf(release, changelog));
  return `<releases>\n${releases.join("")}</releases>\n`;
}

function releaseOf(release: Release, changelog: Changelog): string {
  const { forge, scheme } = changelog;
  // AppStream compares as Debian does, so a prerelease needs its tilde.
  const version = attempt(() => spell(Version.parse(release.version, scheme), "deb")) ??
    release.version;
  const { yanked, summary, prose, sections } = plainPartsOf(release, changelog);
  const description = descriptionOf([
    ...paragraphOf(yanked === null ? "" : `Yanked: ${yanked}`),
    ...paragraphOf(summary),
    ...prose,
    ...sections.flatMap(({ title, blocks }) => [...paragraphOf(`${title}:`), ...blocks]),
  ].filter(({ text }) => oneLine(text))).map((line) => `      ${line}`);
  const type = release.prerelease ? "development" : "stable";
  return [
    `  <release version="${escapeXml(version)}" date="${
      release.date.slice(0, 10)
    }" type="${type}">`,
    ...forge ? [`    <url>${escapeXml(compareUrl(forge, undefined, release.tag))}</url>`] : [],
    ...description.length ? ["    <description>", ...description, "    </description>"] : [],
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
