import MarkdownIt from "markdown-it";

// Raw HTML is off by default. Images stay links, so that a page loads nothing from elsewhere.
const parser = new MarkdownIt().disable("image");

/** HTML for Markdown from annotag's own renderer. */
export function markdownToHtml(markdown: string): string {
  return parser.render(markdown);
}
