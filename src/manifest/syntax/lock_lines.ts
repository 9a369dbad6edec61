import { type LocatedText, partOf } from "../model/located_text.ts";

const PAIR = /^(?:"([^"]*)"|'([^']*)'|([^ ]+?))(?::(?: +|$)| +|$)/d;

/**
 * The outline of a lock file that its tool writes one entry a line. Those of pnpm and yarn run to
 * megabytes, and not all are single YAML documents.
 */
export function lockEntriesOf(text: string, path: string): LockEntry[] {
  const top: LockEntry[] = [];
  const open = [{ indent: -1, below: top }];
  for (const { 0: whole, index } of text.matchAll(/[^\r\n]+/g)) {
    const line = { path, start: index + whole.search(/\S/), text: whole.trim() };
    if (!line.text || line.text[0] === "#") continue;
    const indent = line.start - index;
    while (open.at(-1)!.indent >= indent) open.pop();
    const entry = new LockEntry(line);
    open.at(-1)!.below.push(entry);
    open.push({ indent, below: entry.below });
  }
  return top;
}

/** A line of a lock file, with those indented below it. Most are never asked for a key or value. */
export class LockEntry {
  readonly below: LockEntry[] = [];
  #key?: LocatedText;

  constructor(readonly line: LocatedText) {}

  get key(): LocatedText {
    this.#key ??= partOf(this.line, ...PAIR.exec(this.line.text)!.indices!.slice(1).find(Boolean)!);
    return this.#key;
  }

  get value(): LocatedText {
    const value = partOf(this.line, PAIR.exec(this.line.text)![0].length);
    return /^(["']).*\1$/.test(value.text) ? partOf(value, 1, -1) : value;
  }
}

/** The entries that `keys` lead to, where `*` is any key. */
export function entriesAt(
  entries: readonly LockEntry[],
  [key, ...rest]: readonly string[],
): LockEntry[] {
  const found = entries.filter((entry) => key === "*" || entry.key.text === key);
  return rest.length ? found.flatMap(({ below }) => entriesAt(below, rest)) : found;
}
