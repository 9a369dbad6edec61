import MarkdownIt from "markdown-it";
import { type Links, withLinkedReferences } from "../forge/links.ts";

const parser = new MarkdownIt();
type Token = ReturnType<typeof parser.parseInline>[number];

const MARKS: Record<string, string> = { strong: "*", em: "_", s: "~" };
const BARE_ADDRESS = /`[^`]+`|(?<!<)https?:\/\/[^\s<>`]*[^\s<>`*_~]/g;

/** Text that Slack will not take for a link or a mention such as `<!channel>`. */
export function escapeSlack(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function slackLink(url: string, label: string): string {
  return `<${escapeSlack(url)}${label && label !== url ? `|${escapeSlack(label)}` : ""}>`;
}

/** One line of Markdown as mrkdwn. `inBold` says that it will stand between asterisks. */
export function slackInline(markdown: string, links: Links, inBold = false): string {
  // An address such as …/__init__.py holds no emphasis.
  const source = markdown.replace(
    BARE_ADDRESS,
    (match) => match[0] === "`" ? match : match.replace(/(?<!\\)[*_~]/g, "\\$&"),
  );
  const tokens = parser.parseInline(source, {})[0]?.children ?? [];
  const parts = tokens.map(() => "");
  const open: Record<string, number[]> = { strong: [], em: [], s: [] };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.type === "link_open") {
      const start = index;
      while (tokens[index].type !== "link_close") index++;
      parts[start] = linkTo(token.attrGet("href"), tokens.slice(start, index));
    } else if (token.type === "image") parts[index] = linkTo(token.attrGet("src"), [token]);
    else if (token.nesting === 1) open[token.tag].push(index);
    else if (token.nesting === -1) {
      const start = open[token.tag].pop()!;
      const isNested = inBold && token.tag === "strong" || open[token.tag].length > 0;
      // Slack has no emphasis inside a word, and 2*3*4 must not become 2_3_4.
      const isInWord = /\w/.test(
        (tokens[start - 1]?.content.slice(-1) ?? "") + (tokens[index + 1]?.content[0] ?? ""),
      );
      parts[start] = parts[index] = isInWord ? token.markup : isNested ? "" : MARKS[token.tag];
    } else if (token.type === "code_inline") parts[index] = `\`${escapeSlack(token.content)}\``;
    else parts[index] = textOf(token.content, links);
  }
  return parts.join("");
}

function linkTo(target: string | number | null, inside: readonly Token[]): string {
  const [url, label] = [String(target), inside.map(({ content }) => content).join("")];
  if (/^(?:https?:\/\/|mailto:)/i.test(url)) return slackLink(url, label);
  // A relative address leads nowhere from a message.
  return escapeSlack(url && url !== label ? `${label} (${url})` : label);
}

function textOf(text: string, links: Links): string {
  return text.split(/(https?:\/\/\S+|[<>&])/).map((part, index) =>
    index % 2 ? escapeSlack(part) : withLinkedReferences(part, links, slackLink)
  ).join("");
}
