import {
  type Document,
  isTable,
  type Path,
  pathKey,
  pathName,
  type Value,
} from "../document/document.ts";
import { type Problem, problemWithKey, problemWithValue } from "../document/problem.ts";
import { IMPOSSIBLE_DATE } from "../document/toml.ts";
import {
  type Change,
  type DebianFields,
  DEFAULT_CATEGORIES,
  type Json,
  plainChange,
  plainNotes,
} from "../model.ts";
import { isoDate, parseIsoDate } from "../text/dates.ts";
import { parsePerson } from "../text/person.ts";
import { quoted } from "../text/printable.ts";
import { didYouMean, suggestOrList } from "../text/suggest.ts";
import type { Annotation } from "./annotation.ts";
import {
  CHANGE_KEYS,
  COMMIT_ID,
  DEBIAN_BUG,
  DEBIAN_RULES,
  FORMAT,
  KEYS,
  NOT_YANKED,
  PERSON,
  RPM_RULES,
  type TextRule,
} from "./fields.ts";
import { categoryTitled } from "./sections.ts";

/** A value and where it is. */
interface Field {
  value: Value;
  path: Path;
}

const MOST_PROBLEMS = 100;
const ONE_LINE: TextRule = {
  accepts: (text) => !text.includes("\n"),
  expected: "one line; longer text goes in notes",
};
const DATE: TextRule = {
  accepts: (text) => parseIsoDate(text) !== undefined,
  expected: "a date such as 2024-01-02 or 2024-01-02T10:00:00+01:00",
};

/** Validates a parsed document as an annotation, gathering every problem on the way. */
export class AnnotationReader {
  readonly problems: Problem[] = [];
  /** False once a problem means that some of the author's text is missing from the result. */
  whole = true;
  #wholeLines = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly categories: readonly string[],
  ) {}

  /** `title` is the line above the document, which serves as the summary. */
  read(title: string | undefined): Annotation {
    const root = { value: this.document.value, path: [] };
    if (this.#isNewerFormat(root)) return plainNotes("");
    const fields = this.#fields(root, KEYS);
    const summary = this.#text(fields.get("summary"), ONE_LINE);
    if (summary === undefined && !title && isEmpty(fields.get("summary")?.value)) {
      this.#report(() => ({ message: "summary is required: one line that describes the release" }));
    }
    const date = this.#text(fields.get("date"), DATE);
    const author = this.#text(fields.get("author"), PERSON);
    const yanked = this.#text(fields.get("yanked"));
    const annotation: Annotation = {
      syntax: this.document.syntax,
      summary: summary ?? title ?? "",
      notes: this.#prose(fields.get("notes")),
      changes: this.#changes(fields.get("changes")),
      debian: this.#debian(fields.get("debian")),
      rpm: this.#packageFields(this.#fields(fields.get("rpm"), Object.keys(RPM_RULES)), RPM_RULES),
      meta: this.#meta(fields.get("meta")),
      yanked: yanked === undefined || NOT_YANKED.test(yanked) ? null : yanked,
    };
    if (date) annotation.date = isoDate(parseIsoDate(date)!);
    if (author) annotation.author = parsePerson(author);
    this.#reportKeptText();
    this.problems.sort((a, b) => (a.line ?? Infinity) - (b.line ?? Infinity) || 0);
    return annotation;
  }

  #isNewerFormat({ value }: Field): boolean {
    const key = isTable(value) && Object.keys(value).find((key) => key.toLowerCase() === "format");
    const format = key ? this.#text({ value: value[key], path: [key] }) : undefined;
    if (!key || format === undefined || format === String(FORMAT)) return false;
    const isNewer = /^\d+$/.test(format) && Number(format) > FORMAT;
    this.#badValue(
      [key],
      isNewer
        ? `this is format ${format}, and this annotag reads format ${FORMAT}; install a newer annotag`
        : `format must be ${FORMAT}`,
    );
    return isNewer;
  }

  /** The entries of a mapping by lower-case key. Keys outside `known`, if given, are problems. */
  #fields(field: Field | undefined, known?: readonly string[]): Map<string, Field> {
    const fields = new Map<string, Field>();
    if (!field || isEmpty(field.value)) return fields;
    if (!isTable(field.value)) {
      const keys = (known ?? this.categories).slice(0, 3).join(", ");
      this.#badValue(field.path, `${nameOf(field)} must be a mapping with keys such as ${keys}`);
      return fields;
    }
    for (const key in field.value) {
      const name = key.toLowerCase();
      const path = [...field.path, key];
      if (fields.has(name)) {
        this.#badKey(path, () => `the key ${quoted(key)} is given twice; merge the two`);
      } else if (known && !known.includes(name)) {
        this.#badKey(path, () => `unknown key ${quoted(pathName(path))}${this.#hint(path, known)}`);
      } else {
        fields.set(name, { value: field.value[key], path });
      }
    }
    return fields;
  }

  #hint(path: Path, known: readonly string[]): string {
    const key = String(path.at(-1));
    if (path.length > 1) return suggestOrList(key, known);
    if (this.categories.includes(key.toLowerCase())) return `; it belongs under "changes"`;
    return didYouMean(key, known) ||
      `; the project's own fields go under "meta", as in meta: { ticket: REL-42 }`;
  }

  #text(field: Field | undefined, rule?: TextRule): string | undefined {
    if (!field || isEmpty(field.value)) return undefined;
    if (typeof field.value !== "string") {
      const found = Array.isArray(field.value) ? "a list" : "a mapping";
      this.#badValue(field.path, `${nameOf(field)} must be text, not ${found}; put it in quotes`);
      return undefined;
    }
    const text = field.value.trim();
    if (!rule || rule.accepts(text)) return text;
    this.#badValue(field.path, `${nameOf(field)} must be ${rule.expected}`);
    return undefined;
  }

  // The first line's indentation is Markdown, so only blank lines are trimmed from the start.
  #prose(field: Field | undefined): string {
    return this.#text(field) ? (field!.value as string).replace(/^\s*\n/, "").trimEnd() : "";
  }

  /** The entries of a list. A single value is a list of one. */
  #items(field: Field | undefined): Field[] {
    if (!field || isEmpty(field.value)) return [];
    if (!Array.isArray(field.value)) return [field];
    return field.value.map((value, index) => ({ value, path: [...field.path, index] }));
  }

  #texts(field: Field | undefined, rule?: TextRule): string[] {
    return this.#items(field).flatMap((item) => this.#text(item, rule) ?? []);
  }

  #changes(field: Field | undefined): Change[] {
    const changes: Change[] = [];
    for (const [category, entries] of this.#fields(field)) {
      if (!this.categories.includes(category)) {
        this.#report(() => {
          const meant = categoryTitled(category, DEFAULT_CATEGORIES) ?? category;
          const message = `unknown category ${quoted(String(entries.path.at(-1)))}` +
            suggestOrList(meant, this.categories);
          return problemWithKey(this.document, entries.path, message);
        }, { keepsText: true });
      }
      for (const item of this.#items(entries)) {
        const change = this.#change(category, item);
        if (change) changes.push(change);
      }
    }
    return changes;
  }

  #change(category: string, item: Field): Change | undefined {
    const line = isTable(item.value) ? this.#lineReadAsMapping(item) : this.#text(item);
    if (line !== undefined) return plainChange(category, line);
    if (!isTable(item.value)) return undefined;
    const fields = this.#fields(item, CHANGE_KEYS);
    const change = {
      category,
      text: this.#text(fields.get("text")) ?? "",
      scope: this.#text(fields.get("scope"), ONE_LINE) ?? null,
      refs: this.#texts(fields.get("refs"), ONE_LINE),
      commits: this.#texts(fields.get("commits"), COMMIT_ID),
      authors: this.#texts(fields.get("authors"), ONE_LINE),
    };
    if (isEmpty(fields.get("text")?.value)) {
      const message = `${nameOf(item)} needs a "text"; if it is text, put it in quotes`;
      this.#badKey(item.path, () => message);
    }
    return change;
  }

  /** The whole of `- fix: a thing`, which YAML takes for a mapping. */
  #lineReadAsMapping({ value, path }: Field): string | undefined {
    const keys = Object.keys(value!);
    if (this.document.syntax !== "yaml" || keys.length !== 1) return undefined;
    const span = keys[0].toLowerCase() === "text" ? undefined : this.document.spanOf(path);
    const { text } = this.document;
    if (!span || text[span.start] === "{") return undefined;
    const lineEnd = text.indexOf("\n", span.end - 1);
    const line = text.slice(span.start, lineEnd === -1 ? undefined : lineEnd).trim()
      .split("\n").map((part) => part.trim()).join(" ");
    this.#wholeLines.add(pathKey([...path, keys[0]]));
    const cause = "YAML reads this line as a mapping, because of its colon";
    this.#badValue(path, `${cause}; quote it: ${quoted(line)}`, { keepsText: true });
    return line;
  }

  /** The faults that the parser passed over, to keep the author's text. */
  #reportKeptText(): void {
    const { cutByComment, impossibleDates = [] } = this.document;
    const message = `YAML reads everything from " #" on as a comment; ` +
      `quote the text, or put a space after the "#" of a comment`;
    for (const path of cutByComment) {
      if (!this.#wholeLines.has(pathKey(path))) this.#badValue(path, message, { keepsText: true });
    }
    for (const path of impossibleDates) {
      // The release's own date has a rule of its own.
      if (pathKey(path) !== "date") this.#badValue(path, IMPOSSIBLE_DATE, { keepsText: true });
    }
  }

  #debian(field: Field | undefined): DebianFields {
    const fields = this.#fields(field, [...Object.keys(DEBIAN_RULES), "closes"]);
    const debian: DebianFields = this.#packageFields(fields, DEBIAN_RULES);
    const closes = this.#texts(fields.get("closes"), DEBIAN_BUG);
    if (closes.length) debian.closes = closes.map((bug) => bug.replace("#", ""));
    return debian;
  }

  #packageFields(
    fields: Map<string, Field>,
    rules: Record<string, TextRule>,
  ): Record<string, string> {
    const values: Record<string, string> = {};
    for (const [name, field] of fields) {
      const text = rules[name] && this.#text(field, rules[name]);
      if (text) values[name] = text;
    }
    return values;
  }

  #meta(field: Field | undefined): Record<string, Json> {
    if (!field || isEmpty(field.value)) return {};
    if (isTable(field.value)) return withoutEmptyKeys(field.value) as Record<string, Json>;
    this.#badValue(field.path, "meta must be a mapping of the project's own fields");
    return {};
  }

  #badKey(path: Path, message: () => string): void {
    this.#report(() => problemWithKey(this.document, path, message()));
  }

  #badValue(path: Path, message: string, { keepsText = false } = {}): void {
    this.#report(() => problemWithValue(this.document, path, message), { keepsText });
  }

  // Finding a position takes a pass over the text, so a flood of problems is cut short.
  #report(problem: () => Problem, { keepsText = false } = {}): void {
    this.whole &&= keepsText;
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(problem());
    else if (this.problems.length === MOST_PROBLEMS) {
      this.problems.push({ message: `there are more problems than these ${MOST_PROBLEMS}` });
    }
  }
}

function isEmpty(value: Value | undefined): boolean {
  if (typeof value === "string") return value.trim() === "";
  if (Array.isArray(value)) return value.length === 0;
  for (const _ in value) return false;
  return true;
}

function nameOf({ path }: Field): string {
  return path.length ? pathName(path) : "the annotation";
}

function withoutEmptyKeys(value: Value): Json {
  if (Array.isArray(value)) return value.map(withoutEmptyKeys);
  if (!isTable(value)) return value;
  return Object.fromEntries(
    Object.entries(value).filter(([, item]) => item !== null && item !== "")
      .map(([key, item]) => [key, withoutEmptyKeys(item)]),
  );
}
