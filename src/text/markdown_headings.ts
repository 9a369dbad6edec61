import { HEADING, headingText, scanMarkdown, UNDERLINE } from "./markdown_lines.ts";

/** A heading in a Markdown text. */
export interface Heading {
  /** The indexes of its first line, and of the line after it. */
  line: number;
  next: number;
  level: number;
  text: string;
}

/** A line that only gives the heading below it a name to link to. */
export const ANCHOR = /^(?:<a (?:name|id)=[^<>]*>(?: ?<\/a>)?|\([\w.-]+\)=)$/i;

/** The headings among `lines`, with `#` or underlined, leaving out what is in code. */
export function headingsOf(lines: readonly string[]): Heading[] {
  const headings: Heading[] = [];
  for (const { line, text, fence } of scanMarkdown(lines)) {
    // Most lines of a changelog are bullets, and those are quickly passed over.
    if (fence || text === "" || text.startsWith("- ")) continue;
    // People leave out the space in `##1.2.0`, but `#12` is an issue.
    const marked = HEADING.exec(text) ?? /^(#{2,6})(\[?v?\d.*)$/.exec(text);
    const underline = lines[line + 1] ?? "";
    const isUnderlined = /^(?![-*+] )\S/.test(text) && UNDERLINE.test(underline) &&
      underline.trim().length > 1 && (!lines[line - 1]?.trim() || ANCHOR.test(lines[line - 1]));
    if (marked) {
      const [, { length: level }, title] = marked;
      headings.push({ line, next: line + 1, level, text: headingText(title) });
    } else if (isUnderlined) {
      const level = underline.includes("=") ? 1 : 2;
      headings.push({ line, next: line + 2, level, text: text.trim() });
    }
  }
  return headings;
}
