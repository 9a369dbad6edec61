import type { KeptLayout } from "./layout.ts";

/** What is put in above one line, in this order. Each is whole lines. */
interface Insertion {
  notes: string;
  entries: string;
  links: string;
}

/** Edits to a file, by the numbers that its lines had at first. Other lines keep their own line ends. */
export class LineEdits {
  /** One for each line, and one for the end of the file. */
  readonly above: readonly Insertion[];
  /** The new text of a line, or `null` to delete it. */
  readonly replaced = new Map<number, string | null>();

  constructor(private readonly layout: KeptLayout) {
    this.above = [...layout.lines, ""].map(() => ({ notes: "", entries: "", links: "" }));
  }

  /** The file with the edits made. */
  text(newline: string): string {
    const { pieces, lines } = this.layout;
    let lacksLineEnd = false;
    return this.above.map(({ notes, entries, links }, line) => {
      const gap = entries && links && !links.startsWith("\n") ? "\n" : "";
      const added = notes + entries + gap + links;
      const before = `${lacksLineEnd && added ? "\n" : ""}${added}`.replaceAll("\n", newline);
      const own = this.replaced.get(line);
      if (own === null || line === lines.length) {
        lacksLineEnd &&= !added;
        return before;
      }
      const lineEnd = pieces[line].slice(lines[line].length);
      lacksLineEnd = !lineEnd;
      return before + (own ?? lines[line]) + lineEnd;
    }).join("");
  }
}
