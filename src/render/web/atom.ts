import type { Release } from "../../model.ts";
import { momentOf } from "../../text/dates.ts";
import { oneLine } from "../../text/printable.ts";
import { type Changelog, inDisplayOrder } from "../changelog.ts";
import { compareUrl } from "../forge/forge.ts";
import { renderMarkdownNotes } from "../markdown/markdown.ts";
import { markdownToHtml } from "../markdown/to_html.ts";
import { withInlineLinks } from "../markdown/reference_links.ts";
import { escapeXml } from "../xml.ts";

/** An Atom feed with one entry a release. */
export function renderAtom(changelog: Changelog): string {
  const { name, releases, forge, feed } = changelog;
  const amended = new Map(feed?.amended);
  const updatedOf = ({ tag, date }: Release): string => latestOf([date, amended.get(tag) ?? date]);
  const updated = latestOf(["1970-01-01T00:00:00+00:00", ...releases.map(updatedOf)]);
  return [
    `<?xml version="1.0" encoding="utf-8"?>`,
    `<feed xmlns="http://www.w3.org/2005/Atom">`,
    `  <id>${idOf(feed?.id ?? name)}</id>`,
    `  <title>${escapeXml(oneLine(name))} releases</title>`,
    `  <updated>${updated}</updated>`,
    ...forge ? [`  <link href="${escapeXml(forge.url)}"/>`] : [],
    ...inDisplayOrder(releases, changelog).flatMap((release) =>
      entryOf(withInlineLinks(release), updatedOf(release), changelog)
    ),
    "</feed>\n",
  ].join("\n");
}

function latestOf(dates: readonly string[]): string {
  return dates.reduce((latest, date) =>
    momentOf(date).seconds > momentOf(latest).seconds ? date : latest
  );
}

function entryOf(release: Release, updated: string, changelog: Changelog): string[] {
  const { name, forge, feed } = changelog;
  const { version, tag, date, tagger, summary, yanked } = release;
  const title = `${name} ${version}${yanked === null ? "" : " [YANKED]"}`;
  const content = markdownToHtml(renderMarkdownNotes(release, changelog));
  return [
    "  <entry>",
    `    <id>${idOf(feed?.id ?? name, tag)}</id>`,
    `    <title>${escapeXml(oneLine(title))}</title>`,
    `    <published>${date}</published>`,
    `    <updated>${updated}</updated>`,
    `    <author><name>${escapeXml(oneLine(tagger.name) || "unknown")}</name></author>`,
    ...forge ? [`    <link href="${escapeXml(compareUrl(forge, undefined, tag))}"/>`] : [],
    `    <summary>${escapeXml(oneLine(summary))}</summary>`,
    `    <content type="html">${escapeXml(content)}</content>`,
    "  </entry>",
  ];
}

function idOf(...names: string[]): string {
  const parts = names.map((name) => encodeURIComponent(name.toWellFormed()));
  return escapeXml(`urn:annotag:${parts.join(":")}`);
}
