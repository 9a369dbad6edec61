import type { Notes } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import type { Block } from "../plain/blocks.ts";
import { type Changelog, entriesOf, type Presentation } from "../changelog.ts";
import { compareUrl } from "../forge/forge.ts";
import type { Links } from "../forge/links.ts";
import { plainPartsOf } from "../plain/outline.ts";
import { escapeSlack, slackInline, slackLink } from "./slack_inline.ts";

/** Releases in Slack's mrkdwn, for the `text` of a message. */
export function renderSlack(changelog: Changelog): string {
  const { name, forge, previousTags } = changelog;
  return entriesOf(changelog).map(({ label, tag, release }) => {
    const title = oneLine(`${name} ${label}`);
    const linked = forge && tag
      ? slackLink(compareUrl(forge, previousTags?.get(tag), tag), title)
      : escapeSlack(title);
    const heading = `*${linked}* (${release.date.slice(0, 10)})`;
    return `${[heading, ...partsOf(release, changelog)].join("\n\n")}\n`;
  }).join("\n");
}

function partsOf(notes: Notes, presentation: Presentation): string[] {
  const { yanked, summary, prose, sections } = plainPartsOf(notes, presentation);
  return [
    yanked === null ? "" : `*Yanked:* ${slackInline(yanked, presentation)}`,
    slackInline(summary, presentation),
    linesOf(prose, presentation),
    ...sections.map(({ title, blocks }) =>
      `*${escapeSlack(title)}*\n${linesOf(blocks, presentation)}`
    ),
  ].filter(Boolean);
}

function linesOf(blocks: readonly Block[], links: Links): string {
  return blocks.map(({ kind, depth, text }, index) => {
    if (kind === "code") {
      const fence = (neighbour?: Block): string => neighbour?.kind === "code" ? "" : "```";
      return fence(blocks[index - 1]) + escapeSlack(text).replaceAll("```", "`\u200b``") +
        fence(blocks[index + 1]);
    }
    const line = slackInline(text, links, kind === "heading");
    return "    ".repeat(depth) +
      (kind === "bullet" ? `• ${line}` : kind === "heading" ? `*${line}*` : line);
  }).join("\n");
}
