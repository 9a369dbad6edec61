import {
  type Event,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "js-yaml";
import { quoted } from "../text/printable.ts";
import {
  type Document,
  DocumentError,
  isTable,
  LIMITS,
  type Path,
  pathKey,
  type Span,
  type Table,
  tooDeep,
  type Value,
} from "./document.ts";

/**
 * Parses YAML, keeping every scalar as the text that was typed. With `keepCutText`, `Fix #12 crash`
 * is one text, where YAML sees a comment. `# so` is still a comment.
 */
export function parseYaml(text: string, { keepCutText = false } = {}): Document {
  const events = eventsOf(text);
  const builder = new Builder(text, events, keepCutText);
  const value = builder.build();
  let spans: Map<string, Span> | undefined;
  return {
    syntax: "yaml",
    text,
    value,
    cutByComment: builder.cutByComment,
    spanOf(path: Path): Span | undefined {
      // Most documents have no problem to point at, so positions are found on demand.
      if (!spans) new Builder(text, events, keepCutText, spans = new Map()).build();
      return spans.get(pathKey(path));
    },
  };
}

function eventsOf(text: string): Event[] {
  try {
    // The builder holds the exact limit; the parser's own, which counts scalars too, guards the stack.
    return parseEvents(text, { maxDepth: LIMITS.depth + 4 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = Math.min(error.mark?.position ?? 0, text.length);
    if (error.reason.includes("maxDepth")) throw tooDeep(offset);
    throw new DocumentError(`not valid YAML: ${error.reason}${hintAt(text, offset)}`, offset);
  }
}

function hintAt(text: string, offset: number): string {
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1).split("\n", 1)[0].slice(0, 500);
  if (/^ *\t/.test(line)) return "; indent with spaces";
  const value = /^ *(?:- +|[\w.-]+: +)(.*)/.exec(line)?.[1] ?? "";
  return /^[`@%*&!'"[{|>]|: /.test(value) ? "; if this is text, put it in quotes" : "";
}

const CUT_TEXT = /[ \t]+#\S.*/y;
const CUT_VALUE = /["']?[ \t]*:[ \t]+(#\S.*)/y;
const LIST_ITEM = /^([ \t]*-[ \t]*)(#\S.*)?/gm;

class Builder {
  readonly cutByComment: Path[] = [];
  #next = 0;
  /** The end of the last scalar: the parser gives no position for an empty one. */
  #cursor = 0;
  #path: (string | number)[] = [];
  #anchors = new Map<string, { value: Value; size: number }>();
  #depths = new Map<object, number>();
  #aliases = 0;
  #size = 0;

  constructor(
    private readonly text: string,
    private readonly events: Event[],
    private readonly keepCutText: boolean,
    private readonly spans?: Map<string, Span>,
  ) {}

  build(): Value {
    let result: Value = null;
    while (this.#next < this.events.length) {
      const separator = this.text.indexOf("\n---", this.#cursor - 1) + 1;
      this.#next++;
      const value = this.#node();
      this.#next++;
      if (value !== null && result !== null) {
        throw new DocumentError(`a second YAML document starts here; remove the "---"`, separator);
      }
      result ??= value;
    }
    return result;
  }

  #node(keyOffset?: number): Value {
    const event = this.events[this.#next++];
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) return null;
    const anchor = event.anchorStart < 0 ? "" : this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.#alias(anchor, event.anchorStart - 1, keyOffset);
    if (event.tagStart >= 0 && this.text.slice(event.tagStart, event.tagEnd) !== "!!str") {
      const message = `YAML reads a leading "!" as a tag; put the text in quotes`;
      throw new DocumentError(message, event.tagStart);
    }
    const sizeBefore = this.#size++;
    let value: Value;
    if (event.type === EVENT_ID.SCALAR) {
      value = event.valueStart < 0 ? this.#empty(keyOffset) : this.#scalar(event, keyOffset);
    } else {
      if (this.#path.length >= LIMITS.depth) throw tooDeep(event.start);
      value = event.type === EVENT_ID.SEQUENCE ? this.#list() : this.#table();
      this.#record(keyOffset, event.start, this.#cursor, false);
    }
    if (anchor) this.#anchors.set(anchor, { value, size: this.#size - sizeBefore });
    return value;
  }

  #scalar(event: ScalarEvent, keyOffset?: number): string {
    let value = getScalarValue(this.text, event);
    const plain = event.style === SCALAR_STYLE.PLAIN;
    this.#cursor = event.valueEnd;
    if (plain && this.keepCutText) {
      CUT_TEXT.lastIndex = this.#cursor;
      const rest = CUT_TEXT.exec(this.text)?.[0];
      if (rest) value += this.#keepCut(rest, CUT_TEXT.lastIndex);
    }
    const inQuotes = event.style === SCALAR_STYLE.SINGLE_QUOTED ||
      event.style === SCALAR_STYLE.DOUBLE_QUOTED;
    if (inQuotes) this.#cursor++;
    const start = event.valueStart - (inQuotes ? 1 : 0);
    this.#record(keyOffset, start, this.#cursor, plain && event.tagStart < 0);
    this.#size += value.length;
    return value;
  }

  #empty(keyOffset?: number): string | null {
    const inList = typeof this.#path.at(-1) === "number";
    const pattern = inList ? LIST_ITEM : CUT_VALUE;
    pattern.lastIndex = this.#cursor;
    const match = pattern.exec(this.text);
    const cut = this.keepCutText ? match?.[inList ? 2 : 1] : undefined;
    if (match) this.#cursor = pattern.lastIndex;
    this.#record(keyOffset, this.#cursor - (cut?.length ?? 0), this.#cursor, true);
    return cut ? this.#keepCut(cut, this.#cursor) : null;
  }

  #keepCut(text: string, end: number): string {
    this.cutByComment.push([...this.#path]);
    this.#cursor = end;
    return text.trimEnd();
  }

  #list(): Value[] {
    const list: Value[] = [];
    while (this.events[this.#next].type !== EVENT_ID.POP) {
      this.#path.push(list.length);
      list.push(this.#node());
      this.#path.pop();
    }
    this.#next++;
    return list;
  }

  #table(): Table {
    const table: Table = Object.create(null);
    for (let event; (event = this.events[this.#next++]).type !== EVENT_ID.POP;) {
      if (event.type !== EVENT_ID.SCALAR || event.valueStart < 0) {
        const message = "a key must be text; if this line is text, put it in quotes";
        throw new DocumentError(message, "start" in event ? event.start : this.#cursor);
      }
      const key = getScalarValue(this.text, event);
      const offset = event.valueStart - (event.style === SCALAR_STYLE.PLAIN ? 0 : 1);
      if (key in table) {
        throw new DocumentError(`the key ${quoted(key)} is given twice; merge the two`, offset);
      }
      this.#cursor = event.valueEnd;
      this.#size += key.length;
      this.#path.push(key);
      table[key] = this.#node(offset);
      this.#path.pop();
    }
    return table;
  }

  #alias(name: string, offset: number, keyOffset?: number): Value {
    const anchored = this.#anchors.get(name);
    if (!anchored) {
      const message = `YAML reads a leading "*" as an alias, and there is no such anchor; ` +
        "put the text in quotes";
      throw new DocumentError(message, offset);
    }
    if (++this.#aliases > LIMITS.aliases) {
      const message = `more aliases than the limit of ${LIMITS.aliases}; write the values out`;
      throw new DocumentError(message, offset, true);
    }
    if ((this.#size += anchored.size) > LIMITS.bytes) {
      const message = "its aliases expand to more than the limit of 1 MiB; use fewer";
      throw new DocumentError(message, offset, true);
    }
    if (this.#path.length + depthOf(anchored.value, this.#depths) > LIMITS.depth) {
      throw tooDeep(offset);
    }
    this.#cursor = offset + name.length + 1;
    this.#record(keyOffset, offset, this.#cursor, true);
    return anchored.value;
  }

  #record(keyOffset: number | undefined, start: number, end: number, bare: boolean): void {
    this.spans?.set(pathKey(this.#path), { key: keyOffset ?? start, start, end, bare });
  }
}

// Aliases share their values, so remembering `depths` keeps an alias bomb from being walked.
function depthOf(value: Value, depths: Map<object, number>): number {
  if (!isTable(value) && !Array.isArray(value)) return 0;
  let depth = depths.get(value);
  if (depth === undefined) {
    depth = 1 +
      Object.values(value).reduce((most, item) => Math.max(most, depthOf(item, depths)), 0);
    depths.set(value, depth);
  }
  return depth;
}
