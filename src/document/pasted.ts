/**
 * `text` without what copying from a web page or a chat adds: a code fence round the whole, and
 * no-break spaces where the syntax needs real ones. Lines keep their numbers.
 */
export function withoutPasteMarks(text: string): string {
  const fenced = /^(\s*)```\w*(\n[^]*\n)```$/.exec(text.trimEnd());
  return (fenced ? fenced[1] + fenced[2] : text).replace(
    /^[ \u00a0]*(?:-[ \u00a0]+)?(?:[\w.-]+[ \u00a0]*[:=][ \u00a0]*)?/gm,
    (syntax) => syntax.replaceAll("\u00a0", " "),
  );
}
