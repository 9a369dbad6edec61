import { type Culprit, Overrun } from "../../errors.ts";
import { patternName, type Watch } from "../../text/watch.ts";

/** The longest that one replacement may make a text. */
const LONGEST_REPLACED = 64_000;

/** Holds the watch over the batch of commits that is being read. */
export interface Watched {
  watch?: Watch;
}

/** A regular expression from the settings, whose time is charged to its name. */
export class UserPattern {
  readonly #expression: RegExp;
  readonly #culprit: Culprit;

  constructor(
    source: string,
    { flags, setting }: { flags: string; setting: string },
    private readonly watched: Watched,
  ) {
    this.#expression = new RegExp(source, flags);
    this.#culprit = { name: patternName(source, setting) };
  }

  /** The first match in `text`. */
  exec(text: string): RegExpExecArray | null {
    return this.#charged((expression) => expression.exec(text));
  }

  /** The text of every match. */
  allIn(text: string): string[] {
    return this.#charged((expression) => text.match(expression)) ?? [];
  }

  /** Every match, with its groups. */
  matchesIn(text: string): RegExpMatchArray[] {
    return this.#charged((expression) => [...text.matchAll(expression)]);
  }

  /** `text` with every match replaced. A result that would be huge is refused before it is made. */
  replace(text: string, replacement: string): string {
    return this.#charged((expression) => this.#replaced(text, expression, replacement));
  }

  #replaced(text: string, expression: RegExp, replacement: string): string {
    const references = replacement.match(/\$[&`'<\d]/g) ?? [];
    const most = (text.length + 1) * (1 + replacement.length + references.length * text.length);
    if (most > LONGEST_REPLACED) {
      let length = 0;
      for (const match of text.matchAll(expression)) {
        const group = match.reduce((longest, each) => Math.max(longest, each?.length ?? 0), 0);
        length += replacement.length;
        for (const [, kind] of references) length += "`'".includes(kind) ? text.length : group;
        if (length > LONGEST_REPLACED) throw new Overrun(this.#culprit, "memory");
      }
    }
    const result = text.replace(expression, replacement);
    if (result.length > LONGEST_REPLACED) throw new Overrun(this.#culprit, "memory");
    this.watched.watch?.grow(Math.max(0, result.length - text.length));
    return result;
  }

  #charged<T>(use: (expression: RegExp) => T): T {
    const { watch } = this.watched;
    this.#expression.lastIndex = 0;
    return watch ? watch.charge(this.#culprit, () => use(this.#expression)) : use(this.#expression);
  }
}
