import { printParseErrorCode, visit } from "jsonc-parser";
import { DocumentError } from "../../document/document.ts";
import type { Place } from "../model/module.ts";
import type { LocatedText } from "../model/located_text.ts";
import { lineStartAt } from "../model/slot.ts";
import { placeOf } from "../model/requirement.ts";

/** A value in a JSON text. Its inside is parsed only when asked for, since most of a lock file never is. */
export class JsonNode {
  /** Its key, and where that starts, if it is in an object. */
  property?: { key: string; offset: number };
  #children: JsonNode[] | undefined;

  constructor(
    private readonly text: string,
    readonly type: "object" | "array" | "string" | "other",
    readonly offset: number,
    public length: number,
    /** An object or an array has none. */
    readonly value?: string | number | boolean | null,
  ) {}

  /** The values in an object or an array. */
  get children(): JsonNode[] {
    if (this.value !== undefined) return [];
    return this.#children ??= nodesIn(this.text, this, 1);
  }
}

/** The syntax tree of a JSON text, which may have comments. */
export function treeOf(text: string): JsonNode {
  try {
    return nodesIn(text, { offset: 0, length: text.length }, 0)[0];
  } catch (error) {
    // The parser has no limit of its own, and runs out of stack.
    throw error instanceof RangeError ? new DocumentError("nested too deeply to read", 0) : error;
  }
}

/** Checks a stretch of `text`, and gives the values that are within `level` brackets. */
function nodesIn(
  text: string,
  { offset: start, length }: { offset: number; length: number },
  level: number,
): JsonNode[] {
  const nodes: JsonNode[] = [];
  let property: JsonNode["property"];
  let depth = 0;
  const add = (type: JsonNode["type"], at: number, length = 0, value?: JsonNode["value"]): void => {
    if (depth !== level) return;
    nodes.push(Object.assign(new JsonNode(text, type, start + at, length, value), { property }));
  };
  const open = (type: JsonNode["type"]) => (at: number): void => {
    add(type, at);
    depth++;
  };
  const close = (at: number): void => {
    if (--depth === level) nodes.at(-1)!.length = start + at + 1 - nodes.at(-1)!.offset;
  };
  visit(text.slice(start, start + length), {
    onObjectBegin: open("object"),
    onArrayBegin: open("array"),
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty(key, at) {
      if (depth === level) property = { key, offset: start + at };
    },
    onLiteralValue: (value, at, length) =>
      add(typeof value === "string" ? "string" : "other", at, length, value),
    onError(code, at) {
      const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&").toLowerCase();
      throw new DocumentError(`not valid JSON: ${reason}`, start + at);
    },
  }, { allowTrailingComma: true });
  return nodes;
}

/** The node at the keys of `path` below `node`. */
export function nodeAt(node: JsonNode, path: readonly string[]): JsonNode | undefined {
  return path.reduce<JsonNode | undefined>(
    (parent, key) => parent?.children.find(({ property }) => property?.key === key),
    node,
  );
}

/** The keys and values of an object; none of anything else. */
export function propertiesOf(node: JsonNode | undefined): [key: string, value: JsonNode][] {
  return node?.type === "object" ? node.children.map((child) => [child.property!.key, child]) : [];
}

export interface JsonFile {
  path: string;
  text: string;
  root: JsonNode;
}

export function jsonFile(text: string, path: string): JsonFile {
  return { path, text, root: treeOf(text) };
}

/** The string at `keys` below `node`. */
export function stringAt(
  node: JsonNode | undefined,
  ...keys: string[]
): string | undefined {
  const found = node && nodeAt(node, keys);
  return typeof found?.value === "string" ? found.value : undefined;
}

/** The inside of `node`, if it is a string. */
export function locatedAt({ path, text }: JsonFile, node: JsonNode | undefined): LocatedText[] {
  if (node?.type !== "string") return [];
  const start = node.offset + 1;
  return [{ path, start, text: text.slice(start, start + node.length - 2) }];
}

/** The inside of `object`'s version, or a place for one after its name. */
export function versionPlaces(file: JsonFile, object: JsonNode | undefined): Place[] {
  const [version, name] = ["version", "name"].map((key) => object && nodeAt(object, [key]));
  if (version || !name) return locatedAt(file, version).map((each) => placeOf(each, "semver"));
  return [{
    ...placeOf({ path: file.path, start: name.offset + name.length, text: "" }, "semver"),
    before: `,${lineStartAt(file.text, name.property!.offset) ?? " "}"version": "`,
    after: '"',
  }];
}
