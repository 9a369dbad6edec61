import { counted, oneLine } from "../../text/printable.ts";
import {
  type Changelog,
  entriesOf,
  sectionsOf,
  type ShownRelease,
  summaryOf,
} from "../changelog.ts";
import { compareUrl } from "../forge/forge.ts";
import { SCRIPT, STYLE } from "./html_assets.ts";
import { introductionOf, listOf } from "../markdown/markdown.ts";
import { markdownToHtml } from "../markdown/to_html.ts";
import { withInlineLinks } from "../markdown/reference_links.ts";
import { escapeXml } from "../xml.ts";

/** One self-contained page. It reads well without scripts, which only add search and the filter. */
export function renderHtml(changelog: Changelog): string {
  const name = escapeXml(oneLine(changelog.name));
  const entries = entriesOf(changelog);
  const changes = entries.flatMap(({ release }) => release.changes);
  const buttons = sectionsOf({ changes }, changelog).map(({ category }) =>
    `<button type="button" value="${escapeXml(category.name)}" aria-pressed="false">${
      escapeXml(category.title)
    }</button>\n`
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name} changelog</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${name}</h1>
<p>Changelog · ${counted(changelog.releases.length, "release")}</p>
<form role="search" hidden>
<input type="search" name="search" placeholder="Search the releases" aria-label="Search the releases">
${buttons.join("")}</form>
</header>
<main>
${
    entries.map((entry) => articleOf(entry, changelog)).join("")
  }<p role="status" hidden>No release matches.</p>
</main>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

function articleOf({ label, tag, release: written }: ShownRelease, changelog: Changelog): string {
  const release = withInlineLinks(written);
  const { forge } = changelog;
  const presentation = { ...changelog, headingLevel: 2 };
  const id = escapeXml(tag ?? "unreleased");
  const previous = tag && changelog.previousTags?.get(tag);
  const facts = [
    `<time datetime="${release.date}">${release.date.slice(0, 10)}</time>`,
    tag && release.prerelease && "<span>Prerelease</span>",
    forge && previous && `<a href="${escapeXml(compareUrl(forge, previous, tag))}">Compare</a>`,
  ];
  const classes = [release.prerelease && "early", release.yanked !== null && "yanked"]
    .filter(Boolean).join(" ");
  const sections = sectionsOf(release, changelog).map(({ category, changes }) =>
    `<section data-category="${escapeXml(category.name)}">\n<h3>${
      escapeXml(category.title)
    }</h3>\n${markdownToHtml(listOf(changes, presentation))}</section>\n`
  );
  return `<article id="${id}"${classes && ` class="${classes}"`}>
<header><h2><a href="#${id}">${escapeXml(label)}</a></h2>${facts.filter(Boolean).join("")}</header>
<div>
<div class="intro${summaryOf(release) ? " lead" : ""}">${
    markdownToHtml(introductionOf(release, presentation))
  }</div>
${sections.join("")}</div>
</article>
`;
}
