import {
  findNodeAtLocation,
  type Node as JsonNode,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { DocumentError } from "../../document/document.ts";
import type { Place } from "../model/module.ts";
import type { LocatedText } from "../model/located_text.ts";
import { lineStartAt } from "../model/slot.ts";
import { placeOf } from "../model/requirement.ts";

export type { JsonNode };

/** The syntax tree of a JSON text, which may have comments. */
export function treeOf(text: string): JsonNode {
  const errors: ParseError[] = [];
  let root: JsonNode | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    // The parser has no limit of its own, and runs out of stack.
    throw error instanceof RangeError ? new DocumentError("nested too deeply to read", 0) : error;
  }
  if (root && errors.length === 0) return root;
  const reason = errors[0]
    ? printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&").toLowerCase()
    : "it is empty";
  throw new DocumentError(`not valid JSON: ${reason}`, errors[0]?.offset ?? 0);
}

/** The node at `path` below `node`. */
export function nodeAt(node: JsonNode, path: readonly (string | number)[]): JsonNode | undefined {
  return findNodeAtLocation(node, [...path]);
}

/** The keys and values of an object; none of anything else. */
export function propertiesOf(node: JsonNode | undefined): [key: string, value: JsonNode][] {
  if (node?.type !== "object") return [];
  return node.children!.map(({ children }) => [children![0].value, children![1]]);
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
  ...keys: (string | number)[]
): string | undefined {
  const found = node && nodeAt(node, keys);
  return found?.type === "string" ? found.value : undefined;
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
    before: `,${lineStartAt(file.text, name.parent!.offset) ?? " "}"version": "`,
    after: '"',
  }];
}
